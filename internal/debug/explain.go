package debug

import (
	"context"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
)

// CaseKind picks one of a claim's cases.
type CaseKind string

// The kinds of case.
const (
	// CitedCase is the one that the verdict rests on: the violated case if there is one, and else the closest.
	CitedCase    CaseKind = ""
	ViolatedCase CaseKind = "violated"
	ClosestCase  CaseKind = "closest"
	LatestCase   CaseKind = "latest"
)

// CaseKinds lists the kinds that have a name.
var CaseKinds = []CaseKind{ViolatedCase, ClosestCase, LatestCase}

// Explanation is a claim with the worksheet of one of its cases.
type Explanation struct {
	Claim Claim
	// Kinds lists the cases that the claim has, and Kind is the one in Sheet. A pending claim has none, and no Sheet.
	Kinds []CaseKind
	Kind  CaseKind
	Sheet *claims.Worksheet
	// WhatIfs are those that were in force in that case.
	WhatIfs []whatif.Intervention
	// Premises is empty for a user's invariant.
	Premises []claims.Premise
	// Net is the network on which the premises are to be judged.
	Net *sinr.Network
}

// Explain works out a claim's worksheet, and marks the nodes that it is about until the cursor moves.
// If the claim has no case of the kind, it takes the cited one.
func (s *Session) Explain(ctx context.Context, index int, kind CaseKind) (Explanation, error) {
	e := Explanation{Claim: s.Claims()[index], Net: s.Cursor.Net()}
	builtIn := len(s.Run().Claims)
	if index < builtIn {
		e.Premises = s.Run().Info.Premises
	}
	cases := s.casesOf(index, e.Claim)
	for _, k := range CaseKinds {
		if _, has := cases[k]; has {
			e.Kinds = append(e.Kinds, k)
		}
	}
	if len(e.Kinds) == 0 {
		return e, nil
	}
	e.Kind = e.Kinds[0]
	if slices.Contains(e.Kinds, kind) {
		e.Kind = kind
	}
	var err error
	if index < builtIn {
		e.Sheet, err = s.Run().Explain(ctx, e.Claim.ID, cases[e.Kind])
		e.WhatIfs = s.whatIfsIn(e.Sheet.Round)
		e.Net = s.Run().WorldAt(e.Sheet.Round).Net
	} else {
		e.Sheet, err = s.invariantWorksheet(ctx, s.Invariants[index-builtIn], cases[e.Kind].Round)
	}
	if err == nil {
		s.Cursor.explained = e.Sheet
	}
	return e, err
}

func (s *Session) casesOf(index int, claim Claim) map[CaseKind]claims.CaseID {
	cases := map[CaseKind]claims.CaseID{}
	if claim.Verdict == claims.Violated {
		cases[ViolatedCase] = claim.CaseID
	}
	if index >= len(s.Run().Claims) {
		cases[LatestCase] = claims.CaseID{Round: s.Cursor.Round()}
		return cases
	}
	ledger := s.Cursor.Ledger()
	if id, known := ledger.Closest(index); known {
		cases[ClosestCase] = id
	}
	if id, known := ledger.Latest(index, s.Cursor.Stage().Place(s.Cursor.Slot, 0).SlotNumber()); known {
		cases[LatestCase] = id
	}
	return cases
}

func (s *Session) invariantWorksheet(ctx context.Context, inv *Invariant, round int64) (*claims.Worksheet, error) {
	m, err := s.Run().At(ctx, round)
	if err != nil {
		return nil, err
	}
	sheet := &claims.Worksheet{Claim: inv.Name, Standing: s.judgeInvariant(ctx, m, inv.Expression)}
	if sheet.Verdict != claims.Violated {
		sheet.Standing = claims.Standing{Verdict: claims.Holds, Held: true, CaseID: claims.CaseID{Round: round}}
		sheet.Text = "true"
	}
	cases, _ := inv.Expression.Cases(ctx, s.at(m, record.Event{}))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if len(cases) == 0 {
		sheet.Notef("Only all(...) or none(...) over nodes, boxes or tokens is broken down into cases.")
		return sheet, nil
	}
	table := sheet.Table("case", "true")
	for _, one := range cases {
		answer := "✗"
		if one.Holds {
			answer = "✓"
		}
		table.Add(one.Holds, one.Name, answer)
	}
	return sheet, nil
}
