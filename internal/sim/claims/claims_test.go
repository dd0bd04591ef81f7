package claims_test

import (
	"slices"
	"testing"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// newView returns a view of slot 1 of a stage in epochs, with the claims "other" and "tested", and the events that it emits.
func newView(premises ...claims.Premise) (*claims.View[int], *[]record.Event) {
	ledger := claims.NewLedger([]claims.Claim{{ID: "other"}, {ID: "tested"}}, premises)
	var events []record.Event
	return &claims.View[int]{
		Place:  schedule.Place{Stage: &schedule.StageClock{InEpochs: true}},
		Ledger: &ledger,
		Emit:   func(event record.Event) { events = append(events, event) },
	}, &events
}

// report enters one case in each of the next rounds.
func report(v *claims.View[int], cases ...claims.Case) {
	for _, c := range cases {
		v.Round++
		c.Evidence = func() claims.Evidence { return claims.Evidence{Nodes: []sim.Label{7, 9}} }
		v.Report("tested", c)
	}
}

func TestWhichCaseDecidesTheVerdict(t *testing.T) {
	holds := func(closeness float64) claims.Case { return claims.Case{Holds: true, Closeness: closeness} }
	fails := func(closeness float64) claims.Case { return claims.Case{Closeness: closeness} }
	excused := claims.Case{Excused: true}
	for _, test := range []struct {
		name    string
		cases   []claims.Case
		verdict string
		round   int64
	}{
		{name: "none", verdict: "pending"},
		{name: "an excused failure", cases: []claims.Case{excused}, verdict: "premise-unmet", round: 1},
		{name: "any that is not excused", cases: []claims.Case{excused, holds(0), excused}, verdict: "holds", round: 2},
		{name: "the first of the closest", cases: []claims.Case{holds(1), holds(3), holds(3), holds(2)}, verdict: "holds", round: 2},
		{name: "the first violation", cases: []claims.Case{holds(5), fails(1), fails(2), holds(9)}, verdict: "violated", round: 2},
	} {
		v, _ := newView()
		report(v, test.cases...)
		got := v.Ledger.Standings[1]
		if got.Verdict.String() != test.verdict || got.Round != test.round {
			t.Errorf("%s: %v in round %d, want %s in round %d", test.name, got.Verdict, got.Round, test.verdict, test.round)
		}
	}
}

func TestOnlyTheFirstViolationIsAnEvent(t *testing.T) {
	v, events := newView()
	v.Report("unlisted", claims.Case{})
	report(v, claims.Case{Holds: true}, claims.Case{}, claims.Case{})
	want := []record.Event{{Round: 2, Kind: record.ClaimViolated, Node: 7, Subject: 1}}
	if !slices.Equal(*events, want) {
		t.Errorf("got %v, want %v", *events, want)
	}
}

func TestAnUnmetPremiseExcusesEveryCase(t *testing.T) {
	premise := func(met bool) claims.Premise { return claims.Premise{Met: func(*sinr.Network) bool { return met }} }
	for met, want := range map[bool]claims.Verdict{true: claims.Violated, false: claims.PremiseUnmet} {
		v, _ := newView(premise(true), premise(met))
		report(v, claims.Case{Holds: true}, claims.Case{})
		if v.Ledger.Standings[1].Verdict != want {
			t.Errorf("premise met is %v: got %v, want %v", met, v.Ledger.Standings[1].Verdict, want)
		}
	}
}

func TestTheLedgerRemembersTheCasesWorthALook(t *testing.T) {
	v, _ := newView()
	report(v, claims.Case{Holds: true, Closeness: 2}, claims.Case{}, claims.Case{Holds: true}, claims.Case{Holds: true, Vacuous: true})
	clone := v.Ledger.Clone()
	v.Slot = 1
	report(v, claims.Case{Holds: true})
	closest, _ := v.Ledger.Closest(1)
	inFirst, _ := v.Ledger.Latest(1, 1)
	inAny, _ := v.Ledger.Latest(1, 3)
	inClone, _ := clone.Latest(1, 2)
	got := []int64{closest.Round, v.Ledger.Standings[1].Round, inFirst.Round, inAny.Round, inClone.Round}
	if want := []int64{1, 2, 3, 5, 3}; !slices.Equal(got, want) {
		t.Errorf("closest, violated and the three latest are of rounds %v, want %v", got, want)
	}
	if _, known := v.Ledger.Latest(0, 1); known {
		t.Error("a pending claim has a latest case")
	}
}

func TestOnlyTheCaseAskedForFillsTheWorksheet(t *testing.T) {
	v, _ := newView()
	sheet := new(claims.Worksheet)
	v.Ledger.Listener = &claims.Listener{Claim: 1, Hear: func(r claims.Record) *claims.Worksheet {
		if r.Ordinal != 5 {
			return nil
		}
		return sheet
	}}
	for v.Round = range int64(3) {
		for number := 1; number <= 3; number++ {
			for _, id := range []string{"other", "tested"} {
				v.Report(id, claims.Case{
					Evidence: func() claims.Evidence { return claims.Evidence{} },
					Explain:  func(w *claims.Worksheet) { w.Notef("%s %d %d", id, v.Round, number) },
				})
			}
		}
	}
	if len(sheet.Sections) != 1 || sheet.Sections[0].Note != "tested 1 2" {
		t.Errorf("the worksheet has %d parts: %+v", len(sheet.Sections), sheet.Sections)
	}
}

func TestAnExcusedFailureSaysMoreThanAnExcusedSuccess(t *testing.T) {
	v, _ := newView()
	report(v, claims.Case{Excused: true, Holds: true, Closeness: 5}, claims.Case{Excused: true}, claims.Case{Excused: true, Holds: true})
	if got := v.Ledger.Standings[1]; got.Held || got.Round != 2 {
		t.Errorf("the standing is %+v", got)
	}
}
