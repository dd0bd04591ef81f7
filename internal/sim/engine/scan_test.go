package engine_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
)

// everyRound returns the machines of rounds 0 to last.
func everyRound(t *testing.T, run *engine.Run, last int64) (machines []*engine.Machine) {
	t.Helper()
	for round := range min(last, run.Schedule.Rounds) + 1 {
		machines = append(machines, at(t, run, round))
	}
	return machines
}

// smallRuns have repeats, several stages, slots that take turns, and what-ifs, all within a few thousand rounds.
func smallRuns(t *testing.T) map[string][]*engine.Machine {
	t.Helper()
	runs := map[string][]*engine.Machine{}
	for protocol, spec := range map[string]string{"backbone": "line:n=5,seed=1", "wakeup": "line:n=3", "multi-broadcast": "line:n=2"} {
		run := start(t, scenariotest.Load(t, spec, protocol))
		runs[protocol] = everyRound(t, branch(t, run, dropFrom(run, 0, 22)), 4000)
	}
	return runs
}

func TestAScanShowsEveryRoundOfItsDepth(t *testing.T) {
	t.Parallel()
	for name, machines := range smallRuns(t) {
		for depth := range engine.EveryRound + 1 {
			shown := map[int64]bool{}
			probe := engine.Probe{Depth: depth, Marks: []int64{333, 334, 1001}, Wants: func(record.Event) bool { return true }}
			probe.Look = func(m *engine.Machine) (engine.Answer, error) {
				shown[m.Round()] = true
				if plain := machines[m.Round()]; m.DifferingNodes(plain) != nil || !m.Channel().Same(plain.Channel()) {
					t.Fatalf("%s, depth %d: the scan's round %d is not the run's", name, depth, m.Round())
				}
				return engine.Count, nil
			}
			if err := machines[0].Run().Scan(t.Context(), 0, int64(len(machines)-1), probe); err != nil {
				t.Fatal(err)
			}
			for i, m := range machines[1:] {
				due := len(m.Events()) > 0 || slices.Contains(probe.Marks, m.Round()) ||
					depth >= engine.Changes && (m.DifferingNodes(machines[i]) != nil || len(m.Visits()) > 0) ||
					depth >= engine.Transmissions && len(m.Channel().Sends) > 0 || depth == engine.EveryRound
				if due && !shown[m.Round()] {
					t.Fatalf("%s, depth %d: round %d was passed over", name, depth, m.Round())
				}
			}
		}
	}
}

func TestWatchesAddUpInEitherOrder(t *testing.T) {
	ofNode := func(field int, node int32) engine.Watch {
		return engine.Watch{Fields: []int{field}, Nodes: []int32{node}}
	}
	for _, test := range []struct{ a, b, want engine.Watch }{
		{a: ofNode(1, 4), b: ofNode(2, 5), want: engine.Watch{Fields: []int{1, 2}, Nodes: []int32{4, 5}}},
		{a: ofNode(1, 4), b: engine.Watch{Fields: []int{1}}, want: engine.Watch{Fields: []int{1}}},
		{a: ofNode(1, 4), want: ofNode(1, 4)},
		{a: engine.Watch{Members: true}, b: engine.Watch{Verdicts: true}, want: engine.Watch{Members: true, Verdicts: true}},
		{a: engine.Watch{Looks: true}, want: engine.Watch{Looks: true}},
	} {
		for _, order := range [][2]engine.Watch{{test.a, test.b}, {test.b, test.a}} {
			sum := order[0]
			sum.Add(order[1])
			if slices.Sort(sum.Nodes); !reflect.DeepEqual(sum, test.want) {
				t.Errorf("%+v add up to %+v", order, sum)
			}
		}
	}
}

// A search backwards takes the last round that it is shown.
func TestAScanThatSkipsRepeatsShowsTheLastPeriod(t *testing.T) {
	run := start(t, scenariotest.Load(t, "line:n=3", "token-transfer"))
	for to := int64(5000); to < 5020; to++ {
		var shown []int64
		probe := engine.Probe{Depth: engine.EveryRound, Look: func(m *engine.Machine) (engine.Answer, error) {
			shown = append(shown, m.Round())
			return engine.Pass, nil
		}}
		if err := run.Scan(t.Context(), 4000, to, probe); err != nil {
			t.Fatal(err)
		}
		place, _ := run.Schedule.Locate(to)
		period := place.Part.Steps * run.Schedule.Z
		if last := shown[len(shown)-int(period)]; len(shown) > 100 || last != to-period+1 {
			t.Fatalf("a scan to round %d shows %v", to, shown)
		}
	}
}

func TestAWatchIsShownEveryChangeToWhatItReads(t *testing.T) {
	t.Parallel()
	// With so weak a family, some phases that repeat change variables and change them back.
	weak := scenariotest.Load(t, "uniform:n=25,degree=9,seed=1,labels=1000", "tree-grower")
	weak.Family.C = 1
	runs := smallRuns(t)
	runs["weak"] = everyRound(t, start(t, weak), 4000)
	for name, machines := range runs {
		run := machines[0].Run()
		for _, field := range []string{"type", "heard"} {
			index := run.Field(field).Index()
			read := func(m *engine.Machine) (values []string) {
				for _, node := range run.Net.Everyone() {
					values = append(values, m.Value(m.MainTable(node), node, index).String())
				}
				return append(values, fmt.Sprint(m.Goal()))
			}
			shown := map[int64]bool{}
			probe := engine.Probe{Watch: &engine.Watch{Fields: []int{index}, Verdicts: true, Looks: true}}
			probe.Look = func(m *engine.Machine) (engine.Answer, error) {
				shown[m.Round()] = true
				return engine.Count, nil
			}
			if err := run.Scan(t.Context(), 0, int64(len(machines)-1), probe); err != nil {
				t.Fatal(err)
			}
			for i, m := range machines[1:] {
				if !shown[m.Round()] && !slices.Equal(read(m), read(machines[i])) {
					t.Fatalf("%s: a watch of %s is not shown round %d", name, field, m.Round())
				}
			}
		}
	}
}
