package engine

import (
	"slices"
	"testing"
)

func TestAKeptStateIsReusedOnlyIfNoCopyHasIt(t *testing.T) {
	for _, copied := range []bool{false, true} {
		table := stateTable[int]{states: []*int{new(1)}}
		table.replace(0, new(2), true)
		table.beginPhase()
		kept := table.states[0]
		table.replace(0, new(3), true)
		if copied {
			table.share()
		}
		table.beginPhase()
		if reused := slices.Contains(table.spare, kept); reused == copied {
			t.Errorf("copied in mid-phase: %v; reused: %v", copied, reused)
		}
	}
}
