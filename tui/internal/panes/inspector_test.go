package panes

import (
	"testing"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

func TestALongListShowsTheOneItemThatChanged(t *testing.T) {
	list := func(labels ...sim.Label) (v protocol.Value) {
		v.Kind = protocol.List
		for _, label := range labels {
			v.List = v.List.Append(label)
		}
		return v
	}
	six, seven := list(1, 2, 3, 5, 6, 7), list(1, 2, 3, 4, 5, 6, 7)
	for _, c := range [][2]string{
		{difference(six, seven), "added 4"}, {difference(seven, six), "removed 4"},
		{difference(list(1), list(1, 2)), "1"}, {difference(list(), list(1)), "∅"},
		{difference(six, list(1, 2, 3, 4, 5, 6, 8)), "1 2 3 5 6 7"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
