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
