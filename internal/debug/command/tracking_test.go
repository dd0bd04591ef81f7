package command_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
)

// changesOf evaluates expressions from scratch in each round up to the cursor in which anything is due, and lists where they change.
func changesOf(t *testing.T, d *command.Interpreter, sources []string) map[string][]int64 {
	t.Helper()
	changes, last := map[string][]int64{}, map[string]string{}
	compiled := map[string]*expr.Expression{}
	for _, source := range sources {
		var err error
		if compiled[source], err = d.Scope.Compile(source); err != nil {
			t.Fatal(err)
		}
	}
	version := int64(-1)
	look := func(m *engine.Machine) (engine.Answer, error) {
		for source, e := range compiled {
			if e.Steady() && len(e.Marks) == 0 && m.Version() == version && m.Round() != m.Stage().Start && !endsExecution(m) {
				continue
			}
			value, err := e.Print(t.Context(), expr.Context{Machine: m, Name: func(int32) string { return "" }})
			if err != nil {
				return engine.Stop, err
			}
			if value != last[source] && m.Round() > 0 {
				changes[source] = append(changes[source], m.Round())
			}
			last[source] = value
		}
		version = m.Version()
		return engine.Count, nil
	}
	probe := engine.Probe{Depth: engine.Changes, Clocked: true, Look: look}
	probe.Begin = func(m *engine.Machine) error {
		_, err := look(m)
		return err
	}
	if err := d.Run().Scan(t.Context(), 0, d.Cursor.Round(), probe); err != nil {
		t.Fatal(err)
	}
	return changes
}

func endsExecution(m *engine.Machine) bool {
	place, _ := m.Run().Schedule.Locate(m.Round())
	return place.LastRound() == m.Round()
}

// A search keeps aggregates up to date, and lets quiet slots lag. Neither may change where it stops.
func TestTrackedExpressionsChangeWhenFreshOnesDo(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	sources := []string{
		"[leaders, followers, awake]",
		`count(nodes, .type == "neutral")`,
		"count(nodes, len(.heard) > 0)",
		`count(nodes, .leader != 0 && node(.leader).type == "leader")`,
		`[all(nodes, .awake), any(nodes, .crashed), one(nodes, .type == "leader"), none(nodes, len(.tokens) > 0)]`,
		"count(nodes, any(.slots, len(.children) > 0))",
		"let least = leaders; count(nodes, .label > least)",
		"len(filter(nodes, .x > 1)) + len(tokens)",
		"count(tokens, .at != .owner)",
		"map(tokens, .at)",
		"[max(map(nodes, len(.children))), sum(boxes, .leaders), sort(map(nodes, -.leader))]",
		"map(nodes, .type)",
		"[count(boxes, .leaders > 0), count(boxes, .tokens > 0)]",
		"box(1, 0)",
		"node(2).heard",
		// The first node decides, so the error at the others is never reached.
		"[any(nodes, .label == 1 || node(.label * 0).awake), followers]",
		`[claim("forest"), goal_round]`,
	}
	for name, setUp := range map[string][]string{
		"uniform:n=9,degree=5,seed=3 wakeup":       {"goto 3000", "crash 7", "goto 90000", "move 4 1.5 0.2", "goto 400000"},
		"uniform:n=25,degree=9,seed=1 tree-cutter": {"set c 1", "goto end"},
		"line:n=3 backbone-traffic":                {"goto end"},
	} {
		source, protocol, _ := strings.Cut(name, " ")
		d := open(t, scenariotest.Load(t, source, protocol))
		do(t, d, append([]string{"set violations pass"}, setUp...)...)
		end := d.Cursor.Round()
		for watched, want := range changesOf(t, d, sources) {
			do(t, d, "delete", "goto 0", "watch "+watched)
			checkWatch(t, d, name+": "+watched, want, end)
		}
	}
}

// checkWatch follows the first stops forwards and the last ones backwards, and counts them all.
func checkWatch(t *testing.T, d *command.Interpreter, name string, want []int64, end int64) {
	t.Helper()
	followed := scenariotest.Effort(12, 3)
	var got, back []int64
	for range min(len(want), followed) {
		do(t, d, "continue")
		got = append(got, d.Cursor.Round())
	}
	do(t, d, fmt.Sprint("goto ", end))
	earlier := slices.DeleteFunc(slices.Clone(want), func(round int64) bool { return round == end })
	for range min(len(earlier), followed) {
		do(t, d, "rev continue")
		back = slices.Insert(back, 0, d.Cursor.Round())
	}
	if !slices.Equal(got, want[:len(got)]) || !slices.Equal(back, earlier[len(earlier)-len(back):]) {
		t.Errorf("%s stops at %v … %v, want %v … %v", name, got, back, want[:len(got)], earlier[len(earlier)-len(back):])
	}
	do(t, d, "goto 0", fmt.Sprint("ignore ", d.Breakpoints[0].Saved.ID, " ", len(want)-1), "continue")
	if last := want[len(want)-1]; d.Cursor.Round() != last {
		t.Errorf("%s: hit %d is in round %d, want %d", name, len(want), d.Cursor.Round(), last)
	}
}

func TestAnInvariantStopsASearchWithoutRunningOn(t *testing.T) {
	d := open(t, scenariotest.Load(t, "gossip", ""))
	do(t, d, "invariant few leaders == n", "continue")
	if round := d.Cursor.Round(); round == 0 || d.Run().Explored() != round {
		t.Errorf("stopped in round %d, having run to round %d", round, d.Run().Explored())
	}
}

// A search remembers which sets of transmitters cannot hit. Here the same rounds are found from the channel itself.
func TestConditionsOnMessagesMissNoRound(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	d := open(t, scenariotest.Load(t, "weak-family", ""))
	do(t, d, "set violations pass", "goto 20", "drop 3 6", "goto 400", "crash 13", "goto 1500", "move 4 1 1", "goto 4000")
	for trigger, condition := range map[string]string{
		"received":    "message.sinr < 1.7",
		"collision":   `message.kind == "offer" && leaders > 2`,
		"transmitted": `event.node == 3 && message.text contains "13"`,
	} {
		e, err := d.Scope.Condition(condition)
		if err != nil {
			t.Fatal(err)
		}
		var want []int64
		for round := range int64(4000) {
			m := scenariotest.At(t, d.Run(), round+1)
			if slices.ContainsFunc(m.Channel().Events(), func(event record.Event) bool {
				holds, _ := e.Test(t.Context(), expr.Context{Machine: m, Event: event})
				return holds && event.Kind.Name == trigger
			}) {
				want = append(want, round+1)
			}
		}
		if len(want) == 0 {
			t.Fatalf("%s never holds, so it tests nothing", condition)
		}
		do(t, d, "delete", "goto 0", "break "+trigger+" if "+condition)
		checkWatch(t, d, condition, want, 4000)
	}
}
