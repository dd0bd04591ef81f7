package tui

import (
	"slices"
	"testing"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/table"
)

func TestAReadersTableSortsByTypeAndItsRowsStillJump(t *testing.T) {
	screen := builtIn(t, "election")
	screen.keys(":").types("collect leaders, followers at phase").keys("enter")
	open := screen.Dialog.(*reader)
	for _, step := range []struct {
		keys []string
		want []int64
	}{
		{[]string{"R"}, []int64{756, 636, 48}},
		{[]string{"S", "S"}, []int64{756, 48, 636}},
		{[]string{"R"}, []int64{48, 636, 756}},
		{[]string{"S", "R"}, []int64{756, 636, 48}},
	} {
		var got []int64
		screen.keys(step.keys...)
		for _, s := range open.stops {
			got = append(got, s.Round)
		}
		if !slices.Equal(got, step.want) {
			t.Fatalf("after %v the rounds are %v, want %v", step.keys, got, step.want)
		}
	}
	if screen.shows("▼ followers"); liveCommand(screen.Dialog) != "" {
		t.Error("each step would collect again")
	}
	if screen.keys("down", "enter"); screen.Env.View.Round() != 636 {
		t.Errorf("the second row leads to round %d", screen.Env.View.Round())
	}
}

func TestTheLastOfAHundredThousandRowsCanBeFound(t *testing.T) {
	scenariotest.Slow(t)
	rows := table.New("round", "value", "kind")
	for i := range 100_000 {
		rows.Add(table.Round(int64(i)), table.Int(i%1000), table.Text("leader-elected"))
	}
	screen := builtIn(t, "election")
	screen.Dialog = newReader(&screen.Env, "collect", report.Of(rows), false)
	screen.keys("/").types("99999").shows("99,999", "1 of 100000")
}
