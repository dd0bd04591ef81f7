package debug

import (
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
)

// Claim is a built-in claim or a user's invariant, with its standing at the cursor.
type Claim struct {
	claims.Claim
	claims.Standing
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
		listed = append(listed, Claim{Claim: claim, Standing: standing, WhatIfs: s.whatIfsIn(standing.Round)})
	}
	for _, inv := range s.Invariants {
		source := words.Line(inv.Expression.Source)
		standing := s.check(inv).violation
		if standing.Verdict != claims.Violated || standing.Round > s.Cursor.Round() {
			standing = claims.Standing{Verdict: claims.Holds, Held: true}
			standing.Round = s.Cursor.Round()
			standing.Text = "true so far: " + source
		}
		listed = append(listed, Claim{Claim: InvariantClaim(inv.Name, source), Standing: standing})
	}
	return listed
}

// InvariantClaim describes a user's invariant as a claim.
func InvariantClaim(name, source string) claims.Claim {
	return claims.Claim{ID: name, Paper: "your invariant", Statement: words.Line(source), When: "in every round"}
}

func (s *Session) whatIfsIn(round int64) []whatif.Intervention {
	return slices.DeleteFunc(slices.Clone(s.Run().Interventions), func(change whatif.Intervention) bool { return change.Round >= round })
}
