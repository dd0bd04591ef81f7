package engine_test

import (
	"math/rand/v2"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/protocols"
)

// agreeAt compares the engines in some ascending rounds. The fast one jumps, and so is free to act on hints in between.
func agreeAt(t *testing.T, run *engine.Run, rounds ...int64) {
	t.Helper()
	plain := scenariotest.Reference(t, protocols.All(), run)
	for _, round := range rounds {
		for plain.Round < round {
			if err := plain.Step(); err != nil {
				t.Fatal(err)
			}
		}
		if problem := difference(plain, at(t, run, round)); problem != "" {
			t.Fatalf("round %d: %s", round, problem)
		}
	}
}

func TestGatheredDeliveriesAgreeWithReference(t *testing.T) {
	// The second has receptions enough for three workers.
	for i, spec := range []string{"uniform:n=60,degree=9,seed=1,labels=3000", "uniform:n=650,degree=50,seed=1,labels=2000"} {
		t.Run(spec, func(t *testing.T) {
			if i > 0 {
				scenariotest.Slow(t)
			}
			t.Parallel()
			s := scenariotest.Load(t, spec, "tree-grower")
			s.Family.C = 30
			run := start(t, s)
			run.SetWorkers(3)
			z := run.Schedule.Z
			agreeAt(t, run, z+1, 3*z+z/2, 8*z+1)
		})
	}
}

func TestAHaltInOneSlotShowsWhatAnotherWasGathering(t *testing.T) {
	t.Parallel()
	s := scenariotest.Load(t, "uniform:n=150,degree=15,seed=1,labels=900", "wakeup")
	run, stepped := start(t, s), start(t, s)
	halts := 0
	// A small slot wakes nodes while a large one is still in Tree-Grower.
	probe := engine.Probe{Wants: func(record.Event) bool { return true }, Look: func(m *engine.Machine) (engine.Answer, error) {
		if differing := m.DifferingNodes(at(t, stepped, m.Round())); differing != nil {
			t.Fatalf("in round %d, nodes %v are not as a plain jump leaves them", m.Round(), differing)
		}
		halts++
		return engine.Count, nil
	}}
	if err := run.Scan(t.Context(), 0, scenariotest.Effort(run.Schedule.Rounds, run.Schedule.Rounds/200), probe); err != nil || halts < 100 {
		t.Errorf("%d halts, and error %v", halts, err)
	}
}

func TestStoredMessagesAgreeWithReference(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	s := scenariotest.Load(t, "uniform:n=12,degree=3,seed=2", "multi-broadcast")
	run, random := start(t, s), rand.New(rand.NewPCG(4, 4))
	var rounds []int64
	for round := run.LastProcedureStart(); len(rounds) < 12; rounds = append(rounds, round) {
		// Every third jump is long enough to be played by modes.
		round += (9 + random.Int64N(12) + int64(len(rounds)%3/2*70)) * run.Schedule.Z
	}
	agreeAt(t, run, rounds...)
}
