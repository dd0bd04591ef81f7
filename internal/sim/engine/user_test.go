package engine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/sim"
)

type gossiper struct {
	entered, heard, left int64
	speaks               bool
	coins                sim.Coins
}

// gossip is a user's protocol whose nodes wake one another, and speak at random for a while in each of two procedures.
func gossip(singleRounds bool) sim.Protocol[gossiper] {
	call := &sim.MessageKind{Name: "call", Wakes: true}
	hear := func(_ sim.Node, s *gossiper, _ sim.Message) { s.heard++ }
	procedure := func(name string) *sim.Procedure[gossiper] {
		step := sim.Step[gossiper]{
			During: []sim.Action[gossiper]{{
				When: func(s *gossiper) bool { return s.speaks },
				Send: func(_ sim.Node, s *gossiper) sim.Message { return sim.Message{Kind: call, Number: s.heard} },
				Hear: hear,
			}, {Hear: hear}},
			After: []sim.Rule[gossiper]{{Do: func(_ sim.Node, s *gossiper) {
				s.speaks = s.left > 0 && s.coins.Chance(0.3)
				s.left = max(s.left-1, 0)
			}}},
		}
		enter := sim.Rule[gossiper]{Do: func(_ sim.Node, s *gossiper) { s.entered, s.left = s.entered+1, 6 }}
		phases := func(n int64) int64 { return 2 * n }
		return &sim.Procedure[gossiper]{Name: name, Phases: phases, Enter: []sim.Rule[gossiper]{enter}, Steps: []sim.Step[gossiper]{step, step}}
	}
	return sim.Protocol[gossiper]{
		Name: "gossip", SingleRounds: singleRounds, StartsAsleep: true,
		Start:      func(g sim.Given) gossiper { return gossiper{coins: g.Coins()} },
		Procedures: []*sim.Procedure[gossiper]{procedure("First"), procedure("Second")},
		Goal:       sim.Goal[gossiper]{Statement: "3 has heard twice", Met: func(w sim.World[gossiper]) bool { return w.State(3).heard > 1 }},
		Fields: []sim.Field[gossiper]{
			{Name: "entered", Int: func(s *gossiper) int64 { return s.entered }},
			{Name: "heard", Int: func(s *gossiper) int64 { return s.heard }},
			{Name: "speaks", Bool: func(s *gossiper) bool { return s.speaks }},
		},
	}
}

func TestCoinsAndWakingAgreeWithTheReferenceInAnyOrderOfRounds(t *testing.T) {
	scenariotest.Slow(t)
	for _, singleRounds := range []bool{true, false} {
		p, err := protocol.Adapt(gossip(singleRounds))
		if err != nil {
			t.Fatal(err)
		}
		s := scenariotest.Load(t, "uniform:n=14,degree=4,seed=2", p.Name)
		run, err := s.Start(registry.Registry{engine.Compile(p)}, engine.DefaultBudget)
		if err != nil {
			t.Fatal(err)
		}
		z := run.Schedule.Z
		scenariotest.Finish(t, run)
		sleeper := slices.IndexFunc(run.Net.Everyone(), func(node int32) bool {
			_, awake := scenariotest.At(t, run, 3*z).Woke(node)
			return !awake
		})
		for _, change := range []whatif.Intervention{
			{Kind: whatif.Wake, Node: run.Net.Labels[sleeper], Round: 2*z + z/2},
			{Kind: whatif.Crash, Node: 1, Round: 9 * z},
		} {
			if run, err = run.Branch(t.Context(), change); err != nil {
				t.Fatal(err)
			}
		}
		plain, random := scenariotest.Reference(t, []protocol.Protocol[gossiper]{p}, run), rand.New(rand.NewPCG(1, 1))
		for plain.Round < run.Schedule.Rounds {
			if err := plain.Step(); err != nil {
				t.Fatal(err)
			}
			scenariotest.At(t, run, random.Int64N(run.Schedule.Rounds))
			if problem := difference(plain, scenariotest.At(t, run, plain.Round)); problem != "" {
				t.Fatalf("single rounds %v, round %d: %s", singleRounds, plain.Round, problem)
			}
		}
		if end := scenariotest.Finish(t, run); end.Awake() < 5 {
			t.Errorf("only %d nodes wake, so little is tested", end.Awake())
		}
	}
}

// No claim is judged when this goal is met, so nothing else would stop the scan.
func TestAWatchOfVerdictsIsShownTheGoal(t *testing.T) {
	p, err := protocol.Adapt(gossip(false))
	if err != nil {
		t.Fatal(err)
	}
	run, err := scenariotest.Load(t, "uniform:n=14,degree=4,seed=2", p.Name).Start(registry.Registry{engine.Compile(p)}, 0)
	if err != nil {
		t.Fatal(err)
	}
	goal, met := scenariotest.Finish(t, run).Goal()
	shown := false
	probe := engine.Probe{Watch: &engine.Watch{Verdicts: true, Looks: true}, Look: func(m *engine.Machine) (engine.Answer, error) {
		shown = shown || m.Round() == goal
		return engine.Pass, nil
	}}
	if err := run.Scan(t.Context(), 0, run.Schedule.Rounds, probe); err != nil || !met || !shown {
		t.Errorf("goal met %v in round %d, shown %v, %v", met, goal, shown, err)
	}
}
