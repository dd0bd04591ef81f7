package panes

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
	"sinrdbg/tui/internal/ui"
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

func TestValuesStayInTheirColumnAfterALongName(t *testing.T) {
	const nameWidth = 18
	for _, row := range []variable{
		{name: "type", value: "7"},
		{name: "parent", title: "parent (my_old_parent)", value: "7"},
		{name: "a_name_that_is_longer_than_half", value: "7"},
	} {
		text := ansi.Strip(strings.Join(row.lines(ui.NewTheme(ui.Dark, false), nameWidth, ui.Rect{W: 36}), "\n"))
		before, _, _ := strings.Cut(text, "7")
		column := len(before) - strings.LastIndex(before, "\n") - 1
		if words := strings.Fields(strings.Replace(text, "7", "", 1)); column != nameWidth+2 || strings.Join(words, " ") != row.heading() {
			t.Errorf("the value is in column %d of\n%s", column, text)
		}
	}
}
