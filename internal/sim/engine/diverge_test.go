package engine_test

import (
	"slices"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
)

func TestBranchesDivergeWhereTheirRoundsFirstDiffer(t *testing.T) {
	t.Parallel()
	run := start(t, scenariotest.Load(t, "line:n=5,seed=1", "tree-cutter"))
	whole := everyRound(t, run, run.Schedule.Rounds)
	heard := func(m *engine.Machine) []engine.Reception {
		return slices.DeleteFunc(m.Channel().Receptions(), func(r engine.Reception) bool { return r.Fate != engine.Heard })
	}
	diverged := map[bool]int{}
	for _, round := range []int64{0, 7, 61, 130, 700} {
		for _, change := range []whatif.Intervention{
			dropFrom(run, 1, round),
			{Kind: whatif.Crash, Round: round, Node: 5},
			{Kind: whatif.Move, Round: round, Node: 1, To: sinr.Point{X: 40}},
			{Kind: whatif.Move, Round: round, Node: 1, To: sinr.Point{X: run.Net.Points[0].X, Y: 0.01}},
		} {
			other, want := branch(t, run, change), int64(0)
			for _, a := range whole[round+1:] {
				b := at(t, other, a.Round())
				if !slices.Equal(a.Channel().Sends, b.Channel().Sends) || !slices.Equal(heard(a), heard(b)) || a.DifferingNodes(b) != nil {
					want = a.Round()
					break
				}
			}
			if got, err := engine.Diverge(t.Context(), run, other, round); got != want || err != nil {
				t.Errorf("%v after round %d: they diverge in %d, %v; want %d", change, round, got, err, want)
			}
			diverged[want > 0]++
		}
	}
	if len(diverged) != 2 {
		t.Errorf("only one outcome came up: %v", diverged)
	}
}

func TestAComparisonByFrameSeesEveryFrameThatIsNew(t *testing.T) {
	var runs [2]*engine.Run
	for i, spec := range []string{"line:n=4", "line:n=4,labels=9"} {
		runs[i] = start(t, scenariotest.Load(t, spec, "tree-cutter"))
	}
	shown := map[int64]bool{}
	err := engine.DivergeByFrame(t.Context(), runs, func(ends [2]*engine.Machine) bool {
		frames := ends[0].Round() / runs[0].Schedule.Z
		if ends[1].Round() != frames*runs[1].Schedule.Z {
			t.Fatalf("round %d is paired with %d", ends[0].Round(), ends[1].Round())
		}
		shown[frames-1] = true
		return false
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, run := range runs {
		for frame := range run.Schedule.Stages[0].Executions {
			if !shown[frame] && !at(t, run, frame*run.Schedule.Z+1).Execution(0).Repeat {
				t.Fatalf("frame %d is new, and was not shown", frame)
			}
		}
	}
}
