package engine_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/protocols"
)

// The reference engine is too slow to go far into Algorithm 11, so here the fast one is held to itself without modes.
func TestModesChangeNothing(t *testing.T) {
	for i, test := range []struct {
		spec, protocol string
		c              int64
		printed        []string
		whatIf         string
	}{
		{spec: "uniform:n=70,degree=12,seed=1", protocol: "multi-broadcast"},
		{spec: "uniform:n=45,degree=8,seed=2,labels=5000", protocol: "backbone-traffic"},
		{spec: "uniform:n=50,degree=7,seed=7", protocol: "multi-broadcast", printed: protocols.Faults()},
		// With so small a family, messages and tokens are lost.
		{spec: "uniform:n=90,degree=10,seed=3,labels=9000", protocol: "multi-broadcast", c: 2},
		{spec: "uniform:n=60,degree=9,seed=4", protocol: "multi-broadcast", whatIf: whatif.Crash},
		{spec: "uniform:n=60,degree=9,seed=5", protocol: "multi-broadcast", whatIf: whatif.Drop},
		{spec: "uniform:n=60,degree=9,seed=6", protocol: "multi-broadcast", whatIf: whatif.Move},
	} {
		t.Run(test.spec, func(t *testing.T) {
			t.Parallel()
			s := scenariotest.Load(t, test.spec, test.protocol)
			if s.AsPrinted = test.printed; test.c != 0 {
				s.Family.C = test.c
			}
			playBothWays(t, s, test.whatIf, rand.New(rand.NewPCG(uint64(i), 11)))
		})
	}
}

func playBothWays(t *testing.T, s *scenario.Scenario, whatIf string, random *rand.Rand) {
	t.Helper()
	runs := [2]*engine.Run{start(t, s), start(t, s)}
	net, stages := runs[0].Net, runs[0].Schedule.Stages
	round, frame := runs[0].LastProcedureStart(), stages[len(stages)-1].FrameRounds()
	var rounds []int64
	for len(rounds) < 8 {
		round = min(round+frame*(90+random.Int64N(150))+random.Int64N(frame), runs[0].Schedule.Rounds)
		rounds = append(rounds, round)
	}
	for i := 0; whatIf != "" && i < 3; i++ {
		change := hinderAToken(t, runs[0], whatIf, rounds[2*i])
		for j, run := range runs {
			var err error
			if runs[j], err = run.Branch(t.Context(), change); err != nil {
				t.Fatal(err)
			}
		}
	}
	got, modes, err := runs[0].PlayThrough(t.Context(), rounds, false)
	if err != nil || modes <= net.Len()+1 {
		t.Fatalf("%d modes for %d nodes, and error %v", modes, net.Len(), err)
	}
	want, modes, err := runs[1].PlayThrough(t.Context(), rounds, true)
	if err != nil || modes != 0 {
		t.Fatalf("%d modes with a listener, and error %v", modes, err)
	}
	for i, m := range got {
		switch other := want[i]; {
		case m.DifferingNodes(other) != nil:
			t.Fatalf("round %d: nodes %v differ", m.Round(), m.DifferingNodes(other))
		case !slices.Equal(m.Counts(), other.Counts()):
			t.Fatalf("round %d: counts\n%v, want\n%v", m.Round(), m.Counts(), other.Counts())
		case !slices.Equal(m.Events(), other.Events()) || !reflect.DeepEqual(m.Ledger().Standings, other.Ledger().Standings):
			t.Fatalf("round %d: the events or the verdicts differ", m.Round())
		}
	}
	gotSpans, _ := runs[0].Activity()
	if wantSpans, _ := runs[1].Activity(); !slices.Equal(gotSpans, wantSpans) {
		t.Error("the activity differs")
	}
}

// hinderAToken acts on the addressee of the first token that is passed some phases after a round, just before that execution.
func hinderAToken(t *testing.T, run *engine.Run, kind string, round int64) whatif.Intervention {
	t.Helper()
	for round += 12 * run.Schedule.Z; ; round += run.Schedule.Z {
		x := at(t, run, round).Execution(0)
		if len(x.Sends) == 0 || x.Sends[0].Message.Kind.Name != "token" {
			continue
		}
		from, to := x.Sends[0].Message.From, x.Sends[0].Message.List.At(1)
		if kind == whatif.Drop {
			return whatif.Intervention{Kind: kind, Round: x.Round(0) - 1, Node: from, Peer: to}
		}
		return whatif.Intervention{Kind: kind, Round: x.Round(0) - 1, Node: to, To: sinr.Point{X: -9, Y: float64(to)}}
	}
}
