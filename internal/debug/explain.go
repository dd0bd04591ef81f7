package debug

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
)

// CaseKind picks one of a claim's cases.
type CaseKind string

// The kinds of case.
const (
	// HereCase is the one at the cursor, and StepCase the induction step that the cursor is in.
	HereCase     CaseKind = "here"
	StepCase     CaseKind = "step"
	NodeCase     CaseKind = "node"
	NumberedCase CaseKind = "case"
	ViolatedCase CaseKind = "violated"
	ClosestCase  CaseKind = "closest"
	LatestCase   CaseKind = "latest"
)

// CaseChoice is a kind of case, with the node or the ordinal that it may need.
type CaseChoice struct {
	Kind    CaseKind
	Node    int32
	Ordinal int64
}

// Explanation is a claim with the worksheet of one of its cases.
type Explanation struct {
	Claim Claim
	CaseChoice
	// Sheet is nil if the claim has no such case. If it has no Due, it was judged.
	Sheet *claims.Worksheet
	// Nearest has the cases before and after the cursor, as far as there are any, if there is nothing to check here.
	Nearest []claims.Record
	// WhatIfs are those that were in force in that case.
	WhatIfs []whatif.Intervention
	// Premises is empty for a user's invariant.
	Premises []claims.Premise
	// Net is the network on which the premises are to be judged.
	Net *sinr.Network
}

// Neighbour is the ordinal of the case after the one that is explained, or before it.
func (e Explanation) Neighbour(after bool) int64 {
	switch isCase := e.Sheet != nil && e.Sheet.Ordinal > 0; {
	case isCase && after:
		return e.Sheet.Ordinal + 1
	case isCase:
		return e.Sheet.Ordinal - 1
	case after:
		return e.Claim.Count.Cases + 1
	}
	return e.Claim.Count.Cases
}

// Explain works out a claim's worksheet, and marks the nodes that it is about until the cursor moves.
func (s *Session) Explain(ctx context.Context, index int, choice CaseChoice) (e Explanation, err error) {
	e = Explanation{Claim: s.Claims()[index], CaseChoice: choice, Net: s.Cursor.Net(), WhatIfs: s.whatIfsIn(s.Cursor.Round())}
	if index < len(s.run.Claims) {
		e.Premises = s.run.Info.Premises
	}
	if e.Sheet, err = s.worksheet(ctx, index, e.Claim, choice); err != nil {
		return e, err
	}
	if e.Sheet != nil {
		e.WhatIfs, e.Net = s.whatIfsIn(e.Sheet.Round), s.run.WorldAt(e.Sheet.Round).Net
	}
	if e.Sheet == nil || e.Sheet.Vacuous && e.Sheet.Round >= s.Cursor.Round() {
		for _, after := range []bool{false, true} {
			near, err := s.caseNumbered(ctx, index, e.Neighbour(after))
			if err != nil {
				return e, err
			}
			if near != nil {
				e.Nearest = append(e.Nearest, near.Record)
			}
		}
	}
	s.Cursor.explained = e.Sheet
	return e, nil
}

// Unmark takes away the marks that Explain has made.
func (s *Session) Unmark() {
	if sheet := s.Cursor.explained; sheet != nil && sheet.Claim != "" {
		s.Cursor.explained = nil
	}
}

func (s *Session) worksheet(ctx context.Context, index int, claim Claim, choice CaseChoice) (*claims.Worksheet, error) {
	c := s.Cursor
	switch isInvariant := index >= len(s.run.Claims); {
	case choice.Kind == StepCase:
		return s.stepSheet(ctx, claim, choice.Node)
	case choice.Kind == NumberedCase:
		sheet, err := s.caseNumbered(ctx, index, choice.Ordinal)
		if err == nil && sheet == nil {
			err = noSuchCase(claim.ID, choice.Ordinal)
		}
		return sheet, err
	case choice.Kind == ViolatedCase && claim.Verdict != claims.Violated:
		return nil, nil
	case isInvariant && choice.Kind == ViolatedCase:
		return s.invariantWorksheet(ctx, index, claims.CaseID{Round: claim.Round})
	case isInvariant:
		return s.invariantWorksheet(ctx, index, claims.CaseID{Round: c.Round()})
	case choice.Kind == HereCase || choice.Kind == NodeCase:
		return s.sheetHere(ctx, index, choice)
	}
	id, known := claim.CaseID, true
	switch choice.Kind {
	case ClosestCase:
		id, known = c.Ledger().Closest(index)
	case LatestCase:
		id, known = c.Ledger().Latest(index, c.Stage().Place(c.Slot, 0).SlotNumber())
	}
	if !known {
		return nil, nil
	}
	return s.run.Explain(ctx, claim.ID, id)
}

// sheetHere takes a case that is judged in the cursor's round, or else the present state of the slot in view.
// If a node was named and neither concerns it, it takes the node's latest case.
func (s *Session) sheetHere(ctx context.Context, index int, choice CaseChoice) (*claims.Worksheet, error) {
	c, standing := s.Cursor, s.Cursor.Ledger().Standings[index]
	id := s.run.Claims[index].ID
	rank := func(r claims.Record) []bool {
		isHere := choice.Kind == HereCase && r.Due.Round == 0
		return []bool{
			isHere && c.visited == visitedCase{id, r.CaseID, c.Selected},
			isHere && standing.Verdict == claims.Violated && r.CaseID == standing.CaseID,
			r.Slot == c.Slot || !r.Place.Stage.InEpochs || !c.Pinned,
			r.Concerns == claims.Named,
			r.Concerns == claims.InSet,
			!r.Vacuous,
			r.Verdict == claims.Violated,
		}
	}
	var best *claims.Worksheet
	listener := claims.Listener{Claim: index, Node: choice.Node, Hear: func(r claims.Record) *claims.Worksheet {
		if own := rank(r); !slices.Contains(own[:3], true) || best != nil && !outranks(own, rank(best.Record)) {
			return nil
		}
		best = &claims.Worksheet{Claim: id}
		return best
	}}
	err := s.run.CasesIn(ctx, c.Round(), listener)
	for slot := range c.Stage().Slots {
		if err == nil && best == nil && (slot == c.Slot || !c.Stage().InEpochs) {
			err = c.Present(ctx, slot, listener)
		}
	}
	if err == nil && choice.Kind == NodeCase && (best == nil || best.Vacuous || best.Concerns == claims.Elsewhere) {
		return s.latestCaseOf(ctx, index, choice.Node)
	}
	return best, err
}

// outranks goes by the first test that only one of two passes.
func outranks(a, b []bool) bool {
	for i := range a {
		if a[i] != b[i] {
			return a[i]
		}
	}
	return false
}

// stepSheet covers the whole phase or epoch that the cursor is in, even if that ends after the cursor.
func (s *Session) stepSheet(ctx context.Context, claim Claim, node int32) (*claims.Worksheet, error) {
	if claim.Step == "" {
		var others []string
		for _, other := range s.run.Claims {
			if other.Step != "" {
				others = append(others, other.ID)
			}
		}
		return nil, fmt.Errorf("%s has no induction step; here those with one are: %s", claim.ID, cmp.Or(strings.Join(others, ", "), "none"))
	}
	place := s.Cursor.Place()
	first, last, _ := unitEnds{clock: s.run.Schedule, unit: Unit(claim.Step), slot: place.Slot}.around(place.Stage, max(s.Cursor.Round(), 1))
	sheet, err := s.run.ExplainStep(ctx, claim.ID, node, place.Stage.Place(place.Slot, first), place.Stage.Place(place.Slot, last))
	if err != nil || sheet.Sections == nil {
		return nil, err
	}
	return sheet, nil
}
