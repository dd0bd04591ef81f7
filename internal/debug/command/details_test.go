package command_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/scenariotest"
)

func TestDetailsDoNotDependOnTheRoute(t *testing.T) {
	moves := []string{"step", "back", "step 3 event", "back event", "step transmission", "step phase", "back execution", "step procedure"}
	for _, name := range []string{"election", "wave", "gossip"} {
		walker, random, changes := open(t, scenariotest.Load(t, name, "")), rand.New(rand.NewPCG(1, 2)), map[int64]bool{}
		describe := func(d *command.Interpreter) string {
			details, err := d.Details(t.Context(), debug.DetailsRequest{})
			if err != nil {
				t.Fatal(err)
			}
			changes[details.Changed] = true
			return fmt.Sprint(details.LastChange, details.Inbox)
		}
		view := []string{"select next"}
		if name == "wave" {
			view = append(view, "slot 1")
		}
		do(t, walker, view...)
		for range scenariotest.Effort(80, 16) {
			do(t, walker, moves[random.IntN(len(moves))])
			direct := open(t, scenariotest.Load(t, name, ""))
			do(t, direct, fmt.Sprint("goto ", walker.Machine().Round()), fmt.Sprint("select ", walker.Machine().Net().Labels[walker.View(t.Context()).Selected]))
			do(t, direct, view[1:]...)
			if walked, straight := describe(walker), describe(direct); walked != straight {
				t.Fatalf("%s, round %d:\nwalked   %s\nstraight %s", name, walker.Machine().Round(), walked, straight)
			}
		}
		if len(changes) < 3 {
			t.Errorf("%s: the walk saw only %d changes", name, len(changes))
		}
	}
}
