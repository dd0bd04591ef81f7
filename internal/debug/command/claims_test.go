package command_test

import (
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
)

func TestClaimsAnswerToThePapersNames(t *testing.T) {
	d := open(t, scenariotest.Load(t, "stars", ""))
	do(t, d, "goto end")
	for name, id := range map[string]string{
		"Inv1": "one-leader-per-box", "inv₂": "tokens-per-box", "lemma 5": "closest-pair", "LEMMA5": "closest-pair",
		"Time": "running-time", "Theorem 4": "stars", "Claim 1 latest": "grower-progress", "Lemma\t11 now": "cutter-progress",
	} {
		if got := do(t, d, "explain "+name); !strings.HasPrefix(got, id+" (") {
			t.Errorf("explain %s begins %.40q, want %s", name, got, id)
		}
	}
	if got := do(t, d, `print claim("Lemma 8")`); got != "holds" {
		t.Errorf("Lemma 8 is %s", got)
	}
	for name, want := range map[string]string{"Lemma 3": "checked by slot-suffices", "Lema 5": `"Lemma 5"`} {
		if _, err := d.Exec(t.Context(), "explain "+name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("explain %s: %v, want %s", name, err, want)
		}
	}
}

func TestAWorksheetSaysWhatTheVerdictLeavesOut(t *testing.T) {
	for _, test := range []struct {
		source   string
		commands []string
		want     []string
	}{
		{"election", []string{"goto 722", "crash 9", "goto end", "explain Lemma 7 violated"},
			[]string{"Verdict: violated", "What-if: crash 9 from round 723", "assumes no such thing"}},
		{"election", []string{"goto end", "explain Lemma 7 closest"}, []string{"rounds_heard", "follows 9, which claimed at 9"}},
		{"stars", []string{"move 1 40 40", "goto end", "explain Inv1 closest"}, []string{"NOT MET", "the conclusion held anyway"}},
		{"two-epochs", []string{"goto end", "explain Lemma 4 closest"}, []string{"Verdict: holds", "but it is not", "20,400"}},
	} {
		got := do(t, open(t, scenariotest.Load(t, test.source, "")), test.commands...)
		for _, want := range test.want {
			if !strings.Contains(got, want) {
				t.Errorf("%s, %q lacks %q:\n%s", test.source, test.commands, want, got)
			}
		}
	}
}

func TestEveryBuiltInViolationHasAnOrigin(t *testing.T) {
	scenariotest.Slow(t)
	found := 0
	for _, name := range scenario.BuiltInNames() {
		d := open(t, scenariotest.Load(t, name, ""))
		do(t, d, "goto end")
		for _, claim := range d.Claims() {
			if claim.Verdict != claims.Violated {
				continue
			}
			found++
			do(t, d, "origin "+claim.ID)
			if round := d.Cursor.Round(); round > claim.Round || d.View(t.Context()).Line == nil {
				t.Errorf("%s: the origin of %s is round %d, line %v", name, claim.ID, round, d.View(t.Context()).Line)
			}
			do(t, d, "return")
		}
	}
	if found < 10 {
		t.Errorf("only %d violations were traced", found)
	}
}
