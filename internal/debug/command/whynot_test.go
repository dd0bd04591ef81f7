package command_test

import (
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestWhyNotEndsAtALineOrAnInequality(t *testing.T) {
	for _, test := range []struct{ source, round, question, want, end string }{
		{"election", "end", "12 leader", "Its R was position 12, and it heard 9 claim at position 9", "Algorithm 3, lines 14–15"},
		{"election", "end", "4 leader", "never held a token while neutral", "Algorithm 4, lines 35–37"},
		{"election", "725", "12", "its position R = 12 has not come", "Algorithm 3, line 8"},
		{"election", "620", "12 leader", "has ended no phase of Tree-Cutter neutral and with a token", "Algorithm 4, lines 23–25"},
		{"election", "end", "heard 1 2", "2 cannot hear 1", "FAILS"},
		{"election", "10", "12 leader", "still active", "anointed leader"},
		{"election", "end", "1 leader", "was anointed", "anointed leader"},
		{"pair", "end", "2 leader", "ends with Tree-Grower", "anointed leader"},
		{"hidden", "2", "heard 1 2", "1 has sent 1 time", "passes"},
		{"hidden", "end", "heard 1 2", "2 has heard 1, last in round", "passes"},
		{"chosen-labels", "end", "2 awake", "1.493", "passes"},
		{"demo", "500", "45", "7 hops away", "Algorithm 1, lines 9–12"},
		{"demo", "500", "58 awake", "9 has sent no such message", "Algorithm 2, line 9"},
		{"demo", "500", "45 leader", "has not taken part", "Algorithm 1, lines 9–12"},
		{"demo", "500", "heard 58 9", "it is asleep", "Algorithm 1, lines 9–12"},
	} {
		got := do(t, open(t, scenariotest.Load(t, test.source, "")), "goto "+test.round, "why not "+test.question)
		last := got[strings.LastIndex(got, "\n")+1:]
		if !strings.Contains(got, test.want) || !strings.HasSuffix(last, test.end) && !strings.Contains(last, "at "+test.end+" (") {
			t.Errorf("%s at %s, why not %s:\n%s\nwant %q, and %q at the end", test.source, test.round, test.question, got, test.want, test.end)
		}
	}
}

func TestAnswersAboutACrashedNodeNameTheCrash(t *testing.T) {
	for _, test := range []struct{ source, round, node, question, want string }{
		{"election", "704", "9", "why not 9 leader", "crashed 9 after round 704"},
		{"election", "704", "9", "history 9", "crashed 9 after round 704"},
		{"election", "704", "9", "origin election", "the what-if crash 9 prevented this message"},
		{"pair", "0", "2", "why not 2 leader", "crashed 2 after round 0"},
		{"wave", "0", "3", "why not 3 awake", "crashed 3 after round 0"},
		{"wave", "5000", "2", "why not 3 awake", "crashed every neighbour that was awake"},
	} {
		in := open(t, scenariotest.Load(t, test.source, ""))
		do(t, in, "goto "+test.round, "crash "+test.node, "goto end")
		result, err := in.Exec(t.Context(), test.question)
		if got := result.Output.String() + result.Notice + result.Stop; err != nil || !strings.Contains(got, test.want) || strings.Contains(got, "It is at") {
			t.Errorf("%+v gives %v:\n%s", test, err, got)
		}
	}
}
