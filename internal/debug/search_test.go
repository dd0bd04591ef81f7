package debug_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
)

const fiveInLine = "line:n=5,spacing=0.45"

// plainSearch works out hits by evaluating a condition afresh, for everything in every round.
type plainSearch struct {
	t        *testing.T
	run      *engine.Run
	machines []*engine.Machine
}

// hits has a description of what is hit in each round that has any.
type hits map[int64][]string

func describe(h debug.Hit) string {
	if h.Event.Kind == nil {
		return h.Before + " to " + h.After
	}
	return fmt.Sprintf("%s at %d from %d, and %d others", h.Event.Kind.Name, h.Event.Node, h.Event.Peer, len(h.Others))
}

func (p plainSearch) evaluator(source string) func(*engine.Machine, record.Event) string {
	x, err := expr.NewScope(p.run).Compile(source)
	if err != nil {
		p.t.Fatal(err)
	}
	return func(m *engine.Machine, event record.Event) string {
		value, err := x.Print(p.t.Context(), expr.Context{Machine: m, Event: event})
		if err != nil {
			p.t.Fatal(err)
		}
		return value
	}
}

func (p plainSearch) events(kind, condition string) hits {
	found, value := hits{}, p.evaluator(condition)
	for _, m := range p.machines {
		events := slices.DeleteFunc(slices.Concat(m.Events(), m.Channel().Events()), func(event record.Event) bool {
			return event.Kind.Name != kind || value(m, event) != "true"
		})
		if len(events) > 0 {
			found[m.Round()] = []string{describe(debug.Hit{Event: events[0], Others: events[1:]})}
		}
	}
	return found
}

func (p plainSearch) changes(source string) hits {
	found, value := hits{}, p.evaluator(source)
	before := value(scenariotest.At(p.t, p.run, 0), record.Event{})
	for _, m := range p.machines {
		if after := value(m, record.Event{}); after != before {
			found[m.Round()] = []string{describe(debug.Hit{Before: before, After: after})}
			before = after
		}
	}
	return found
}

// checkHits follows every stop up to a round and back, and then runs to single stops as the limit.
// Alone says that there is one breakpoint.
func checkHits(t *testing.T, d *command.Interpreter, name string, want hits, last int64, alone bool) {
	t.Helper()
	rounds := slices.Sorted(maps.Keys(want))
	if len(rounds) == 0 {
		t.Fatalf("%s never hits, so it tests nothing", name)
	}
	expect := func(limit, count, round int64) {
		t.Helper()
		from := d.Machine().Round()
		found, err := d.RunThrough(t.Context(), limit, count)
		var got []string
		for _, h := range found {
			got = append(got, describe(h))
		}
		if err != nil || d.Machine().Round() != round || !slices.Equal(got, want[round]) {
			t.Fatalf("%s, from %d to %d: round %d with %q, %v; want round %d with %q", name, from, limit, d.Machine().Round(), got, err, round, want[round])
		}
	}
	moveTo(t, d, 0)
	for _, round := range rounds {
		expect(last, 1, round)
	}
	if d.Machine().Round() < last {
		expect(last, 1, last)
	}
	moveTo(t, d, last+1)
	execute(t, d, "events") // a search backwards passes over what the journal has seen
	latest := rounds[max(len(rounds)-6, 0):]
	for _, round := range slices.Backward(latest) {
		expect(0, 1, round)
	}
	// A stop in the round of the limit still counts, from either side.
	moveTo(t, d, 0)
	expect(rounds[0], 1, rounds[0])
	moveTo(t, d, last+1)
	expect(rounds[len(rounds)-1], 1, rounds[len(rounds)-1])
	// In one search, what was learnt at the earlier hits is still in use at the last.
	if alone {
		execute(t, d, "goto 0", fmt.Sprint("ignore 1 ", len(rounds)-1))
		if found, err := d.RunThrough(t.Context(), last, 1); len(found) != 1 || d.Machine().Round() != rounds[len(rounds)-1] {
			t.Fatalf("%s: hit %d is in round %d, %v; want %d", name, len(rounds), d.Machine().Round(), err, rounds[len(rounds)-1])
		} else if got, want := found[0].Breakpoint.Saved.Hits, int64(2*len(rounds)+len(latest)+2); got != want {
			t.Fatalf("%s has counted %d hits, want %d", name, got, want)
		}
	}
}

func TestASearchFindsTheHitsOfAPlainScan(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	const last = 1000
	for name, setUp := range map[string][]string{
		"round robin": {"drop 1 2", "goto 130", "drop 3 2", "goto 301", "move 5 0.3 0.4", "goto 400", "crash 4"},
		"weak family": {"set label-max 30", "set c 2", "goto 9", "drop 2 1", "goto 410", "crash 4"},
	} {
		open := func(lines ...string) *command.Interpreter {
			return openWith(t, fiveInLine, "tree-cutter", slices.Concat(setUp, []string{"set violations pass"}, lines)...)
		}
		run := open().Run()
		plain := plainSearch{t: t, run: run, machines: everyRound(t, run, last)}
		searches := []struct {
			line string
			want hits
		}{
			{"break transmitted node 5", plain.events("transmitted", "event.node == 5")},
			{"break received node 2 if event.peer == 1", plain.events("received", "event.node == 2 && event.peer == 1")},
			{"watch tokens", plain.changes("tokens")},
			{`break transmitted if message.kind == "offer"`, plain.events("transmitted", `message.kind == "offer"`)},
			{"watch node(3).heard", plain.changes("node(3).heard")},
			{"break received if message.sinr > 9 && leaders < 5", plain.events("received", "message.sinr > 9 && leaders < 5")},
			{"break round 1000", hits{last: {describe(debug.Hit{})}}},
			{"break became-follower", plain.events("became-follower", "true")},
			{"watch [node(5).leader, round > 222]", plain.changes("[node(5).leader, round > 222]")},
			{"break transmitted node 1 if phase % 30 == 3", plain.events("transmitted", "event.node == 1 && phase % 30 == 3")},
			{"break received node 3 if execution == 1", plain.events("received", "event.node == 3 && execution == 1")},
		}
		for i, a := range searches {
			checkHits(t, open(a.line), name+": "+a.line, a.want, last, true)
			// Two breakpoints share one scan, which must look at the rounds of both.
			b, both := searches[(i+1)%len(searches)], maps.Clone(a.want)
			for round, found := range b.want {
				both[round] = slices.Concat(both[round], found)
			}
			checkHits(t, open(a.line, b.line), name+": "+a.line+", "+b.line, both, last, false)
		}
	}
}

func TestAnInvariantFailsInItsFirstFalseRoundByAnyRoute(t *testing.T) {
	t.Parallel()
	sources := []string{"followers < 2", "len(node(3).heard) == 0", "round != 77", "all(tokens, .at == .owner)", "phase < 7", "node(1).leader <= 1"}
	run := openWith(t, fiveInLine, "tree-cutter").Run()
	end := run.Schedule.Rounds
	plain := plainSearch{t: t, run: run, machines: everyRound(t, run, end)}
	var declare []string
	want := map[string]int64{}
	for i, source := range sources {
		declare = append(declare, fmt.Sprintf("invariant i%d %s", i, source))
		if rounds := slices.Sorted(maps.Keys(plain.changes(source))); len(rounds) > 0 {
			want[source] = rounds[0]
		}
	}
	for name, route := range map[string][]string{
		"declared first":  append(slices.Clone(declare), "goto end"),
		"declared last":   append([]string{"goto end"}, declare...),
		"declared midway": slices.Concat(declare[:3], []string{"goto 60", "goto 3"}, declare[3:], []string{"goto end"}),
		"by searching":    append(slices.Clone(declare), "continue 9"),
		"by events":       append(slices.Clone(declare), "step 999 event", "goto end"),
	} {
		got := map[string]int64{}
		for _, claim := range openWith(t, fiveInLine, "tree-cutter", route...).Claims() {
			if claim.Verdict == claims.Violated {
				got[claim.Statement] = claim.Round
			}
		}
		if !maps.Equal(got, want) || len(want) != len(sources)-1 {
			t.Errorf("%s: the invariants fail in %v, want %v", name, got, want)
		}
	}
	stops := slices.Compact(slices.Sorted(maps.Values(want)))
	d := openWith(t, fiveInLine, "tree-cutter", declare...)
	for _, stop := range stops {
		if execute(t, d, "continue"); d.Machine().Round() != stop {
			t.Fatalf("a search stops in round %d, want each of %v", d.Machine().Round(), stops)
		}
	}
	isEvent := func(m *engine.Machine) bool { return len(m.Events()) > 0 || slices.Contains(stops, m.Round()) }
	d = openWith(t, fiveInLine, "tree-cutter", declare...)
	checkSteps(t, d, debug.Stride{Unit: debug.ByEvent}, roundsWhere(plain.machines, isEvent))
}

// The same senders have had an execution with no such reception before the move, and each transmits several times.
func TestAMoveInsideAnExecutionBringsItsReceptions(t *testing.T) {
	d := openWith(t, fiveInLine, "tree-cutter", "set label-max 1000", "set c 3", "set violations pass")
	z := d.Run().Schedule.Z
	execute(t, d, fmt.Sprint("goto ", z+3), "move 5 0.3 0.4", "break received node 1 if event.peer == 5")
	plain := plainSearch{t: t, run: d.Run(), machines: everyRound(t, d.Run(), 3*z)}
	checkHits(t, d, "after the move", plain.events("received", "event.node == 1 && event.peer == 5"), 3*z, true)
}

// The first slot has no members after its first epoch, so its executions do not go round with the others' repeats.
func TestTheClockOfAnIdleSlotIsStillWatched(t *testing.T) {
	d := openWith(t, "line:n=3", "wakeup", "set awake all", "break if slot == 1 && execution == 5")
	stage := d.Run().Schedule.Stages[0]
	moveTo(t, d, stage.Before(stage.Slots[0].Period))
	for frame := stage.Slots[0].Period; frame < stage.Slots[0].Period+60; frame++ {
		place := stage.Place(0, frame)
		for position := int64(0); place.Step == 4 && position < d.Run().Schedule.Z; position++ {
			execute(t, d, "continue")
			if want := place.Round(position) - place.Part.Offset; d.Machine().Round() != want {
				t.Fatalf("it stops in round %d, want %d", d.Machine().Round(), want)
			}
		}
	}
}
