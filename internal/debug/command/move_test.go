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

func TestContinueWithACountIsThatManyStops(t *testing.T) {
	one, many := open(t, scenariotest.Load(t, "election", "")), open(t, scenariotest.Load(t, "election", ""))
	do(t, one, "break token-passed", "tbreak leader-elected", "c", "c", "c", "c", "c", "rev continue", "rev continue")
	do(t, many, "break token-passed", "tbreak leader-elected", "continue 5", "rev continue 2")
	if want := do(t, one, "breakpoints") + do(t, one, "where"); do(t, many, "breakpoints")+do(t, many, "where") != want {
		t.Errorf("continue 5 and rev continue 2 lead to round %d, want\n%s", many.Cursor.Round(), want)
	}
}

func TestTheSlotInViewOwnsTheRoundUnlessItIsPinned(t *testing.T) {
	d := open(t, scenariotest.Load(t, "demo", ""))
	for _, test := range []struct {
		command string
		slot    int
	}{{"goto 10802213", 3}, {"step 3", 4}, {"slot 2", 2}, {"step 3", 2}, {"slot auto", 5}} {
		if do(t, d, test.command); d.View(t.Context()).Slot+1 != test.slot {
			t.Errorf("after %s, slot %d is in view, want %d", test.command, d.View(t.Context()).Slot+1, test.slot)
		}
	}
}
