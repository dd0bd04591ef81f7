package command_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/scenariotest"
)

func printed(t *testing.T, d *command.Interpreter, line string) string {
	t.Helper()
	result, err := d.Exec(t.Context(), line)
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return result.Output.String()
}

// One session has explored and reviewed its run. The other keeps no history, and so replays each answer from round 0.
func TestTheJournalChangesNoAnswer(t *testing.T) {
	for _, test := range []struct {
		source, protocol string
		setup            []string
	}{
		{source: "uniform:n=20,degree=6,seed=2", protocol: "wakeup"},
		{source: "uniform:n=40,degree=10,seed=3", protocol: "backbone"},
		{source: "line:n=9", protocol: "multi-broadcast"},
		{source: "line:n=9", protocol: "token-transfer", setup: []string{"goto 300", "crash 4"}},
	} {
		kept := open(t, scenariotest.Load(t, test.source, test.protocol))
		bare := open(t, scenariotest.Load(t, test.source, test.protocol))
		bare.Branches.SetBudget(0)
		both := []*command.Interpreter{kept, bare}
		for _, d := range both {
			do(t, d, append(test.setup, "break leader-elected")...)
		}
		kept.Explore(t.Context())
		spans, _ := kept.Run().Activity()
		random, net := rand.New(rand.NewPCG(1, 2)), kept.Run().Net
		for i := range 6 {
			node, span := random.Int32N(int32(net.Len())), spans[random.IntN(len(spans))]
			// Every other round lies past its span, and so often in a repeat.
			round := min(span.From+random.Int64N((span.To-span.From)*int64(1+i%2*40)), kept.Run().Explored())
			label, neighbour := net.Labels[node], net.Labels[net.Neighbours(node)[0]]
			for _, d := range both {
				do(t, d, fmt.Sprint("goto ", round), fmt.Sprint("select ", label))
			}
			if i%3 > 0 && !kept.Review(t.Context()) {
				t.Fatal("the review failed")
			}
			var answers [2]string
			for side, d := range both {
				details, err := d.Details(t.Context(), debug.DetailsRequest{})
				if err != nil {
					t.Fatal(err)
				}
				answers[side] = fmt.Sprintln(details.LastChange, details.Inbox)
				for _, line := range []string{
					"history", "why not", fmt.Sprintf("why %d parent", label), fmt.Sprint("why not heard ", neighbour, label),
					fmt.Sprint("events node ", label), "rev continue", "back 3 event", "where",
				} {
					answers[side] += printed(t, d, line)
				}
			}
			if answers[0] != answers[1] {
				t.Fatalf("%s, round %d, node %d:\nwith a journal\n%s\nwithout\n%s", test.protocol, round, label, answers[0], answers[1])
			}
		}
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
