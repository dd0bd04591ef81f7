package past_test

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/protocols"
)

// tally is what the walks should say about one round. The reference engine keeps it up to date round by round.
type tally struct {
	events        []record.Event
	transmissions map[int32]int64
	lastHeard     map[sinr.Link]int64
	// lastChanged is by table, node and field.
	lastChanged map[[3]int]int64
}

func all[T any](t *testing.T, walk iter.Seq2[T, error]) []T {
	t.Helper()
	items, err := past.InOrder(walk)
	if err != nil {
		t.Fatal(err)
	}
	return items
}

// check compares the walks about one node with a tally, and returns how many repeats they left out.
func (want tally) check(t *testing.T, p past.Past, node int32) (skipped int64) {
	t.Helper()
	run, where := p.Run(), fmt.Sprintf("round %d, node %d, what-ifs %v", p.Round(), node, p.Run().Interventions)
	if got := all(t, p.Events(t.Context())); !slices.Equal(got, want.events) {
		t.Fatalf("%s: %d events, want %d", where, len(got), len(want.events))
	}
	transmissions := int64(0)
	for _, r := range all(t, p.Receptions(t.Context(), []int32{node}, node)) {
		skipped += p.Times(r.Execution) - 1
		// The repeats that were left out are whole, even if this one is not.
		for range past.Copies(run, r.Execution, r.Send, p.Round()) {
			transmissions++
		}
		transmissions += (p.Times(r.Execution) - 1) * int64(len(run.Positions(r.Execution, r.Send)))
	}
	if transmissions != want.transmissions[node] {
		t.Fatalf("%s: %d transmissions, want %d", where, transmissions, want.transmissions[node])
	}
	heard := map[int32]int64{}
	for _, r := range all(t, p.Receptions(t.Context(), run.Near(node), node)) {
		for channel := range past.Copies(run, r.Execution, r.Send, p.Round()) {
			if channel.Fate(r.Send.Node, node) == engine.Heard {
				heard[r.Send.Node] = max(heard[r.Send.Node], channel.Round)
			}
		}
	}
	for from := range int32(run.Net.Len()) {
		if last := want.lastHeard[sinr.Link{From: from, To: node}]; heard[from] != last {
			t.Fatalf("%s: last heard %d in round %d, want %d", where, from, heard[from], last)
		}
	}
	changes := all(t, p.Changes(t.Context(), nil, node))
	for key, round := range want.lastChanged {
		altered := func(c engine.Change) bool {
			before, after := c.Values(key[2])
			return c.Round == round && c.Place.Table() == key[0] && before != after
		}
		if key[1] == int(node) && !slices.ContainsFunc(changes, altered) {
			t.Fatalf("%s: the change to %s in round %d is missing", where, run.Fields[key[2]].Name, round)
		}
	}
	return skipped
}

func TestWalksAgreeWithTheReference(t *testing.T) {
	random, skipped := rand.New(rand.NewPCG(1, 1)), int64(0)
	for i := range scenariotest.Effort(24, 6) {
		protocol := []string{"tree-grower", "tree-cutter", "token-transfer", "backbone"}[i%4]
		run := scenariotest.Start(t, scenariotest.Load(t, fmt.Sprintf("uniform:n=%d,degree=3,seed=%d,labels=6", 3+i%3, i), protocol))
		scenariotest.Finish(t, run)
		round := int64(0)
		for _, kind := range []string{whatif.Move, whatif.Crash}[:i%3] {
			round += random.Int64N(run.Schedule.Rounds - round)
			change := whatif.Intervention{Kind: kind, Round: round, Node: run.Net.Labels[0], To: sinr.Point{X: 0.01, Y: 0.02}}
			var err error
			if run, err = run.Branch(t.Context(), change); err != nil {
				t.Fatal(err)
			}
		}
		journal := past.NewJournal(run)
		journal.SetBudget([]int64{0, 100 << 10, engine.DefaultBudget, engine.DefaultBudget, engine.DefaultBudget}[i%5])
		plain := scenariotest.Reference(t, protocols.All(), run)
		want := tally{transmissions: map[int32]int64{}, lastHeard: map[sinr.Link]int64{}, lastChanged: map[[3]int]int64{}}
		for plain.Round < run.Schedule.Rounds {
			before := slices.Clone(plain.Tables[0])
			if err := plain.Step(); err != nil {
				t.Fatal(err)
			}
			want.events = append(want.events, plain.Events...)
			for _, node := range plain.Transmitters {
				want.transmissions[node]++
			}
			for _, link := range plain.Received {
				want.lastHeard[link] = plain.Round
			}
			for node, state := range plain.Tables[0] {
				for field, variable := range plain.Plan.Variables {
					if state != before[node] && variable.Read(state) != variable.Read(before[node]) {
						want.lastChanged[[3]int{0, node, field}] = plain.Round
					}
				}
			}
			nearEnd := run.Schedule.Rounds-plain.Round < 20
			if nearEnd || plain.Round == round || random.Int64N(run.Schedule.Rounds) < 30 {
				skipped += want.check(t, journal.From(scenariotest.At(t, run, plain.Round)), random.Int32N(int32(run.Net.Len())))
			}
		}
	}
	if skipped < 1000 {
		t.Errorf("only %d repeats were left out", skipped)
	}
}

func TestTheJournalKeepsToItsShare(t *testing.T) {
	const budget = 600 << 10
	run := scenariotest.Start(t, scenariotest.Load(t, "uniform:n=60,degree=9,seed=5,labels=900", "wakeup"))
	journal := past.NewJournal(run)
	journal.SetBudget(budget)
	p := journal.From(scenariotest.Finish(t, run))
	all(t, p.Events(t.Context()))
	for node := range int32(4) {
		all(t, p.Changes(t.Context(), nil, node))
		if run.Budget < budget*2/3 || run.Budget > budget {
			t.Errorf("of %d bytes, the snapshots are left %d", budget, run.Budget)
		}
	}
}

func TestSkipBackStopsAtAWantedEventOrAtWhatIsNotKnown(t *testing.T) {
	run := scenariotest.Start(t, scenariotest.Load(t, "demo", ""))
	journal, end := past.NewJournal(run), scenariotest.Finish(t, run)
	wakes := func(event record.Event) bool { return event.Kind == record.Woke }
	if got := journal.SkipBack(end.Round(), wakes); got != end.Round() {
		t.Errorf("an empty journal skips to round %d", got)
	}
	if err := journal.Review(t.Context(), 0); err != nil {
		t.Fatal(err)
	}
	last, _, _ := past.Latest(journal.From(end).Events(t.Context()), wakes)
	for _, ceiling := range []int64{end.Round(), last.Round} {
		if got := journal.SkipBack(ceiling, wakes); got != last.Round || got == 0 {
			t.Errorf("from round %d it skips to %d, want %d", ceiling, got, last.Round)
		}
	}
}

// A replay skips to a procedure's last phase, so the repeats just before that phase take care.
func TestChangesReachAPhaseBackFromTheLastPhase(t *testing.T) {
	// The family is too weak for this network, whose nodes go on trying in every phase.
	s := scenariotest.Load(t, "uniform:n=25,degree=9,seed=1,labels=1000", "tree-grower")
	s.Family.C = 1
	run := scenariotest.Start(t, s)
	last, _ := run.Schedule.Locate(run.Schedule.Rounds)
	round := last.Stage.Before(last.PhaseStart()) + 1
	after := last.Stage.Before(last.PhaseStart() - last.Part.Steps)
	var want []int64
	for r := after + 1; r <= round; r++ {
		for _, change := range scenariotest.At(t, run, r).Changes() {
			want = append(want, change.Round)
		}
	}
	var got []int64
	p := past.NewJournal(run).From(scenariotest.At(t, run, round))
	for _, change := range all(t, p.After(after).Changes(t.Context(), nil, run.Net.Everyone()...)) {
		got = append(got, change.Round)
	}
	if len(want) == 0 || !slices.Equal(got, want) {
		t.Errorf("changes in rounds %v, want %v", got, want)
	}
}

func TestTheChangesInOneTableAreThoseAmongAll(t *testing.T) {
	run := scenariotest.Start(t, scenariotest.Load(t, "uniform:n=20,degree=5,seed=2", "wakeup"))
	p := past.NewJournal(run).From(scenariotest.Finish(t, run))
	same := func(a, b engine.Change) bool { return a.Round == b.Round && a.Line == b.Line && a.Cause == b.Cause }
	for node := range int32(4) {
		every := all(t, p.Changes(t.Context(), nil, node))
		for _, slot := range p.Stage().Slots {
			want := slices.DeleteFunc(slices.Clone(every), func(c engine.Change) bool { return c.Place.Table() != slot.Table })
			if got := all(t, p.Changes(t.Context(), []int{slot.Table}, node)); len(want) == 0 || !slices.EqualFunc(got, want, same) {
				t.Errorf("node %d, table %d: %d changes, want %d", node, slot.Table, len(got), len(want))
			}
		}
	}
}

func TestWalksThroughACycleYieldWhatEveryLapHas(t *testing.T) {
	scenariotest.Slow(t)
	s := scenariotest.Load(t, "uniform:n=9,degree=4,seed=1", "multi-broadcast")
	run, fresh := scenariotest.Start(t, s), scenariotest.Start(t, s)
	end := scenariotest.At(t, run, run.Schedule.Rounds)
	// Peek looks for no cycle, so the fresh run plays every lap.
	played, err := fresh.Peek(t.Context(), end.Round())
	if _, known := run.LapsAt(end.Round() - 2*run.Schedule.Z); err != nil || !known {
		t.Fatalf("no cycle was found: %v", err)
	}
	walks := func(m *engine.Machine) (lines []string) {
		p := past.NewJournal(m.Run()).From(m)
		for _, event := range all(t, p.Events(t.Context())) {
			lines = append(lines, fmt.Sprint(event.Round, event.Kind.Name, event.Node, event.Peer))
		}
		for _, node := range []int32{0, 5} {
			for _, c := range all(t, p.Changes(t.Context(), nil, node)) {
				lines = append(lines, fmt.Sprint(c.Round, c.Place.Phase, c.Cause))
			}
			for _, r := range all(t, p.Receptions(t.Context(), []int32{node}, node)) {
				lines = append(lines, fmt.Sprint(r.LastRound(), r.Phase, r.Send))
			}
			traffic, err := m.Run().TrafficOf(t.Context(), m.Round(), node)
			lines = append(lines, fmt.Sprint(traffic, err))
		}
		return lines
	}
	if got, want := walks(end), walks(played); !slices.Equal(got, want) {
		t.Errorf("the walks differ, with %d and %d items", len(got), len(want))
	}
}
