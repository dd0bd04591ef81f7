package expr_test

import (
	"fmt"
	"slices"
	"testing"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/sim"
)

// Each source stands alone, since one that reads more would be told of changes that another must find for itself.
var trackedSources = []string{
	"awake", "leaders", "followers", "goal_round", `claim("forest")`,
	"node(2)", "node(2).type", "node(1).children", "node(2).x", "node(4).crashed", "node(4).woke_round", "node(2).my_leader",
	"[node(1).heard, node(4).heard]", "node(1 + awake % 4).heard", "node(max(node(2).leader, 1)).tokens",
	"[node(1).leader, leaders]", "[node(1).leader, count(nodes, .leader > 1)]", `get($env, "leaders")`, "toJSON(node(3))",
	`count(nodes, .type == "neutral")`, "all(nodes, .leader <= 1)", "any(nodes, .crashed)", "one(nodes, len(.tokens) > 0)",
	"none(nodes, len(.heard) > 1)", "len(filter(nodes, .x > 0.5))", "map(nodes, .leader)", "sum(nodes, len(.children))",
	"map(nodes, .degree)", "map(nodes, #index + .leader)", "map(nodes, .leader + leaders)", "count(nodes, .label > awake)",
	"let least = followers; count(nodes, .label > least)", "count(nodes, let own = .leader; own > 1)",
	"count(nodes, .label <= count(nodes, .leader > 0))", "count(nodes, any(.slots, len(.children) > 0))",
	"map(nodes, node(1 + .label % 4).heard)", "count(nodes, .leader != 0 && len(node(.leader).tokens) > 0)",
	"sum(nodes, sum(.neighbours, len(node(#).children)))", "count(nodes, distance(.label, 2) < 0.7)",
	// These have no value for some members, in some rounds.
	"map(nodes, node(.leader).label)", "any(nodes, .label == 1 && .leader > 0 || node(.leader).crashed)",
	"tokens", "len(tokens)", "map(tokens, .at)", "count(tokens, .at != .owner)", "all(tokens, .at == .owner)",
	"count(tokens, len(node(.owner).visited) > 1)",
	"boxes", "len(boxes)", "map(boxes, .leaders)", "map(boxes, .tokens)", "all(boxes, .leaders <= 1)", "box(0, 0)", "box(0, 0).tokens",
}

type change struct {
	round int64
	value string
}

// changes lists the values of one expression, each with the first round that has it.
type changes []change

func (c *changes) note(round int64, value string, err error) {
	if err != nil {
		value = "an error"
	}
	if len(*c) == 0 || (*c)[len(*c)-1].value != value {
		*c = append(*c, change{round: round, value: value})
	}
}

func in(m *engine.Machine) expr.Context {
	return expr.Context{Machine: m, Name: func(int32) string { return "" }}
}

func compile(t *testing.T, scope *expr.Scope, source string) *expr.Expression {
	t.Helper()
	x, err := scope.Compile(source)
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	return x
}

// scan shows look round 0, and then the rounds that the probe asks for.
func scan(t *testing.T, run *engine.Run, last int64, probe engine.Probe, look func(*engine.Machine)) {
	t.Helper()
	probe.Begin = func(m *engine.Machine) error {
		look(m)
		return nil
	}
	probe.Look = func(m *engine.Machine) (engine.Answer, error) {
		look(m)
		return engine.Count, nil
	}
	if err := run.Scan(t.Context(), 0, last, probe); err != nil {
		t.Fatal(err)
	}
}

// disturbed returns a run in which node 2 moves, and node 4 wakes and then crashes, and the last round of some frames.
func disturbed(t *testing.T, source, protocol string, frames int64) (run *engine.Run, last int64) {
	t.Helper()
	s := scenariotest.Load(t, source, protocol)
	if protocol == "wakeup" {
		s.Awake = []sim.Label{1, 2, 3}
	}
	run = scenariotest.Start(t, s)
	last = min(frames*run.Schedule.Stages[0].FrameRounds(), run.Schedule.Rounds)
	for _, change := range []whatif.Intervention{
		{Kind: whatif.Move, Round: last / 3, Node: 2, To: sinr.Point{X: 0.3, Y: 0.4}},
		{Kind: whatif.Wake, Round: last / 2, Node: 4},
		{Kind: whatif.Crash, Round: last * 2 / 3, Node: 4},
	} {
		var err error
		if run, err = run.Branch(t.Context(), change); err != nil {
			t.Fatal(err)
		}
	}
	return run, last
}

func TestATrackerSeesEveryChangeOfAPlainEvaluation(t *testing.T) {
	scenariotest.Slow(t)
	varies := map[string]bool{}
	for _, test := range []struct {
		source, protocol string
		frames           int64
		// only, if set, are the sources to track.
		only []string
	}{
		{source: "line:n=6,spacing=0.45,seed=2", protocol: "tree-cutter", frames: 264},
		{source: "line:n=4,spacing=0.45", protocol: "wakeup", frames: 600},
		// The first slot's epoch ends, and its members leave with their tokens.
		{source: "line:n=4,spacing=0.45", protocol: "wakeup", frames: 2050, only: []string{"len(tokens)"}},
	} {
		run, last := disturbed(t, test.source, test.protocol, test.frames)
		scope := expr.NewScope(run)
		for _, source := range trackedSources {
			if test.only != nil && !slices.Contains(test.only, source) {
				continue
			}
			x := compile(t, scope, source)
			var got, want changes
			scan(t, run, last, engine.Probe{Depth: engine.Changes, Clocked: true}, func(m *engine.Machine) {
				value, err := x.Print(t.Context(), in(m))
				want.note(m.Round(), value, err)
			})
			tracker, watch := x.Track(), x.Watch()
			watch.Looks = true
			scan(t, run, last, engine.Probe{Watch: &watch, Marks: x.Marks}, func(m *engine.Machine) {
				if tracker.Note(m.Round(), m.TakeTouched()); tracker.Stale() {
					value, err := tracker.Print(t.Context(), in(m))
					got.note(m.Round(), value, err)
				}
			})
			if !slices.Equal(got, want) {
				t.Errorf("%s in %s: %s", source, test.protocol, firstDifference(got, want))
			}
			varies[source] = varies[source] || len(want) > 1
		}
	}
	for _, source := range trackedSources {
		if !varies[source] {
			t.Errorf("%s never changes, so it tests nothing", source)
		}
	}
}

func firstDifference(got, want changes) string {
	same := 0
	for same < min(len(got), len(want)) && got[same] == want[same] {
		same++
	}
	return fmt.Sprintf("change %d is %v, want %v", same, got[same:min(same+1, len(got))], want[same:min(same+1, len(want))])
}

// A search skips the rounds in which an expression says that it cannot change, and the repeats of one that says it repeats.
func TestTheClockChangesAValueOnlyWhenTheExpressionSaysItCan(t *testing.T) {
	sources := []string{
		"round < 50", "50 < round", "round <= 50.5", "round == 70", "70 != round", "round in 30..90", "round > 20 && round < 80",
		"round > 20 && round % 7 == 0", "round > n", "-round < -50", "let r = round; r > 60", "$env.round > 45", "round in [33, 66]",
		"round", "slot", "epoch", "procedure", "phase", "execution", "position", "[position, phase]", "[phase, leaders > n]",
	}
	for _, protocol := range []string{"tree-cutter", "wakeup"} {
		run := scenariotest.Start(t, scenariotest.Load(t, "line:n=2", protocol))
		scope, frame := expr.NewScope(run), int(run.Schedule.Stages[0].FrameRounds())
		for _, source := range sources {
			x := compile(t, scope, source)
			var values []string
			scan(t, run, min(run.Schedule.Rounds, 400), engine.Probe{Depth: engine.EveryRound, Clocked: true}, func(m *engine.Machine) {
				value, _ := x.Print(t.Context(), in(m))
				values = append(values, value)
			})
			marked := func(after, upTo int) bool {
				return slices.ContainsFunc(x.Marks, func(mark int64) bool { return int64(after) < mark && mark <= int64(upTo) })
			}
			for round := 2; round < len(values); round++ {
				if !x.Ticks() && values[round] != values[round-1] && !marked(round-1, round) {
					t.Fatalf("%s in %s changes in round %d, and has the marks %v", source, protocol, round, x.Marks)
				}
				if before := round - frame; x.Repeats(false) && before > 0 && values[round] != values[before] && !marked(before, round) {
					t.Fatalf("%s in %s does not repeat in round %d", source, protocol, round)
				}
			}
		}
	}
}
