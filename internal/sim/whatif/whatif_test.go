package whatif_test

import (
	"testing"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
)

func TestStringIsTheCommandWithNoDigitLost(t *testing.T) {
	for want, change := range map[string]whatif.Intervention{
		"crash 4":                         {Kind: whatif.Crash, Round: 7, Node: 4},
		"wake 4":                          {Kind: whatif.Wake, Node: 4},
		"drop 4 9":                        {Kind: whatif.Drop, Node: 4, Peer: 9},
		"move 4 0.30000000000000004 -2.5": {Kind: whatif.Move, Node: 4, To: sinr.Point{X: 0.30000000000000004, Y: -2.5}},
	} {
		if change.String() != want {
			t.Errorf("got %q, want %q", change, want)
		}
	}
}
