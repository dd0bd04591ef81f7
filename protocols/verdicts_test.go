package protocols_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

func allCases(t *testing.T, m *engine.Machine, id string) (all []claims.Record) {
	t.Helper()
	search := engine.CaseSearch{Claim: m.Ledger().Index(id), First: 1, Until: m.Round()}
	search.Hear = func(c claims.Record) (*claims.Worksheet, bool) {
		all = append(all, c)
		return nil, true
	}
	if err := m.Run().FindCases(t.Context(), search); err != nil {
		t.Fatal(err)
	}
	return all
}

func standingOf(m *engine.Machine, id string) claims.Standing {
	return m.Ledger().Standings[m.Ledger().Index(id)]
}

func cited(t *testing.T, m *engine.Machine, id string) *claims.Worksheet {
	t.Helper()
	sheet, err := m.Run().Explain(t.Context(), id, standingOf(m, id).CaseID)
	if err != nil {
		t.Fatal(err)
	}
	return sheet
}

func TestDilutionCitesTheLeastSINR(t *testing.T) {
	for _, test := range []struct{ source, protocol string }{
		{"uniform:n=19,degree=5,seed=313,labels=700", "backbone-traffic"},
		{"uniform:n=120,degree=8,seed=2,labels=5000", "token-transfer"},
		{"uniform:n=40,degree=6,seed=3,labels=900", "wakeup"},
	} {
		m := finish(t, scenariotest.Load(t, test.source, test.protocol))
		least := math.Inf(1)
		for _, c := range allCases(t, m, "dilution") {
			if c.Verdict == claims.Holds {
				least = min(least, c.Value)
			}
		}
		// The worksheet works each link out afresh, with no shortcut.
		sheet, beta := cited(t, m, "dilution"), m.Net().Model.Beta
		if top := sheet.Sections[0].Ranked()[0]; sheet.Value != least || top.Tightness != beta/least {
			t.Errorf("%s cites an SINR of %v, its worksheet has %v, and the least is %v", test.source, sheet.Value, beta/top.Tightness, least)
		}
		if test.protocol == "backbone-traffic" && (sheet.Round != 26680 || !strings.Contains(sheet.Text, "1.671")) {
			t.Errorf("the closest case is in round %d: %s", sheet.Round, sheet.Text)
		}
	}
}

func TestEachElectionIsACase(t *testing.T) {
	scenariotest.Slow(t)
	m := finish(t, scenariotest.Load(t, "uniform:n=300,degree=10,seed=7,labels=65536", "wakeup"))
	all := allCases(t, m, "election")
	i := slices.IndexFunc(all, func(c claims.Record) bool { return strings.HasPrefix(c.Text, "23632 beats 17841") })
	if i < 0 || !all[i].Notable || !slices.Equal(all[i].Nodes, []sim.Label{23632, 17841}) {
		t.Errorf("no contested election has 23632 beat 17841: %+v", all)
	}
	if accounting := judgedIn(t, m.Run(), 224303070, m.Ledger().Index("wakeup-accounting"))[0]; !accounting.Vacuous {
		t.Errorf("every step to the last waking is ungraded, yet it counts as a case: %q", accounting.Text)
	}
}

func TestAnElectionShowsNothingBeforeItHappens(t *testing.T) {
	run := scenariotest.Start(t, scenariotest.Load(t, "election", ""))
	for round, want := range map[int64]string{
		700: "9 and 12 stand, and are still neutral: 9 | not yet | still neutral | not yet",
		728: "9 and 12 stand, and are still neutral: 9 | 9 | still neutral | not yet",
		729: "9 beats 12: 9 | 9 | leader | not yet",
		750: "9 beats 12: 9 | 9 | leader | ✓",
	} {
		m := scenariotest.At(t, run, round)
		sheet := presentAt(t, m, 0, m.Ledger().Index("election"))[0]
		var cells []string
		for _, cell := range sheet.Sections[0].Ranked()[0].Cells {
			cells = append(cells, cell.String())
		}
		if got := sheet.Text + ": " + strings.Join(cells, " | "); got != want || sheet.Due.Round != 756 {
			t.Errorf("round %d has %q, due in %d; want %q", round, got, sheet.Due.Round, want)
		}
	}
}

func TestBothAccountsOfWakeupCountTheSamePhases(t *testing.T) {
	m := finish(t, scenariotest.Load(t, "uniform:n=19,degree=5,seed=313,labels=700", "wakeup"))
	awake := cited(t, m, "all-awake")
	judged := judgedIn(t, m.Run(), awake.Round, m.Ledger().Index("wakeup-accounting"))
	var total int64
	for _, row := range judged[0].Sections[0].Rows {
		phases, err := words.ParseInt(strings.Fields(row.Cells[2].String())[0])
		if err != nil {
			t.Fatal(err)
		}
		total += phases
	}
	if total != 1913538 || awake.Value != 1913538 {
		t.Errorf("the steps take %d phases and all-awake counts %v; want 1,913,538", total, awake.Value)
	}
}

func TestATokenCountNamesItsBound(t *testing.T) {
	run := scenariotest.Start(t, scenariotest.Load(t, "uniform:n=30,degree=6,seed=8", ""))
	m := scenariotest.At(t, run, 4173)
	const during, after = "(4,2), holds 2 of the 45 tokens allowed in Tree-Cutter", "1 of the 21 tokens allowed after Tree-Cutter"
	if text := presentAt(t, m, 0, m.Ledger().Index("tokens-per-box"))[0].Text; !strings.HasSuffix(text, during) {
		t.Errorf("round 4,173 has %q", text)
	}
	if text := standingOf(scenariotest.Finish(t, run), "tokens-per-box").Text; !strings.HasSuffix(text, after) {
		t.Errorf("the verdict has %q", text)
	}
}

// A listener makes the checker look at every token. Without one, it only counts those at home.
func TestCountingTheTokensAtHomeChangesNoCase(t *testing.T) {
	failed := map[string]int64{}
	for _, test := range []struct{ source, protocol, whatIf string }{
		{source: "line:n=40", protocol: "token-transfer"},
		{source: "uniform:n=50,degree=7,seed=2", protocol: "backbone"},
		{source: "line:n=6,spacing=0.45", protocol: "wakeup"},
		{source: "old-parent"},
		{source: "weak-family"},
		{source: "stale-children"},
		{source: "line:n=12", protocol: "tree-cutter", whatIf: "continue; move 1 8 0.2"},
		{source: "line:n=12", protocol: "token-transfer", whatIf: "goto end; rev continue; rev continue; move 12 0.1 0.1"},
	} {
		d := scenariotest.Open(t, scenariotest.Load(t, test.source, test.protocol))
		if test.whatIf != "" {
			for line := range strings.SplitSeq("set violations pass; break token-passed; "+test.whatIf, ";") {
				if _, err := d.Exec(t.Context(), line); err != nil {
					t.Fatal(err)
				}
			}
		}
		m := scenariotest.Finish(t, d.Run())
		for _, id := range []string{"tokens-per-box", "token-reach", "token-conserved"} {
			cases, want := allCases(t, m, id), claims.Count{}
			for _, c := range cases {
				want.Cases++
				if c.Verdict == claims.Violated {
					want.Failed++
				}
				if standing := standingOf(m, id); standing.Verdict == claims.Holds && c.Verdict == claims.Holds && c.Closeness > standing.Closeness {
					t.Errorf("%s: %s cites round %d, and round %d is closer", test.source, id, standing.Round, c.Round)
				}
			}
			if got := m.Ledger().Count(m.Ledger().Index(id)); got.Cases != want.Cases || got.Failed != want.Failed {
				t.Errorf("%s: %s counts %+v, want %+v", test.source, id, got, want)
			}
			failed[id] += want.Failed
		}
	}
	if failed["token-reach"] == 0 || failed["token-conserved"] == 0 {
		t.Errorf("too few cases failed: %v", failed)
	}
}
