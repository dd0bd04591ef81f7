package engine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/protocols"
	"sinrdbg/sim"
)

// On a line most nodes are idle while a few work. The rounds that are compared lie far apart, since one that
// is asked for runs every rule; and some are reached from a snapshot, which has no memos.
func TestIdleNodesAgreeWithReference(t *testing.T) {
	for _, test := range []struct {
		spec, protocol string
		// frames is how far to go, and the what-ifs fall after the first quiet of them.
		frames, quiet int64
	}{
		{spec: "line:n=40", protocol: "token-transfer", frames: 1900, quiet: 220},
		{spec: "line:n=30,spacing=0.45,seed=2", protocol: "backbone", frames: 1800, quiet: 130},
		{spec: "line:n=6,spacing=0.45", protocol: "wakeup", frames: 6500, quiet: 2040},
	} {
		t.Run(test.spec+test.protocol, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(9, 9))
			s := scenariotest.Load(t, test.spec, test.protocol)
			s.Family.C = 3
			run := start(t, s)
			frame := run.Schedule.Stages[0].FrameRounds()
			last := min(scenariotest.Effort(test.frames, test.quiet+150)*frame, run.Schedule.Rounds)
			runs := []*engine.Run{run}
			for i, kind := range []string{whatif.Move, whatif.Crash} {
				node := run.Net.Len()*2/3 + i
				branch, err := runs[i].Branch(t.Context(), whatif.Intervention{
					Kind:  kind,
					Round: (test.quiet+int64(40*i))*frame + frame/2,
					Node:  run.Net.Labels[node],
					To:    sinr.Point{X: run.Net.Points[node-1].X, Y: 0.3},
				})
				if err != nil {
					t.Fatal(err)
				}
				runs = append(runs, branch)
			}
			for _, run := range []*engine.Run{runs[0], runs[2]} {
				plain := scenariotest.Reference(t, protocols.All(), run)
				for next := int64(0); next < last; next += 1 + random.Int64N(30*frame) {
					for plain.Round < next {
						if err := plain.Step(); err != nil {
							t.Fatal(err)
						}
					}
					if random.IntN(8) == 0 {
						at(t, run, min(next+20*frame, last))
					}
					if problem := difference(plain, at(t, run, next)); problem != "" {
						t.Fatalf("round %d, what-ifs %v: %s", next, run.Interventions, problem)
					}
				}
			}
		})
	}
}

// A machine that has just been resumed has no memos, and so runs every rule.
func TestIdleNodesStillArriveAtTheirLines(t *testing.T) {
	t.Parallel()
	s := scenariotest.Load(t, "line:n=40", "tree-cutter")
	run := start(t, s)
	const firstOfCutter = 4 * 40
	for frame := int64(firstOfCutter + 100); frame < firstOfCutter+105; frame++ {
		place := run.Schedule.Stages[0].Place(0, frame)
		for _, round := range []int64{place.Round(0), place.LastRound()} {
			before := at(t, run, round-1)
			got := at(t, run, round).Visits()
			want, err := engine.PlayOneRound(t.Context(), before)
			if err != nil {
				t.Fatal(err)
			}
			if !slices.Equal(got, want.Visits()) || round == place.Round(0) && len(got) < 38 {
				t.Fatalf("round %d: %d visits, and %d without memos", round, len(got), len(want.Visits()))
			}
		}
	}
}

type sleeper struct{ label, count, alarms int64 }

// alarmClock has rules that change nothing for a long time and yet are not idle. Its phase has more steps than have memos.
func alarmClock() sim.Protocol[sleeper] {
	tick := &sim.EventKind{Name: "tick"}
	only := func(label int64, do func(sim.Node, *sleeper)) sim.Rule[sleeper] {
		return sim.Rule[sleeper]{When: func(s *sleeper) bool { return s.label == label }, Do: do}
	}
	step := sim.Step[sleeper]{During: []sim.Action[sleeper]{{}}, After: []sim.Rule[sleeper]{
		only(1, func(n sim.Node, _ *sleeper) { n.Emit(tick, 0, 0) }),
		only(2, func(n sim.Node, s *sleeper) { s.alarms += n.Round() / 200 }),
		only(3, func(_ sim.Node, s *sleeper) { s.count = min(s.count+1, 25) }),
	}}
	return sim.Protocol[sleeper]{
		Name:       "alarm-clock",
		Init:       func(label sim.Label) sleeper { return sleeper{label: int64(label)} },
		Procedures: []*sim.Procedure[sleeper]{{Name: "Wait", Phases: func(int64) int64 { return 12 }, Steps: slices.Repeat([]sim.Step[sleeper]{step}, 11)}},
		Fields: []sim.Field[sleeper]{
			{Name: "counted", Int: func(s *sleeper) int64 { return s.count }},
			{Name: "alarms", Int: func(s *sleeper) int64 { return s.alarms }},
		},
	}
}

func TestARuleThatEmitsOrReadsTheRoundIsNeverIdle(t *testing.T) {
	p, err := protocol.Adapt(alarmClock())
	if err != nil {
		t.Fatal(err)
	}
	run, err := scenariotest.Load(t, "line:n=4", p.Name).Start(registry.Registry{engine.Compile(p)}, 0)
	if err != nil {
		t.Fatal(err)
	}
	plain := scenariotest.Reference(t, []protocol.Protocol[sleeper]{p}, run)
	for plain.Round < run.Schedule.Rounds {
		if err := plain.Step(); err != nil {
			t.Fatal(err)
		}
	}
	end := scenariotest.Finish(t, run)
	if problem := difference(plain, end); problem != "" {
		t.Error(problem)
	}
	spans, _ := run.Activity()
	ticks := int64(0)
	for _, span := range spans {
		ticks += span.Events
	}
	if ticks != 12*11 || plain.Tables[0][1].alarms == 0 {
		t.Errorf("%d ticks in 132 executions, and %d alarms", ticks, plain.Tables[0][1].alarms)
	}
}
