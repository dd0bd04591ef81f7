package report

import (
	"strings"
	"testing"

	"sinrdbg/internal/debug"
)

func TestAttemptsSayWhichNumbersArePositionsAndWhichRounds(t *testing.T) {
	lost, heard := debug.Attempt{Position: 0, Round: 1001}, debug.Attempt{Position: 3, Round: 1004, Heard: true}
	again := debug.Attempt{Position: 6, Round: 1007, Heard: true}
	for want, attempts := range map[string][]debug.Attempt{
		"position 1.\nIt never gets through to 2.":                                                          {lost},
		"positions 4 and 7.\nIt gets through to 2, in rounds 1,004 and 1,007.":                              {heard, again},
		"positions 1, 4 and 7.\nIt gets through to 2 only at positions 4 and 7, in rounds 1,004 and 1,007.": {lost, heard, again},
	} {
		if got := strings.TrimSpace(brief.attemptsOf(1, 2, attempts).String()); got != "In this execution 1 sends at "+want {
			t.Errorf("got %q, want it to end in %q", got, want)
		}
	}
}
