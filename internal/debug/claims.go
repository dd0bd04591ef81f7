package debug

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
)

// Claim is a built-in claim or a user's invariant, with its standing at the cursor.
type Claim struct {
	claims.Claim
	claims.Standing
	Count claims.Count
	// WhatIfs are those that were in force in the case that the standing cites.
	WhatIfs []whatif.Intervention
	// Problem is set for an invariant that does not apply to the run.
	Problem error
}

// ClaimIDs lists the ids of the built-in claims and then of the invariants.
func (s *Session) ClaimIDs() []string {
	ids := s.Run().ClaimIDs()
	for _, inv := range s.Invariants {
		ids = append(ids, inv.Name)
	}
	return ids
}

// ClaimNames lists the ids, and the paper's names for the claims.
func (s *Session) ClaimNames() []string {
	return slices.Concat(s.Run().ClaimNames(), s.ClaimIDs()[len(s.Run().Claims):])
}

// FindClaims returns the indices of the claims that a name stands for. Any that is violated comes first.
func (s *Session) FindClaims(name string) ([]int, error) {
	if i := slices.Index(s.ClaimIDs(), name); i >= 0 {
		return []int{i}, nil
	}
	if i := slices.IndexFunc(s.Unjudged, func(c Claim) bool { return c.ID == name }); i >= 0 {
		return nil, fmt.Errorf("the invariant %s %w", name, s.Unjudged[i].Problem)
	}
	found, err := s.Run().FindClaims(name)
	if errors.Is(err, protocol.ErrUnknownClaim) {
		return nil, words.Unknown("claim", name, s.ClaimNames())
	}
	violated := func(i int) bool { return s.Cursor.Ledger().Standings[i].Verdict == claims.Violated }
	if i := slices.IndexFunc(found, violated); i > 0 {
		found[0], found[i] = found[i], found[0]
	}
	return found, err
}

// Claims lists the built-in claims and then the invariants.
func (s *Session) Claims() (listed []Claim) {
	for i, claim := range s.Run().Claims {
		standing := s.Cursor.Ledger().Standings[i]
		listed = append(listed, Claim{Claim: claim, Standing: standing, Count: s.Cursor.Ledger().Count(i), WhatIfs: s.whatIfsIn(standing.Round)})
	}
	for _, inv := range s.Invariants {
		listed = append(listed, s.ClaimOf(inv))
	}
	return listed
}

// ClaimOf is one invariant as Claims lists it.
func (s *Session) ClaimOf(inv *Invariant) Claim {
	claim := Claim{Claim: InvariantClaim(inv.Name, inv.Expression.Source)}
	if claim.Standing, claim.Count = s.invariantStanding(inv, s.Cursor.Round()); inv.Moment != nil {
		claim.When = "at " + words.Line(inv.Moment.Text)
	}
	return claim
}

// InvariantClaim describes a user's invariant as a claim.
func InvariantClaim(name, source string) claims.Claim {
	return claims.Claim{ID: name, Paper: "your invariant", Statement: words.Line(source), When: "in every round"}
}

func (s *Session) whatIfsIn(round int64) []whatif.Intervention {
	all := s.Run().Interventions
	return slices.Clip(all[:sort.Search(len(all), func(i int) bool { return all[i].Round >= round })])
}

// ClaimHere is the index of the claim that matters most at the cursor: one that is violated in this round,
// or else the one that the protocol names for the place and the event. If that has nothing to check here, another that has stands in.
func (s *Session) ClaimHere(ctx context.Context) (int, error) {
	c, listed := s.Cursor, s.Claims()
	if c.Event.Kind == record.ClaimViolated {
		return int(c.Event.Subject), nil
	}
	if i := slices.IndexFunc(listed, func(claim Claim) bool { return claim.Verdict == claims.Violated && claim.Round == c.Round() }); i >= 0 {
		return i, nil
	}
	if len(listed) == 0 {
		return 0, errors.New("this protocol has no claims; invariant NAME EXPR adds one")
	}
	if s.run.ClaimAt == nil {
		return 0, nil
	}
	event := c.Event
	if events := s.Events(); event.Kind == nil && len(events) > 0 {
		event = events[max(slices.IndexFunc(events, func(e record.Event) bool { return e.Node == c.Label(c.Selected) }), 0)]
	}
	named := max(c.Ledger().Index(s.run.ClaimAt(c.Place(), event)), 0)
	for i := range s.run.Claims {
		index := (named + i) % len(s.run.Claims)
		sheet, err := s.sheetHere(ctx, index, CaseChoice{Kind: HereCase, Node: c.Selected})
		if err != nil || sheet != nil && !sheet.Vacuous {
			return index, err
		}
	}
	return named, nil
}
