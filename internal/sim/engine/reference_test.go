package engine_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/reference"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/protocols"
	"sinrdbg/sim"
)

// randomScenario draws a small network with a family that is often too weak.
func randomScenario(t *testing.T, random *rand.Rand, protocol string, largest int) *scenario.Scenario {
	t.Helper()
	n, generators := 1+random.IntN(largest), scenario.OrdinaryGenerators()
	generator := generators[random.IntN(len(generators))]
	spec := fmt.Sprintf("%s:n=%d,seed=%d,labels=%d", generator, n, random.IntN(1000), n+random.IntN(3*n))
	if random.IntN(2) == 0 {
		spec = fmt.Sprintf("uniform:n=%d,degree=4,seed=%d,labels=%d", n, random.IntN(1000), n+random.IntN(3*n))
	}
	s := scenariotest.Load(t, spec, protocol)
	s.Family.C = int64(1 + random.IntN(4))
	s.Model.Alpha = []float64{3, 3, 2.5, 4}[random.IntN(4)]
	for _, fault := range append(protocols.Faults(), "old-parent") {
		if random.IntN(6) == 0 {
			s.AsPrinted = append(s.AsPrinted, fault)
		}
	}
	return s
}

var start, at = scenariotest.Start, scenariotest.At

// difference names the first thing on which the two engines disagree in a round.
func difference[S comparable](plain *reference.Engine[S], m *engine.Machine) string {
	channel := m.Channel()
	var received []sinr.Link
	for _, r := range channel.Receptions() {
		if r.Fate == engine.Heard {
			received = append(received, sinr.Link{From: r.From, To: r.To})
		}
	}
	goal, met := m.Goal()
	switch {
	case !slices.Equal(channel.Transmitters, plain.Transmitters):
		return fmt.Sprintf("transmitters %v, want %v", channel.Transmitters, plain.Transmitters)
	case !slices.Equal(received, plain.Received):
		return fmt.Sprintf("receptions %v, want %v", received, plain.Received)
	case !slices.Equal(m.Events(), plain.Events):
		return fmt.Sprintf("events %v, want %v", m.Events(), plain.Events)
	case met != (plain.Goal >= 0) || met && goal != plain.Goal:
		return fmt.Sprintf("goal %d, want %d", goal, plain.Goal)
	case !reflect.DeepEqual(m.Ledger().Standings, plain.Ledger.Standings):
		return fmt.Sprintf("verdicts\n%v, want\n%v", m.Ledger().Standings, plain.Ledger.Standings)
	}
	for node := range int32(plain.Net.Len()) {
		woke, awake := m.Woke(node)
		if woke != plain.Woke[node] {
			return fmt.Sprintf("node %d woke in %d, want %d", node, woke, plain.Woke[node])
		}
		for table, states := range plain.Tables {
			for i, field := range plain.Plan.Variables {
				got, want := m.Value(table, node, i), field.Read(states[node])
				if got != want && (awake || field.WhileAsleep == "") {
					return fmt.Sprintf("node %d, table %d: %s is %v, want %v", node, table, field.Name, got, want)
				}
			}
		}
	}
	return ""
}

// coverage shows that agreement was not reached by nothing happening.
type coverage struct{ compared, collisions, repeats, violations int }

// agree steps the reference through the whole run. It compares every round with an
// event, and runs of consecutive rounds between jumps of up to gap rounds.
func agree(t *testing.T, run *engine.Run, random *rand.Rand, gap int64, seen *coverage) {
	t.Helper()
	plain := scenariotest.Reference(t, protocols.All(), run)
	for next := int64(0); ; {
		if plain.Round >= next || len(plain.Events) > 0 || plain.Round == run.Schedule.Rounds {
			m := at(t, run, plain.Round)
			if problem := difference(plain, m); problem != "" {
				t.Fatalf("round %d, what-ifs %v: %s", plain.Round, run.Interventions, problem)
			}
			seen.note(m)
			next = plain.Round + 1
			if random.IntN(20) == 0 {
				next += random.Int64N(gap + 1)
			}
		}
		if plain.Round == run.Schedule.Rounds {
			return
		}
		if err := plain.Step(); err != nil {
			t.Fatal(err)
		}
	}
}

func (c *coverage) note(m *engine.Machine) {
	c.compared++
	c.collisions += len(m.Channel().Collisions(m.Channel().Receptions()))
	if _, repeating := m.Repeating(0); repeating {
		c.repeats++
	}
	if slices.ContainsFunc(m.Events(), func(e record.Event) bool { return e.Kind == record.ClaimViolated }) {
		c.violations++
	}
}

func TestAgreesWithReference(t *testing.T) {
	for _, test := range []struct {
		protocol       string
		networks, size int
		gap            int64
	}{
		{"tree-grower", 12, 24, 1},
		{"tree-cutter", 10, 12, 1},
		{"tree-cutter", 10, 30, 600},
		{"token-transfer", 10, 14, 8000},
		{"backbone", 16, 20, 1000},
		{"backbone-traffic", 12, 16, 1000},
		{"multi-broadcast", 5, 10, 30000},
	} {
		t.Run(fmt.Sprint(test.protocol, test.size), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(uint64(test.size), 1))
			var seen coverage
			for range scenariotest.Effort(test.networks, 1) {
				s := randomScenario(t, random, test.protocol, scenariotest.Effort(test.size, test.size*2/3))
				t.Log(s.Name, s.Family, s.AsPrinted)
				agree(t, start(t, s), random, test.gap, &seen)
			}
			if !testing.Short() && (seen.collisions == 0 || seen.repeats == 0 || seen.violations == 0) {
				t.Errorf("the networks were too tame: %+v", seen)
			}
		})
	}
}

func TestWholeWakeupAgreesWithReference(t *testing.T) {
	scenariotest.Slow(t)
	for _, test := range []struct {
		spec, protocol string
		c              int64
	}{
		{"line:n=3,seed=2", "wakeup", 8},
		{"line:n=1", "wakeup", 8},
		{"line:n=4,spacing=0.45,seed=1", "wakeup", 8},
		{"line:n=4,spacing=0.45,seed=3", "wakeup", 1},
		{"line:n=2", "multi-broadcast", 8},
	} {
		t.Run(test.spec+test.protocol, func(t *testing.T) {
			t.Parallel()
			s := scenariotest.Load(t, test.spec, test.protocol)
			s.Family.C, s.Awake = test.c, []sim.Label{1}
			var seen coverage
			agree(t, start(t, s), rand.New(rand.NewPCG(1, 1)), 40_000, &seen)
			if seen.repeats == 0 {
				t.Errorf("no repeated stretch was compared: %+v", seen)
			}
		})
	}
}

func TestWhatIfsAgreeWithReference(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	random := rand.New(rand.NewPCG(7, 7))
	made := map[string]int{}
	for i := range 40 {
		protocol, size, span := []string{"tree-cutter", "backbone-traffic", "token-transfer"}[i%3], 8, int64(70)
		if i%8 == 0 {
			protocol, size, span = "wakeup", 3, 500
		}
		run := start(t, randomScenario(t, random, protocol, size))
		round := int64(0)
		for range 4 {
			round += random.Int64N(span * int64(run.Net.Len()) * run.Schedule.Z / 4)
			at(t, run, min(2*round, run.Schedule.Rounds))
			node, peer := random.IntN(run.Net.Len()), random.IntN(run.Net.Len())
			kind := []string{whatif.Crash, whatif.Drop, whatif.Drop, whatif.Move, whatif.Wake}[random.IntN(5)]
			to := sinr.Point{X: run.Net.Points[peer].X + random.Float64(), Y: run.Net.Points[peer].Y}
			change := whatif.Intervention{Kind: kind, Round: round, Node: run.Net.Labels[node], Peer: run.Net.Labels[peer], To: to}
			if branch, err := run.Branch(t.Context(), change); err == nil {
				run = branch
				made[kind]++
			}
		}
		agree(t, run, random, run.Schedule.Rounds/50, new(coverage))
	}
	if len(made) != 4 {
		t.Errorf("not every kind of what-if was tried: %v", made)
	}
}

func TestAnyPathGivesTheStraightRunsState(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 3))
	for _, protocol := range []string{"wakeup", "token-transfer", "multi-broadcast"} {
		s := scenariotest.Load(t, "uniform:n=120,degree=9,seed=5,labels=900", protocol)
		s.Family.C = 4
		wandering := start(t, s)
		wandering.SetBudget(2 << 20)
		end := scenariotest.Finish(t, wandering)
		spans, _ := wandering.Activity()
		for range 12 {
			span := spans[random.IntN(len(spans))]
			round := min(span.From+random.Int64N(3*(span.To-span.From)), end.Round())
			at(t, wandering, min(round+random.Int64N(5000), end.Round()))
			at(t, wandering, max(round-random.Int64N(5000), 0))
			got, want := at(t, wandering, round), at(t, start(t, s), round)
			same := slices.Equal(got.Events(), want.Events()) &&
				reflect.DeepEqual(got.Ledger().Standings, want.Ledger().Standings) &&
				slices.Equal(got.Channel().Sends, want.Channel().Sends) && got.DifferingNodes(want) == nil
			if !same {
				t.Fatalf("%s: round %d depends on how it was reached", protocol, round)
			}
		}
		if snapshots, bytes := wandering.HistorySize(); snapshots < 3 || bytes > 1<<20 {
			t.Errorf("%s: %d snapshots in %d bytes, want several within half of the budget", protocol, snapshots, bytes)
		}
	}
}

// With this many senders, an execution is shared among cores.
func TestALargePhaseAgreesWithReference(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	s := scenariotest.Load(t, "uniform:n=700,degree=8,seed=1,labels=20000", "tree-grower")
	s.Family.C = 3
	run := start(t, s)
	plain := scenariotest.Reference(t, protocols.All(), run)
	for plain.Round < 4*run.Schedule.Z {
		if err := plain.Step(); err != nil {
			t.Fatal(err)
		}
		if problem := difference(plain, at(t, run, plain.Round)); problem != "" {
			t.Fatalf("round %d: %s", plain.Round, problem)
		}
	}
}
