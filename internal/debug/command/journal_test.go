package command_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
)

func printed(t *testing.T, d *command.Interpreter, line string) string {
	t.Helper()
	result, err := d.Exec(t.Context(), line)
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return result.Output.String()
}

// answers puts every question about the past of one node to a session.
func answers(t *testing.T, d *command.Interpreter, node int32) string {
	t.Helper()
	net := d.Run().Net
	label, neighbour := net.Labels[node], net.Labels[net.Neighbours(node)[0]]
	do(t, d, fmt.Sprint("select ", label))
	details, err := d.Details(t.Context(), debug.DetailsRequest{Thread: debug.OfNode})
	if err != nil {
		t.Fatal(err)
	}
	trail, err := d.Trail(t.Context(), debug.Overlay{Kind: debug.TrailOverlay, Owner: label})
	if err != nil {
		t.Fatal(err)
	}
	all := fmt.Sprintln(details.LastChange, details.Inbox, *trail)
	for _, entry := range details.Log {
		if entry.Round <= details.Round {
			all += fmt.Sprintln(entry.Round, entry.Text)
		}
	}
	for _, line := range []string{
		"history", "inbox", "why not", "sequence", "sequence election", fmt.Sprint("sequence token ", label), fmt.Sprint("events node ", label),
		fmt.Sprintf("why %d parent", label), fmt.Sprintf("why %d heard", label), fmt.Sprintf("why %d awake", label),
		fmt.Sprint("why not heard ", neighbour, label), fmt.Sprint("why heard ", neighbour, label),
		"follow", "follow", "where", "rev continue", "back 3 event", "where",
	} {
		// A refusal is an answer too: not every protocol has elections.
		result, err := d.Exec(t.Context(), line)
		all += fmt.Sprintln(line, result.Output.String(), result.Stop, err)
	}
	return all
}

func openWithMemory(t *testing.T, s *scenario.Scenario, bytes int64) *command.Interpreter {
	t.Helper()
	d, err := command.New(t.Context(), s, debug.Options{Protocols: registry.BuiltIn(), Budget: bytes})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestAnAnswerDependsOnTheRunAndTheCursorAlone(t *testing.T) {
	routes := []struct {
		memory int64
		// lines have ROUND for the round.
		lines    string
		reviewed bool
	}{
		{memory: 0, lines: "goto ROUND"},
		{memory: 200 << 10, lines: "goto end; goto ROUND"},
		{memory: 1 << 20, lines: "goto ROUND; back 2 phase; step execution; step; goto ROUND"},
		{memory: engine.DefaultBudget, lines: "goto ROUND; set alpha 4.5; undo; goto ROUND"},
		{memory: engine.DefaultBudget, lines: "goto ROUND", reviewed: true},
	}
	for _, test := range scenariotest.Sample([]struct{ source, protocol, setup string }{
		{"election", "", "goto 900; crash 9; goto 2000; crash 4"},
		{"uniform:n=30,degree=10,seed=3", "backbone", "goto 0"},
		{"line:n=9", "token-transfer", "goto 3000; crash 4"},
		{"line:n=7", "multi-broadcast", "goto 0"},
		{"uniform:n=12,degree=5,seed=2", "wakeup", "goto 0"},
	}, 5) {
		t.Run(test.source, func(t *testing.T) {
			t.Parallel()
			start := func(memory int64) *command.Interpreter {
				d := openWithMemory(t, scenariotest.Load(t, test.source, test.protocol), memory)
				do(t, d, append(strings.Split(test.setup, "; "), "break leader-elected")...)
				return d
			}
			scout, random := start(engine.DefaultBudget), rand.New(rand.NewPCG(1, 2))
			scout.Explore(t.Context())
			spans, explored := scout.Run().Activity()
			for i := range scenariotest.Effort(4, 2) {
				node, span := random.Int32N(int32(scout.Run().Net.Len())), spans[random.IntN(len(spans))]
				// Every other round lies past its span, and so often in a repeat.
				round := fmt.Sprint(min(span.From+random.Int64N((span.To-span.From)*int64(1+i%2*40)), explored))
				// The scout has whatever its earlier questions left behind.
				do(t, scout, "goto "+round)
				want := answers(t, scout, node)
				for _, route := range routes {
					d := start(route.memory)
					for line := range strings.SplitSeq(strings.ReplaceAll(route.lines, "ROUND", round), "; ") {
						do(t, d, line)
						if _, err := d.Details(t.Context(), debug.DetailsRequest{Thread: debug.OfNode}); err != nil {
							t.Fatal(err)
						}
					}
					if route.reviewed && (!d.Explore(t.Context()) || !d.Review(t.Context())) {
						t.Fatal("the review failed")
					}
					if got := answers(t, d, node); got != want {
						t.Fatalf("round %s, node %d, by %+v:\n%s", round, node, route, firstDifference(got, want))
					}
				}
			}
		})
	}
}

func firstDifference(got, want string) string {
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			return fmt.Sprintf("got  %s\nwant %s", gotLines[i], wantLines[i])
		}
	}
	return fmt.Sprintf("got %d lines, want %d", len(gotLines), len(wantLines))
}

func TestAChartFindsAnElectionHoweverLongAgo(t *testing.T) {
	scenariotest.Slow(t)
	for _, memory := range []int64{1 << 20, engine.DefaultBudget} {
		s := scenariotest.Load(t, "clusters:n=300,seed=64", "backbone")
		s.Family.C = 3
		got := do(t, openWithMemory(t, s, memory), "goto 266739", "sequence election")
		if !strings.Contains(got, "election in Tree-Cutter phase") {
			t.Errorf("with %d bytes: %s", memory, got)
		}
	}
}

func TestAChartIsTheSameAfterSetAndUndo(t *testing.T) {
	d := open(t, scenariotest.Load(t, "gossip", ""))
	want := do(t, d, "goto 2582436", "sequence node 12")
	if got := do(t, d, "set alpha 4.5", "undo", "sequence node 12"); got != want {
		t.Error(firstDifference(got, want))
	}
}

func TestTheLastMessageMayBeARepeat(t *testing.T) {
	d := open(t, scenariotest.Load(t, "pair", "token-transfer"))
	if got := do(t, d, "goto end", "why not heard 1 2"); !strings.Contains(got, "last in round 4,077") {
		t.Error(got)
	}
	if got := do(t, d, "inbox 2"); !strings.Contains(got, "4,077") || strings.Count(got, "repeat") != 1 {
		t.Error(got)
	}
}

func TestOnALargeNetworkAnAnswerNamesTheSlotsThatItLeavesOut(t *testing.T) {
	d := open(t, scenariotest.Load(t, "uniform:n=251,degree=8,seed=1", "wakeup"))
	do(t, d, "goto end")
	for _, question := range []string{"history 7", "why not 7 leader"} {
		one, all := printed(t, d, question), printed(t, d, question+" all")
		if !strings.Contains(one, question+" all adds slots 1, 2, ") || strings.Contains(all, "all adds") {
			t.Errorf("%s:\n%s\nand with all:\n%s", question, one, all)
		}
		hasFirstSlot := func(text string) bool { return strings.Contains(text, "slot 1 ") || strings.Contains(text, "slot 1:") }
		if !hasFirstSlot(all) || len(one) >= len(all) {
			t.Errorf("%s all adds nothing", question)
		}
	}
}
