package protocols_test

import (
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestASheetSaysWhatWasChecked(t *testing.T) {
	const (
		network    = "uniform:n=61,degree=7,labels=3000,seed=90237"
		twoWinners = "goto 72930; drop 2852 785; goto 73695; "
		waking     = "set protocol wakeup; goto 200000000; "
		traffic    = "uniform:n=19,degree=5,seed=313,labels=700"
	)
	for _, test := range []struct {
		name, source, commands string
		want, wrong            []string
	}{
		{"two winners in range keep Lemma 7's statement", network, twoWinners + "explain Lemma 7",
			[]string{"✓ Holds", "breaks the lemma's proof but not its statement", "0.9723 r apart", "in round 684,420"}, nil},
		{"two winners in range break Lemma 8", network, twoWinners + "explain Inv1 step",
			[]string{"against Lemma 8", "Inv₁ itself is kept", "leaders-apart finds leaders in range in round 684,420", "1686 194 1.06 r"},
			[]string{"against Lemma 7"}},
		{"leaders-apart reports them", network, twoWinners + "goto 684420; explain leaders-apart node 93",
			[]string{"violated in round 684,420"}, []string{"The first violation"}},
		{"a skipped position has its cause", network, "goto 72943; explain Lemma 7 node 785",
			[]string{"785 3 72,423 SINR 1.496 < 1.5 at 2852, with interference from 1686", "785 2.950488 2.665823"}, nil},
		{"a lost report leaves no R", network, "goto 72675; drop 2852 785; goto 73695; explain Lemma 7 node 785",
			[]string{"the report of 2852 never reached it"}, nil},
		{"an unopposed winner has its nearest rival", network, "goto 72943; explain Lemma 7 node 1686", []string{"The nearest is 785"}, nil},
		{"the step of Inv₂ has both counts", network, "goto 71145; explain Inv2 step",
			[]string{"2 before and 1 after", "Lemma 9: owner at 0.2657 r, 1 hop", "Verdict: holds; the run so far has had 35 cases."},
			[]string{"fullest box"}},
		{"Lemma 4 counts its own epochs", network, waking + "proof Lemma 4",
			[]string{"Lemma 4 holds 3 cases", "Lemma 2 holds 21 cases", "Lemma 7 no case within the premises 13 cases"}, []string{"nothing to check"}},
		{"a set is compared with its estimate", network, waking + "cases Lemma 2", []string{"9 nodes for an estimate of 2"}, nil},
		{"a set that is too large is an unmet premise", network, waking + "explain Lemma 7 case 1", []string{"at most 2 nodes (NOT MET)"}, nil},
		{"an epoch's step has distances", "line:n=2", "set protocol wakeup; explain Lemma 4 step", []string{"at the start distance", "≤ r"}, nil},
		{"each statement has its own bound", traffic, "set protocol backbone-traffic; goto end; proof",
			[]string{"2/45 few tokens", "2/45 Inv₂ is kept", "2/21 token holders"}, nil},
		{"dilution gives the weakest copy", traffic, "set protocol backbone-traffic; goto end; explain dilution closest",
			[]string{"SINR 1.671", "in round 26,635, with SINR 1.54"}, nil},
		{"a quoted theorem has no proof", "election", "proof Theorem 1",
			[]string{"Its statement refers to Lemma 1", "has no proof in this one"}, []string{"Its proof cites"}},
		{"a reference is no citation", "election", "set protocol token-transfer; proof Theorem 5",
			[]string{"Its statement refers to Theorem 4", "Its proof cites Theorem 1.", "uses Lemma 7, Theorem 1 uncited"}, nil},
		{"the fullest box is on top", "demo", "goto 10854491; explain Inv2", []string{"held by (3,1)", "the fullest box, (3,1)"}, nil},
	} {
		t.Run(test.name, func(t *testing.T) {
			debugger := scenariotest.Open(t, scenariotest.Load(t, test.source, ""))
			var got string
			for line := range strings.SplitSeq(test.commands, "; ") {
				result, err := debugger.Exec(t.Context(), line)
				if err != nil {
					t.Fatalf("%s: %v", line, err)
				}
				got = strings.Join(strings.Fields(result.Output.String()), " ")
			}
			for _, want := range test.want {
				if !strings.Contains(got, want) {
					t.Errorf("%q is missing from: %s", want, got)
				}
			}
			for _, wrong := range test.wrong {
				if strings.Contains(got, wrong) {
					t.Errorf("%q is in: %s", wrong, got)
				}
			}
		})
	}
}
