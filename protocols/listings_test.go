package protocols_test

import (
	"slices"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

// listings has every algorithm, since Multi-Broadcast after Wakeup runs them all.
func listings(t *testing.T) protocol.Listings {
	t.Helper()
	s := scenariotest.Load(t, "pair", "multi-broadcast")
	s.Awake = []sim.Label{1}
	return scenariotest.Start(t, s).Listings
}

// Saved breakpoints name our lines, so a listing may never gain or lose one.
func TestListingsKeepTheirLengths(t *testing.T) {
	var got []int
	for _, listing := range listings(t).All {
		got = append(got, len(listing.Lines))
	}
	if want := []int{6, 12, 7, 13, 8, 10, 10, 11, 10, 8, 10, 10, 4}; !slices.Equal(got, want) {
		t.Errorf("the listings have %v lines, want %v", got, want)
	}
}

func TestEveryExecutionOfThePaperHasALine(t *testing.T) {
	// The lines of the paper that say "Execute (N, c)-SSF", or call another algorithm.
	executions := map[int][]sim.Label{
		1: {18, 24, 31}, 2: {9, 10, 13, 19, 26}, 3: {5, 7, 9, 19}, 4: {12, 19, 21, 22, 25, 27, 28, 31, 32, 35, 38},
		5: {8, 9, 11, 12}, 6: {3, 4, 5, 9, 10, 12, 13}, 7: {3, 4, 5, 6, 10, 11, 13, 14}, 8: {4, 5, 6, 7, 11, 12, 14, 15},
		9: {4, 5, 6, 7, 12, 13, 16, 17, 19, 20}, 10: {6, 7, 8, 10, 11, 12, 13}, 11: {8, 9, 10, 11, 15, 16, 18, 19},
		12: {5, 6, 7, 8, 12, 13, 15, 16}, 13: {1, 2, 3, 5},
	}
	all := listings(t)
	for _, listing := range all.All {
		for _, paper := range executions[listing.Number] {
			carriesOut := func(line *sim.Line) bool { return all.Reached(line) && all.PaperLines(line).Has(paper) }
			if !slices.ContainsFunc(listing.Lines, carriesOut) {
				t.Errorf("no step carries out line %d of Algorithm %d", paper, listing.Number)
			}
		}
	}
	if got := all.PaperLines(all.All[3].Lines[3]).String(); got != "11 12 26 27 30 31" {
		t.Errorf("our line 4:4 stands for the paper's %s", got)
	}
}
