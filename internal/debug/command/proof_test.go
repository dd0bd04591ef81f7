package command_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
)

func TestTheProofShowsWhatFailsAndWhatIsReached(t *testing.T) {
	for _, test := range []struct{ source, protocol, commands, has, lacks string }{
		{"stale-children", "", "continue; proof", `^Theorem 4 fails in round 2,156`, `Lemma 11 +violated`},
		{"stale-children", "", "goto end; proof", `Theorem 5 +violated.*falls with Theorem 4`, `Theorem 3 .*support`},
		{"stale-children", "", "proof theorem4", `Hypothesis: (?s:.*)stale-children.*This run has it so`, `Theorem 5`},
		{"weak-family", "", "goto end; proof", `Lemma 9 +holds.*has lost the support of Theorem 1`, `Lemma 1 +violated`},
		{"election", "", "goto 600; proof", `Theorem 4 +due by round 6,336(?s:.*)Inv₂ .*now 1/45`, `Lemma 13|Theorem [25-8]`},
		{"election", "tree-grower", "invariant few leaders < 99; proof", `Theorem 1 +not checked here(?s:.*)\nfew +holds`, `Inv₁`},
	} {
		debugger := scenariotest.Open(t, scenariotest.Load(t, test.source, test.protocol))
		var text string
		for line := range strings.SplitSeq(test.commands, "; ") {
			result, err := debugger.Exec(t.Context(), line)
			if err != nil {
				t.Fatalf("%s: %v", line, err)
			}
			text = result.Output.String()
		}
		if !regexp.MustCompile(test.has).MatchString(text) || regexp.MustCompile(test.lacks).MatchString(text) {
			t.Errorf("%s on %s should have %s and lack %s:\n%s", test.commands, test.source, test.has, test.lacks, text)
		}
	}
}

func TestNoStatementRestsOnItself(t *testing.T) {
	statements := scenariotest.Start(t, scenariotest.Load(t, "pair", "")).Statements
	for _, s := range statements {
		for _, lower := range s.Supports() {
			if lower == s.Name || slices.Contains(claims.Under(statements, lower), s.Name) {
				t.Errorf("%s rests on itself, through %s", s.Name, lower)
			}
		}
	}
}

func TestEachDepartureIsAGapOfSomeStatement(t *testing.T) {
	page, err := os.ReadFile("../../../docs/departures.md")
	if err != nil {
		t.Fatal(err)
	}
	var documented, declared []string
	section := ""
	for line := range strings.Lines(string(page)) {
		if title, isHeading := strings.CutPrefix(strings.TrimSpace(line), "## "); isHeading {
			if section = title; !slices.Contains([]string{"Gaps in the proofs", "Other departures", "Readings"}, title) {
				documented = append(documented, title)
			}
		} else if section == "Gaps in the proofs" && strings.HasPrefix(line, "**") {
			documented = append(documented, strings.TrimRight(strings.Split(line, "**")[1], ".,"))
		}
	}
	for _, s := range scenariotest.Start(t, scenariotest.Load(t, "pair", "")).Statements {
		for _, gap := range s.Gaps {
			declared = append(declared, gap.Name)
		}
	}
	slices.Sort(documented)
	if slices.Sort(declared); !slices.Equal(documented, declared) {
		t.Errorf("the page has %q, and the statements have %q", documented, declared)
	}
}

func TestTheGapsShowInTheirScenarios(t *testing.T) {
	for name, script := range map[string][]string{
		"three-hops": {
			"goto end", `assert claim("Theorem 6") == "holds" && node(3).type == "leader" && node(4).type == "leader"`,
			"assert 5 in node(3).neighbours && 6 in node(5).neighbours && 4 in node(6).neighbours",
			"assert node(3).routes == [1, 5, 0] && node(4).routes == [2, 6, 0]",
		},
		"oversized": {
			"slot 1", "continue", `assert claim("dilution") == "violated" && any(boxes, .slot == 1 && .leaders == 2) && !node(303).awake`,
			"tbreak woke node 303", "continue", "assert event.peer == 302 && epoch == 0",
		},
	} {
		do(t, open(t, scenariotest.Load(t, name, "")), script...)
	}
	cases := do(t, open(t, scenariotest.Load(t, "ladder", "")), "goto 10,000,000", "cases wakeup-accounting")
	for _, slot := range []string{"2", "3", "4"} {
		if !regexp.MustCompile(`(?m) ` + slot + ` +2 3 4 .* a bad epoch `).MatchString(cases) {
			t.Errorf("2, 3 and 4 are in no bad epoch of slot %s:\n%s", slot, cases)
		}
	}
}
