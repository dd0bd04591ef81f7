package protocols_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/protocols"
	"sinrdbg/sim"
)

const runningTime = "running-time"

// retimed changes the number of a procedure's phases, given n and the right number.
func retimed(name string, phases func(n, right int64) int64) edit {
	return inParts(name, func(parts []schedule.Part[state], i int) []schedule.Part[state] {
		// Wakeup's slots share their procedures, and each must be changed only once.
		changed, right := *parts[i].Procedure, parts[i].Phases
		changed.Phases = func(n int64) int64 { return phases(n, right(n)) }
		parts[i].Procedure = &changed
		return parts
	})
}

func runningTimeOf(m *engine.Machine) claims.Standing {
	return m.Ledger().Standings[m.Ledger().Index(runningTime)]
}

func TestRunningTimeCatchesMistakesInLoopsAndWaits(t *testing.T) {
	t.Parallel()
	oneMoreTurn := func(s *state) { s.Turns++ }
	for _, test := range []struct {
		name, protocol string
		edit           edit
		evidence       string
	}{
		{"a wait of 9490n² executions", "multi-broadcast", retimed("Wait", func(n, _ int64) int64 { return 9490 * n * n }),
			"Wait: the number of executions is 341,640, and should be 66,050"},
		{"no wait", "multi-broadcast", without("Wait"), "Wait: the number of executions is 0"},
		{"Wakeup is twice as long", "wakeup", inWakeup(func(s *stage) { s.Executions *= 2 }), "Wakeup: the number of rounds"},
		{"Wakeup is one execution short", "wakeup", inWakeup(func(s *stage) { s.Executions-- }), "Wakeup: the number of rounds"},
		{"a slot too few", "wakeup", inWakeup(func(s *stage) { s.Slots = s.Slots[:2] }), "slots is 2, and should be 3"},
		{"a slot too many", "wakeup", inWakeup(func(s *stage) {
			s.Slots = append(s.Slots, schedule.Slot[state]{Estimate: 16, Parts: s.Slots[0].Parts})
		}), "slots is 4, and should be 3"},
		{"a slot has four rounds", "wakeup", inWakeup(func(s *stage) { s.Width++ }), "rounds is 4, and should be 3"},
		{"a slot guesses 4^i", "wakeup", inWakeup(func(s *stage) { s.Slots[1].Estimate = 16 }), "Tree-Grower(4) in slot 2"},
		{"Tree-Cutter has the slot's third round", "wakeup", inWakeup(func(s *stage) { s.Slots[0].Parts[1].Offset++ }), "rounds before its own"},
		{"an epoch runs Tree-Grower twice", "wakeup", inWakeup(func(s *stage) {
			s.Slots[0].Parts = slices.Insert(s.Slots[0].Parts, 0, s.Slots[0].Parts[0])
		}), "before it in its epoch is 8, and should be 0"},
		{"a leader's loop is a turn too long", "backbone", paper(7, 1).then(oneMoreTurn), "in Backbone-Follower-Extended-Announce, leader 1"},
		{"a leader's loop has no turn", "multi-broadcast", paper(12, 3).then(func(s *state) { s.Turns = 0 }), "turns of its loop is 0"},
	} {
		t.Run(test.name, func(t *testing.T) {
			end, places := finishEdited(t, repaired(t, "line:n=6", test.protocol), test.edit)
			if text := checkViolated(t, end, runningTime); places == 0 || !strings.Contains(text, test.evidence) {
				t.Errorf("%d places changed, and the evidence is %q; want %q", places, text, test.evidence)
			}
		})
	}
}

// A run that stops at its goal must show the mistake too, even in a procedure that has yet to end.
func TestRunningTimeCatchesAMistakeOfOnePhaseInAnyProcedure(t *testing.T) {
	t.Parallel()
	for _, protocol := range registry.BuiltIn().Names() {
		s := repaired(t, "line:n=3", protocol)
		var names []string
		for _, stage := range scenariotest.Start(t, s).Schedule.Stages {
			for _, slot := range stage.Slots {
				for _, part := range slot.Parts {
					names = append(names, part.Name)
				}
			}
		}
		for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
			for _, extra := range []int64{1, -1} {
				change := retimed(name, func(_, right int64) int64 { return right + extra })
				if name == "Child-Count" && extra < 0 {
					change = without(name)
				}
				end, _ := finishEdited(t, s, change)
				text := checkViolated(t, end, runningTime)
				if goal, met := end.Goal(); !strings.Contains(text, name) || met && runningTimeOf(end).Round > goal {
					t.Errorf("%s with %+d phases of %s: %q in round %d; the goal is in round %d", protocol, extra, name, text, runningTimeOf(end).Round, goal)
				}
			}
		}
	}
}

func TestRunningTimeHoldsWhateverElseGoesWrong(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	printed := [][]string{nil, protocols.Faults(), {"mute-leader"}, {"stage-drift", "old-parent"}, {"stale-children", "deaf-winner"}}
	for _, protocol := range registry.BuiltIn().Names() {
		for i, n := range []int{1, 2, 3, 4, 7, 8, 9, 15, 16, 17} {
			s := scenariotest.Load(t, fmt.Sprintf("uniform:n=%d,degree=5,labels=300,seed=%d", n, i), protocol)
			s.AsPrinted, s.Family.C = printed[i%len(printed)], []int64{8, 1, 2, 300}[i%4]
			last := s.Nodes[n-1].Label
			if i%3 == 2 {
				s.Awake = []sim.Label{last}
			}
			run := scenariotest.Start(t, s)
			crashed, err := run.Branch(t.Context(), whatif.Intervention{Kind: whatif.Crash, Node: last, Round: run.Family.Length() * int64(3*n)})
			if err != nil {
				t.Fatal(err)
			}
			for _, run := range []*engine.Run{run, crashed} {
				if got := runningTimeOf(scenariotest.Finish(t, run)); got.Verdict != claims.Holds {
					t.Errorf("%s on %d nodes: %v, %q", protocol, n, got.Verdict, got.Text)
				}
			}
		}
	}
}

func TestTheRunningTimeSheetDerivesTheTotal(t *testing.T) {
	for protocol, wants := range map[string][]string{
		// (10454·6 + 9471)·6 and 24·6·2040·6·3·3 rounds.
		"multi-broadcast":  {"n = 6. For N = 6", "z = 6 rounds", "the whole run 433,170", "Departure stage-drift", "9490n + 9471"},
		"wakeup":           {"the whole run 15,863,040", "⌊lg n⌋ + 1 = 3 slots"},
		"backbone-traffic": {"the whole run 7,926", "Departure: the paper runs Algorithms 11 and 12 for ever"},
	} {
		result, err := scenariotest.Open(t, scenariotest.Load(t, "line:n=6", protocol)).Exec(t.Context(), "explain running-time case 1")
		if err != nil {
			t.Fatal(err)
		}
		got := strings.Join(strings.Fields(result.Output.String()), " ")
		for _, want := range wants {
			if !strings.Contains(got, want) {
				t.Errorf("%s: %q is missing from: %s", protocol, want, got)
			}
		}
	}
}
