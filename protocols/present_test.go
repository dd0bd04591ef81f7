package protocols_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
)

// collect is a listener that has every case fill in a worksheet.
func collect(claim int, sheets *[]*claims.Worksheet) claims.Listener {
	return claims.Listener{Claim: claim, Hear: func(claims.Record) *claims.Worksheet {
		*sheets = append(*sheets, &claims.Worksheet{})
		return (*sheets)[len(*sheets)-1]
	}}
}

func presentAt(t *testing.T, m *engine.Machine, slot, claim int) (sheets []*claims.Worksheet) {
	t.Helper()
	if err := m.Present(t.Context(), slot, collect(claim, &sheets)); err != nil {
		t.Fatal(err)
	}
	return sheets
}

func judgedIn(t *testing.T, run *engine.Run, round int64, claim int) (sheets []*claims.Worksheet) {
	t.Helper()
	if err := run.CasesIn(t.Context(), round, collect(claim, &sheets)); err != nil {
		t.Fatal(err)
	}
	return sheets
}

func TestThePresentStateLeadsToTheNextJudgement(t *testing.T) {
	scenariotest.Slow(t)
	for _, test := range []struct {
		source, protocol string
		sound            bool
		whatIf           whatif.Intervention
	}{
		{source: "election", sound: true},
		{source: "line:n=4,seed=2", protocol: "tree-grower", sound: true},
		{source: "uniform:n=7,degree=4,seed=3", protocol: "token-transfer", sound: true},
		{source: "uniform:n=7,degree=3,seed=5", protocol: "backbone", sound: true},
		{source: "line:n=5,seed=1", protocol: "backbone-traffic", sound: true},
		{source: "line:n=4,seed=1", protocol: "multi-broadcast", sound: true},
		{source: "line:n=4,seed=4", protocol: "wakeup", sound: true},
		{source: "election", whatIf: whatif.Intervention{Kind: whatif.Crash, Node: 9, Round: 722}},
		{source: "stale-children"},
		{source: "weak-family"},
		{source: "deaf-leader"},
	} {
		t.Run(test.source+" "+test.protocol, func(t *testing.T) {
			run := scenariotest.Start(t, scenariotest.Load(t, test.source, test.protocol))
			if test.whatIf.Node != 0 {
				var err error
				if run, err = run.Branch(t.Context(), test.whatIf); err != nil {
					t.Fatal(err)
				}
			}
			shown, random := map[string]bool{}, rand.New(rand.NewPCG(3, 4))
			for _, round := range busyRounds(t, run) {
				m := scenariotest.At(t, run, round)
				for claim := range run.Claims {
					for slot := range m.Stage().Slots {
						// Each check replays part of the run, so only some are made.
						id := run.Claims[claim].ID
						if shown[id] && random.IntN(4) > 0 {
							continue
						}
						if sheets := presentAt(t, m, slot, claim); sheets != nil {
							shown[id] = true
							checkPresent(t, m, slot, claim, sheets, test.sound)
						}
					}
				}
			}
			for _, claim := range run.Claims {
				if !shown[claim.ID] && !slices.Contains([]string{"slot-suffices", "wakeup-accounting"}, claim.ID) {
					t.Errorf("%s was never shown", claim.ID)
				}
			}
		})
	}
}

// busyRounds samples the rounds in which any claim is judged, those just after, and others shortly before.
func busyRounds(t *testing.T, run *engine.Run) []int64 {
	random, rounds := rand.New(rand.NewPCG(1, 2)), []int64{0, 1}
	for claim := range run.Claims {
		var judged []int64
		search := engine.CaseSearch{Claim: claim, First: 1, Until: run.Schedule.Rounds}
		search.Hear = func(c claims.Record) (*claims.Worksheet, bool) {
			judged = append(judged, c.Round)
			return nil, len(judged) < 300
		}
		if err := run.FindCases(t.Context(), search); err != nil {
			t.Fatal(err)
		}
		for range min(len(judged), scenariotest.Effort(6, 2)) {
			round := judged[random.IntN(len(judged))]
			before := round - 1 - random.Int64N(5*run.Schedule.StageAt(round).FrameRounds())
			rounds = append(rounds, max(before, 0), max(round-1, 0), round, min(round+1, run.Schedule.Rounds))
		}
	}
	slices.Sort(rounds)
	return slices.Compact(rounds)
}

func checkPresent(t *testing.T, m *engine.Machine, slot, claim int, sheets []*claims.Worksheet, sound bool) {
	t.Helper()
	run, due := m.Run(), sheets[0].Due
	id := run.Claims[claim].ID
	where := fmt.Sprintf("%s in round %d, slot index %d, due %+v", id, m.Round(), slot, due)
	for _, sheet := range sheets {
		// The engine swallows a panic here, which leaves the sheet without its table.
		if !sheet.Vacuous && (len(sheet.Sections) == 0 || sheet.Sections[0].Columns == nil) {
			t.Fatalf("%s: the sheet does not begin with a table", where)
		}
		if sheet.Held == hasFailingRow(sheet) || sound && sheet.Verdict == claims.Violated {
			t.Fatalf("%s: %v, %q, and a failing row: %v", where, sheet.Verdict, sheet.Text, hasFailingRow(sheet))
		}
	}
	if id == "tokens-per-box" {
		checkTokenCounts(t, where, m, slot, sheets)
	}
	wholeRun := id == "all-awake" || id == "all-informed"
	elsewhere := func(sheet *claims.Worksheet) bool { return sheet.Slot != slot && !wholeRun }
	judged := slices.DeleteFunc(judgedIn(t, run, due.Round, claim), elsewhere)
	x := scenariotest.At(t, run, due.Round-1).Execution(slot)
	if due.Round < m.Round() || len(judged) == 0 && (x == nil || !x.Repeat) {
		t.Fatalf("%s: it is not judged then", where)
	}
	search := engine.CaseSearch{Claim: claim, First: m.Ledger().Count(claim).Cases + 1, Until: due.Round - 1}
	search.Hear = func(c claims.Record) (*claims.Worksheet, bool) {
		if c.Slot == slot && !due.AtLatest {
			t.Errorf("%s: it is judged in round %d", where, c.Round)
		}
		return nil, false
	}
	if due.Round > m.Round() {
		if err := run.FindCases(t.Context(), search); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, sheet := range sheets {
		same := func(other *claims.Worksheet) bool {
			return other.Verdict == sheet.Verdict && other.Value == sheet.Value && reflect.DeepEqual(other.Evidence, sheet.Evidence)
		}
		if len(judged) > 0 && !slices.ContainsFunc(judged, same) {
			t.Fatalf("%s: it shows %q, and was judged as %q", where, sheet.Text, judged[0].Text)
		}
	}
}

func checkTokenCounts(t *testing.T, where string, m *engine.Machine, slot int, sheets []*claims.Worksheet) {
	t.Helper()
	drawn, counted := map[sinr.Box]int{}, map[sinr.Box]int{}
	for _, token := range m.Tokens(slot) {
		drawn[m.Net().Box(token.At)]++
	}
	for _, sheet := range sheets {
		for _, box := range sheet.PerBox {
			counted[box.Box] += box.Count
		}
	}
	if !reflect.DeepEqual(drawn, counted) {
		t.Fatalf("%s: the grid has %v, and the sheets %v", where, drawn, counted)
	}
}
