package protocols_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/table"
	"sinrdbg/sim"
)

const beforeColumn, afterColumn = 1, 5

// phaseSteps yields a claim's step for each phase of a procedure in the first stage, with the case judged as that phase ends.
// Of the repeats it takes the first and the last.
func phaseSteps(t *testing.T, run *engine.Run, claim string, procedure int, visit func(step, judged *claims.Worksheet)) {
	t.Helper()
	stage := run.Schedule.Stages[0]
	part := stage.Slots[0].Parts[procedure]
	settled := false
	for phase := range part.Phases {
		first := part.First + phase*part.Steps
		if !settled || phase == part.Phases-1 {
			step, judged := stepAndCase(t, run, claim, 0, stage.Place(0, first), stage.Place(0, first+part.Steps-1))
			settled = strings.Contains(step.Text, "repeats")
			visit(step, judged)
		}
	}
}

// stepAndCase returns a node's step, and the case that is judged for it at the end, which is nil in a repeat.
func stepAndCase(t *testing.T, run *engine.Run, claim string, node int32, first, last schedule.Place) (step, judged *claims.Worksheet) {
	t.Helper()
	step, err := run.ExplainStep(t.Context(), claim, node, first, last)
	if err != nil {
		t.Fatal(err)
	}
	hear := func(r claims.Record) *claims.Worksheet {
		if r.Concerns == claims.Elsewhere {
			return nil
		}
		judged = &claims.Worksheet{}
		return judged
	}
	listener := claims.Listener{Claim: slices.Index(run.ClaimIDs(), claim), Node: node, Hear: hear}
	if err := run.CasesIn(t.Context(), last.LastRound(), listener); err != nil {
		t.Fatal(err)
	}
	return step, judged
}

// leadColumn gives a column of the step's table as data, by the row's subject. What is empty or 0 is left out.
func leadColumn(step *claims.Worksheet, index int) map[string]string {
	values := map[string]string{}
	for _, row := range step.Sections[0].Rows {
		if value := row.Cells[index].As("").String(); value != "0" && value != "-" {
			values[row.Cells[0].String()] = value
		}
	}
	return values
}

func boxCounts(sheet *claims.Worksheet) map[string]int {
	counts := map[string]int{}
	for _, box := range sheet.PerBox {
		if box.Count > 0 {
			counts[box.Box.String()] = box.Count
		}
	}
	return counts
}

func TestEachStepEndsWhereTheJudgementAndTheNextStepBegin(t *testing.T) {
	for seed := range scenariotest.Effort(4, 1) {
		source := fmt.Sprintf("uniform:n=%d,degree=%d,seed=%d", 12+seed, 4+seed, seed+1)
		run := scenariotest.Start(t, scenariotest.Load(t, source, "tree-cutter"))
		for _, test := range []struct {
			claim     string
			procedure int
			// subject, if set, is the one row that every step has.
			subject string
		}{{"grower-progress", 0, "children"}, {"one-leader-per-box", 1, ""}, {"tokens-per-box", 1, ""}, {"cutter-progress", 1, "neutral"}} {
			var after map[string]string
			changes, compared := 0, 0
			phaseSteps(t, run, test.claim, test.procedure, func(step, judged *claims.Worksheet) {
				where := fmt.Sprintf("%s on %s, in round %d", test.claim, source, step.Round)
				if step.Verdict != claims.Holds || hasFailingRow(step) {
					t.Fatalf("%s: %v, %s", where, step.Verdict, step.Text)
				}
				before := leadColumn(step, beforeColumn)
				if after != nil && (test.subject == "" && !maps.Equal(before, after) || before[test.subject] != after[test.subject]) {
					t.Errorf("%s begins with %v, and the step before ended with %v", where, before, after)
				}
				after = leadColumn(step, afterColumn)
				changes += len(step.Nodes)
				if judged == nil || judged.Vacuous {
					return
				}
				compared++
				switch {
				case test.procedure == 0:
					if !slices.Equal(step.Nodes, judged.Nodes) {
						t.Errorf("%s silences %v, and the judged case %v", where, step.Nodes, judged.Nodes)
					}
				case step.Value != judged.Value || !maps.Equal(boxCounts(step), boxCounts(judged)):
					t.Errorf("%s ends with %v and %v, and is judged with %v and %v", where, step.Value, step.PerBox, judged.Value, judged.PerBox)
				}
			})
			if changes == 0 || compared == 0 {
				t.Errorf("%s on %s had %d changes and %d judged cases", test.claim, source, changes, compared)
			}
		}
	}
}

func TestAnEpochsStepAgreesWithItsJudgement(t *testing.T) {
	compared := 0
	for seed := range scenariotest.Effort(6, 2) {
		run := scenariotest.Start(t, scenariotest.Load(t, fmt.Sprintf("uniform:n=12,degree=5,seed=%d", seed+1), "wakeup"))
		var cases []claims.Record
		hear := func(r claims.Record) (*claims.Worksheet, bool) { cases = append(cases, r); return nil, true }
		search := engine.CaseSearch{Claim: slices.Index(run.ClaimIDs(), "epoch-success"), First: 1, Until: run.Schedule.Rounds, Hear: hear}
		if err := run.FindCases(t.Context(), search); err != nil {
			t.Fatal(err)
		}
		for _, r := range cases {
			node, _ := run.Net.Index(r.Nodes[0])
			step, _ := stepAndCase(t, run, "epoch-success", node, r.Place.Stage.Place(r.Slot, r.Place.EpochStart()), r.Place)
			if r.Verdict == claims.Holds {
				compared++
			}
			if step.Verdict != r.Verdict || step.Held && !r.Held || step.Held == hasFailingRow(step) {
				t.Errorf("seed %d, round %d: the step is %v (%s), and the case %v", seed+1, r.Round, step.Verdict, step.Text, r.Verdict)
			}
		}
	}
	if compared == 0 {
		t.Error("no epoch was within the premises")
	}
}

func TestEachStepCanFail(t *testing.T) {
	for _, test := range []struct{ source, commands, want string }{
		{"election", "goto 728; drop 9 12; goto 732; explain Inv1 step", "✗ Lemma 8: so does 9, in range"},
		{"election", "goto 744; drop 9 4; explain Inv2 step", "✗ Lemma 9: it never arrives"},
		{"election", "goto 728; crash 12; explain Inv1 step", "✗ Lemma 7: it is left undecided"},
		{"election", "goto 600; crash 10; explain Inv1 step", "✗ Lemma 8: new leader 1 is in range"},
		{"election", "goto 744; crash 4; explain Lemma 11 step", "✗ Lemma 9: it never arrives"},
		{"line:n=6,labels=50", "set protocol tree-grower; set ssf-c 1; goto 16; explain Lemma 6 step", "✗ Lemma 5: no two hear each other"},
		{"line:n=2", "set protocol wakeup; crash 1; explain Lemma 2 step", "✗ Lemma 2: it has a neighbour in the set"},
	} {
		debugger := scenariotest.Open(t, scenariotest.Load(t, test.source, ""))
		var step *claims.Worksheet
		for line := range strings.SplitSeq(test.commands, "; ") {
			result, err := debugger.Exec(t.Context(), line)
			if err != nil {
				t.Fatalf("%s: %v", line, err)
			}
			if result.Explanation != nil {
				step = result.Explanation.Sheet
			}
		}
		refuses := func(row claims.Row) bool {
			return row.Fails && slices.ContainsFunc(row.Cells, func(c table.Cell) bool { return strings.Contains(c.String(), test.want) })
		}
		if step == nil || step.Verdict != claims.Violated || !slices.ContainsFunc(step.Sections[0].Rows, refuses) {
			t.Errorf("%s on %s has no violation with %q", test.commands, test.source, test.want)
		}
	}
}

func TestLemma11CountsACreationAsAReceipt(t *testing.T) {
	end := scenariotest.Finish(t, scenariotest.Start(t, scenariotest.Load(t, "election", "token-transfer")))
	sheet, err := end.Run().Explain(t.Context(), "cutter-progress", end.Ledger().Standings[end.Ledger().Index("cutter-progress")].CaseID)
	if err != nil {
		t.Fatal(err)
	}
	phases := leadColumn(sheet, 2)
	if phases["1"] != "0 (created)" || phases["9"] != "2 3 (created)" {
		t.Errorf("the root got tokens in phases %q, and the winner in %q", phases["1"], phases["9"])
	}
}

func TestAStopHasItsOwnClaim(t *testing.T) {
	for _, test := range []struct{ source, event, claim string }{
		{"election", "became-child", "grower-progress"}, {"election", "token-passed", "tokens-per-box"},
		{"election", "leader-elected", "forest"}, {"wave", "woke", "epoch-success"},
	} {
		if got := claimAtStop(t, scenariotest.Open(t, scenariotest.Load(t, test.source, "")), test.event).Claim.ID; got != test.claim {
			t.Errorf("at %s the claim is %s, want %s", test.event, got, test.claim)
		}
	}
}

func TestAContestedElectionIsOnOffer(t *testing.T) {
	s := scenariotest.Load(t, "uniform:n=300,degree=10,seed=7,labels=65536", "wakeup")
	offer := scenariotest.Start(t, s).Suggestions[1]
	e := claimAtStop(t, scenariotest.Open(t, s), offer.Event.Name+" if "+offer.If)
	if e.Claim.ID != "election" || !e.Sheet.Notable || !slices.Equal(slices.Sorted(slices.Values(e.Sheet.Nodes)), []sim.Label{17841, 23632}) {
		t.Errorf("%s stops at %s, among %v", offer.Name, e.Claim.ID, e.Sheet.Nodes)
	}
}

func claimAtStop(t *testing.T, debugger *command.Interpreter, stop string) *debug.Explanation {
	t.Helper()
	var result command.Result
	for _, line := range []string{"break " + stop, "continue", "explain"} {
		var err error
		if result, err = debugger.Exec(t.Context(), line); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
	}
	return result.Explanation
}
