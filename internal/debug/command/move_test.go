package command_test

import (
	"fmt"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestAnInvariantsViolationIsAnEvent(t *testing.T) {
	for _, test := range []struct {
		fails int64
		moves []string
	}{
		{fails: 500, moves: []string{"goto 499", "step event"}},
		{fails: 500, moves: []string{"goto 499", "set violations pass", "advance event"}},
		{fails: 500, moves: []string{"goto 501", "back event"}},
		{fails: 500, moves: []string{"goto 499", "step 3 event", "back 2 event"}},
		{fails: 90000, moves: []string{"step 100000 event"}},
	} {
		d := open(t, scenariotest.Load(t, "stars", "token-transfer"))
		do(t, d, fmt.Sprint("invariant few round < ", test.fails))
		do(t, d, test.moves...)
		if d.Cursor.Round() != test.fails {
			t.Errorf("%q leads to round %d, want %d", test.moves, d.Cursor.Round(), test.fails)
		}
	}
}
