package command_test

import (
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestLikewiseNeverLendsOneNodesValuesToAnother(t *testing.T) {
	for _, test := range []struct{ source, round, want string }{
		{"election", "48", "to its tree T. 4 becomes a child of 2 and falls silent, which leaves fewer senders. Likewise 5, "},
		{"election", "720", "9 picks R = 9"},
		{"election", "720", "12 picks R = 12"},
		{"election", "576", "1 is anointed leader. Likewise 2 and 3."},
		{"demo", "2705375", "Likewise 59 and 68, with their own values."},
	} {
		got := do(t, open(t, scenariotest.Load(t, test.source, "")), "goto "+test.round, "where")
		if !strings.Contains(strings.Join(strings.Fields(got), " "), test.want) {
			t.Errorf("%s at %s:\n%s\nwant %q", test.source, test.round, got, test.want)
		}
	}
}
