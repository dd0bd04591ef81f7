package engine_test

import (
	"slices"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/sim"
)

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
			checkSlots(t, m)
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

func TestWakingAloneMakesANodeDiffer(t *testing.T) {
	run := start(t, scenariotest.Load(t, "line:n=3", "wakeup"))
	woken := branch(t, run, whatif.Intervention{Kind: whatif.Wake, Round: 5, Node: 3})
	if got := at(t, run, 6).DifferingNodes(at(t, woken, 6)); !slices.Equal(got, []int32{2}) {
		t.Errorf("nodes %v differ", got)
	}
}

// checkSlots holds each slot's tokens and repeats to what they mean.
func checkSlots(t *testing.T, m *engine.Machine) {
	t.Helper()
	for slot := range m.Stage().Slots {
		owners := map[sim.Label]bool{}
		for _, token := range m.Tokens(slot) {
			if owners[token.Owner] {
				t.Fatalf("round %d: the token of %d is in two places", m.Round(), token.Owner)
			}
			owners[token.Owner] = true
		}
		if until, repeating := m.Repeating(slot); repeating {
			place, _ := m.Run().Schedule.Locate(until)
			if ends := place.EndsPart() || place.Frame == place.Stage.Executions-1; !ends || place.Slot != slot || place.LastRound() != until {
				t.Fatalf("round %d: slot %d repeats until round %d, which ends no procedure of it", m.Round(), slot, until)
			}
		}
	}
}

func TestLastSentPassesOverRepeatsBeforeTheLastPhase(t *testing.T) {
	run := start(t, scenariotest.Load(t, "line:n=3", "tree-cutter"))
	want := make([]int64, run.Net.Len())
	counts := func(x *record.Execution) bool { return !x.Repeat || x.Phase == x.Part.Phases-1 }
	for _, m := range everyRound(t, run, run.Schedule.Rounds) {
		for _, node := range run.Net.Everyone() {
			if m.Round() > 0 && m.Channel().Transmits(node) && counts(m.Execution(0)) {
				want[node] = m.Execution(0).Round(0)
			}
			if m.LastSent(node) != want[node] {
				t.Fatalf("round %d: node %d last sent in %d, want %d", m.Round(), node, m.LastSent(node), want[node])
			}
		}
	}
}
