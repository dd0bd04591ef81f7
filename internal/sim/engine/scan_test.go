package engine_test

import (
	"reflect"
	"slices"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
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

func TestWhatAMachineSaysOfItsNeighbouringRoundsIsTrue(t *testing.T) {
	t.Parallel()
	for name, machines := range smallRuns(t) {
		wakers := slices.Repeat([]int32{-1}, machines[0].Net().Len())
		for i, m := range machines[1:] {
			for _, event := range m.Events() {
				if node, _ := m.Net().Index(event.Node); event.Kind == record.Woke {
					wakers[node], _ = m.Net().Index(event.Peer)
				}
			}
			if !slices.Equal(m.WokenBy(), wakers) {
				t.Fatalf("%s, round %d: woken by %v, want %v", name, m.Round(), m.WokenBy(), wakers)
			}
			checkChanges(t, machines[i], m)
			checkUpcoming(t, machines[i+1:])
		}
	}
}

// checkChanges replays a round's changes on the values of the round before.
func checkChanges(t *testing.T, before, m *engine.Machine) {
	t.Helper()
	for _, node := range m.DifferingNodes(before) {
		if woke, _ := m.Woke(node); woke == m.Round() || m.Stage() != before.Stage() {
			continue
		}
		for table := range m.Run().Schedule.Tables {
			for field, info := range m.Run().Fields {
				value := before.Value(table, node, field)
				for _, change := range m.Changes() {
					if from, to := change.Values(field); change.Node == node && change.Place.Table() == table && from == value {
						value = to
					}
				}
				if want := m.Value(table, node, field); value != want {
					t.Fatalf("round %d: the changes take %s of node %d to %v, want %v", m.Round(), info.Name, node, value, want)
				}
			}
		}
	}
}

// checkUpcoming holds the first machine's forecast to the rounds that follow.
func checkUpcoming(t *testing.T, machines []*engine.Machine) {
	t.Helper()
	now := machines[0].Round()
	next, found := machines[0].Upcoming()
	if !found || next.Round-now >= int64(len(machines)) {
		return
	}
	if next.Round <= now {
		t.Fatalf("after round %d comes %+v", now, next)
	}
	for _, m := range machines[1 : next.Round-now] {
		if len(m.Channel().Sends) > 0 {
			t.Fatalf("after round %d comes %+v, but round %d has a transmission", now, next, m.Round())
		}
	}
	if next.Sender >= 0 && !next.Unsure && !machines[next.Round-now].Channel().Transmits(next.Sender) {
		t.Fatalf("after round %d comes %+v, which does not transmit", now, next)
	}
}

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
