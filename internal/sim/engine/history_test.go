package engine_test

import (
	"math/rand/v2"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestJumpsStayShortInALongSession(t *testing.T) {
	t.Parallel()
	run := start(t, scenariotest.Load(t, "uniform:n=150,degree=15,seed=1,labels=65536", "wakeup"))
	run.SetBudget(6 << 20)
	scenariotest.Finish(t, run)
	spans, _ := run.Activity()
	first, longest := run.LongestGap(), int64(0)
	random := rand.New(rand.NewPCG(1, 1))
	for range scenariotest.Effort(800, 40) {
		span := spans[random.IntN(len(spans))]
		at(t, run, span.From+random.Int64N(span.To-span.From))
		longest = max(longest, run.LongestGap())
	}
	if longest > 2*first {
		t.Errorf("the longest gap between snapshots grew from %d to %d", first, longest)
	}
}

func TestAStepBackIsShortWhenNoSnapshotFits(t *testing.T) {
	t.Parallel()
	s := scenariotest.Load(t, "uniform:n=400,degree=15,seed=1", "wakeup")
	run, roomy := start(t, s), start(t, s)
	run.SetBudget(1)
	end := scenariotest.Finish(t, run).Round()
	if count, _ := run.HistorySize(); count != 1 || run.SegmentTo(end-1).From == 0 {
		t.Errorf("with %d snapshots, a step back replays from round %d", count, run.SegmentTo(end-1).From)
	}
	if differing := at(t, run, end-1).DifferingNodes(at(t, roomy, end-1)); differing != nil {
		t.Errorf("nodes %v differ", differing)
	}
	if at(t, run, 1); run.SegmentTo(end-1).From != 0 {
		t.Error("a snapshot far from the cursor is still kept outside the budget")
	}
}
