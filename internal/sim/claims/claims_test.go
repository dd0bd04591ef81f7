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

func TestLastJudgedPrefersTheSlotAskedFor(t *testing.T) {
	v, _ := newView()
	report(v, claims.Case{Holds: true})
	v.Slot = 1
	report(v, claims.Case{Holds: true})
	got := []int64{v.Ledger.LastJudged(1, 1), v.Ledger.LastJudged(1, 2), v.Ledger.LastJudged(1, 3), v.Ledger.LastJudged(0, 1)}
	if !slices.Equal(got, []int64{1, 2, 2, -1}) {
		t.Errorf("got %v, want each slot's own round, the latest for a third slot, and -1 for a pending claim", got)
	}
}

func TestACloneKeepsItsVerdicts(t *testing.T) {
	v, _ := newView()
	clone := v.Ledger.Clone()
	report(v, claims.Case{})
	if clone.Standings[1].Verdict != claims.Pending || clone.LastJudged(1, 1) != -1 {
		t.Errorf("the clone changed with its original: %+v", clone)
	}
}

func TestAWorksheetIsForOneClaimInOneRound(t *testing.T) {
	v, _ := newView()
	v.Ledger.Sheet = &claims.Worksheet{Claim: "tested", Round: 4}
	if v.Sheet("tested") != nil {
		t.Error("the worksheet is offered in another round")
	}
	v.Round = 4
	if v.Sheet("tested") != v.Ledger.Sheet || v.Sheet("other") != nil {
		t.Error("the worksheet is not offered to its own claim alone")
	}
}
