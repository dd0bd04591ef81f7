package command_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario/scenariotest"
)

func TestTheTablesOfSlotsAndTokensAgreeWithExpressions(t *testing.T) {
	d, random := open(t, scenariotest.Load(t, "demo", "")), rand.New(rand.NewPCG(3, 1))
	for range scenariotest.Effort(40, 8) {
		do(t, d, fmt.Sprint("step ", 1+random.IntN(60), " event"))
		for i, row := range d.Cursor.StatusRows() {
			count := func(status string) string { return fmt.Sprintf("count(nodes, .slots[%d].status == %q)", i, status) }
			do(t, d, fmt.Sprintf("assert %s == %d && %s == %d && %s == %d", count("asleep"), row.Asleep, count("done"), row.Finished, count("waiting"), row.Waiting))
		}
		rows := report.Tokens(d.Cursor).Rows
		do(t, d, fmt.Sprintf("assert count(tokens, .slot == %d) == %d", d.Cursor.Slot+1, len(rows)))
		for _, row := range rows {
			do(t, d, fmt.Sprintf("assert any(tokens, .owner == %v && .at == %v)", row.Cells[0], row.Cells[1]))
		}
	}
}

func TestTheTablesOfSlotsAndTokens(t *testing.T) {
	for _, test := range []struct{ source, move, ask, want string }{
		{"election", "goto 0", "slots", "12 Tree-Grower 0% 0 0 12 0 12 12 Tree-Cutter 0% 0 12 0 0 0"},
		{"election", "goto 3456", "slots", "12 Tree-Grower 100% 0 0 0 12 0 12 Tree-Cutter 50% 0 0 12 0 12"},
		{"election", "goto 624", "tokens", "3 tokens in round 624. owner holder next box 1 1 8 (3,0)"},
		{"demo", "goto 10854491", "slots", "> 16"},
	} {
		got := do(t, open(t, scenariotest.Load(t, test.source, "")), test.move, test.ask)
		if !strings.Contains(strings.Join(strings.Fields(got), " "), test.want) {
			t.Errorf("%s, %s: %s lacks %q:\n%s", test.source, test.move, test.ask, test.want, got)
		}
	}
}
