package command_test

import (
	"fmt"
	"strings"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario/scenariotest"
)

func TestEveryCaseIsCountedListedAndReachedWhateverTheRoute(t *testing.T) {
	scenariotest.Slow(t)
	for source, script := range map[string][]string{
		"stars":      nil,
		"election":   {"goto 722", "crash 9"},
		"two-epochs": nil,
		"line:n=1":   nil,
	} {
		d, stepped := open(t, scenariotest.Load(t, source, "")), open(t, scenariotest.Load(t, source, ""))
		do(t, d, append(script, "invariant early round < 3", "goto end")...)
		do(t, stepped, append(script, "invariant early round < 3", "set memory 1", "step 9 event", "step 40 phase", "back 7", "goto end")...)
		for i, claim := range d.Claims() {
			listed, err := d.Cases(debug.Whole(t.Context()), i)
			if err != nil || int64(len(listed)) != claim.Count.Cases || do(t, d, "cases "+claim.ID) != do(t, stepped, "cases "+claim.ID) {
				t.Fatalf("%s: %s counts %d cases, and lists %d, or others by another route (%v)", source, claim.ID, claim.Count.Cases, len(listed), err)
			}
			if claim.ID == "early" {
				continue
			}
			do(t, stepped, "goto 0")
			for k, want := range listed[:min(len(listed), 12)] {
				do(t, stepped, fmt.Sprint("goto case ", k+1, " ", claim.ID))
				result, _ := stepped.Exec(t.Context(), "explain "+claim.ID)
				if e := result.Explanation; e.Sheet.CaseID != want.CaseID || e.Sheet.Text != want.Text || e.Neighbour(true) != int64(k+2) {
					t.Fatalf("%s: case %d of %s is %+v, and going there explains %+v", source, k+1, claim.ID, want, e.Sheet.Record)
				}
			}
			do(t, stepped, "goto end")
		}
	}
}

func TestExplainIsAboutTheCursor(t *testing.T) {
	d := open(t, scenariotest.Load(t, "election", ""))
	for _, step := range []struct{ move, ask, want string }{
		{"goto 5", "explain Inv1", "explain one-leader-per-box case 1"},
		{"goto 729", "explain Inv1", "Not yet a verdict: next judged in round 756"},
		{"goto 756", "explain Inv1", "✓ Holds in round 756"},
		{"goto 757", "explain Inv1 latest", "in round 756, 1 round before the cursor"},
		{"goto case previous Inv1", "where", "round 756 "},
		{"goto case next Inv1", "where", "round 816 "},
		{"goto end", "explain Lemma 7", "before"},
		{"goto end", "explain Lemma 7 node 12", "follows 9"},
		{"goto end", "explain Inv1 violated", "no violated case"},
		{"goto 0", "explain Lemma 7 case 1", "after the cursor"},
	} {
		if got := do(t, d, step.move, step.ask); !strings.Contains(got, step.want) {
			t.Errorf("%s, %s lacks %q:\n%s", step.move, step.ask, step.want, got)
		}
	}
}

func TestRepeatsAreFoldedIntoTheirCase(t *testing.T) {
	d := open(t, scenariotest.Load(t, "election", ""))
	do(t, d, "goto end")
	found, _ := d.FindClaims("one-leader-per-box")
	listed, err := d.Cases(t.Context(), found[0])
	phases := int64(0)
	for _, one := range listed {
		phases += 1 + one.Repeats
	}
	if want := listed[0].Place.Part.Phases; err != nil || phases != want || len(listed) > 20 {
		t.Errorf("%d cases stand for %d phases, want %d (%v)", len(listed), phases, want, err)
	}
}

func TestAVerdictSaysWhatWasChecked(t *testing.T) {
	d := open(t, scenariotest.Load(t, "line:n=1", "tree-cutter"))
	if got := do(t, d, "goto end", "explain three-hops"); !strings.Contains(got, "Verdict: nothing to check; the run so far has had 0 cases") {
		t.Errorf("with one node:\n%s", got)
	}
	if got := do(t, d, "state"); !strings.Contains(got, `{"id":"three-hops","verdict":"holds","round":null,"evidence":"in round 44: there is no second leader","cases":0`) {
		t.Errorf("the state is %s", got)
	}
}

func TestAnInvariantsSheetHasTheValueOfEachPart(t *testing.T) {
	for source, want := range map[string][]string{
		"leaders * 3 < n || round < 5":                          {"✗ Violated in round 729", "· · · leaders 4", "· · leaders * 3 12", "· round < 5 false"},
		"all(nodes, len(.children) < 3 || .label == 2)":         {"member passes len(.children) < 3 len(.children) .children .label == 2 .label node 1 ✗ false 3"},
		"n > 0 && none(boxes, .leaders > 1)":                    {"· none(boxes, .leaders > 1) true", "In none(boxes, .leaders > 1): member passes .leaders"},
		`let most = 4; leaders <= most`:                         {"✓ Holds", "part value"},
		`node(9).type == "leader" ? node(12).leader > 0 : true`: {"· · node(9).type leader", "· · node(12).leader 9"},
	} {
		d := open(t, scenariotest.Load(t, "election", ""))
		got := strings.Join(strings.Fields(do(t, d, "goto 729", "invariant mine "+source, "explain mine")), " ")
		for _, part := range want {
			if !strings.Contains(got, part) {
				t.Errorf("%s lacks %q:\n%s", source, part, got)
			}
		}
	}
}
