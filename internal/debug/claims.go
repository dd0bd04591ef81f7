package debug

import (
	"context"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

// Claim is a built-in claim or a user's invariant, with its standing at the cursor.
type Claim struct {
	claims.Claim
	claims.Standing
}

// ClaimIDs lists the ids of the built-in claims and then of the invariants.
func (s *Session) ClaimIDs() []string {
	ids := s.Run().ClaimIDs()
	for _, inv := range s.Invariants {
		ids = append(ids, inv.Name)
	}
	return ids
}

// Claims lists the built-in claims and then the invariants.
func (s *Session) Claims() (listed []Claim) {
	for i, claim := range s.Run().Claims {
		listed = append(listed, Claim{claim, s.Cursor.Ledger().Standings[i]})
	}
	for _, inv := range s.Invariants {
		source := words.Line(inv.Expression.Source)
		standing := s.Branches.Current.checks[inv].violation
		if standing.Verdict != claims.Violated || standing.Round > s.Cursor.Round() {
			standing = claims.Standing{Verdict: claims.Holds, Round: s.Cursor.Round()}
			standing.Text = "true so far: " + source
		}
		claim := claims.Claim{ID: inv.Name, Paper: "your invariant", Statement: source, When: "in every round"}
		listed = append(listed, Claim{claim, standing})
	}
	return listed
}

// Worksheet is that of a claim's violation, unless latest is set or there is none: then it is that of
// the latest judgement. A pending claim has no worksheet.
func (s *Session) Worksheet(ctx context.Context, index int, latest bool) (*claims.Worksheet, error) {
	claim := s.Claims()[index]
	if claim.Verdict == claims.Pending {
		return nil, nil
	}
	latest = latest || claim.Verdict != claims.Violated
	round, builtIn := claim.Round, len(s.Run().Claims)
	if index >= builtIn {
		if latest {
			round = s.Cursor.Round()
		}
		return s.invariantWorksheet(ctx, s.Invariants[index-builtIn], round)
	}
	if latest {
		round = s.Cursor.Ledger().LastJudged(index, s.Cursor.Stage().Place(s.Cursor.Slot, 0).SlotNumber())
	}
	return s.Run().Explain(ctx, claim.ID, round)
}

func (s *Session) invariantWorksheet(ctx context.Context, inv *Invariant, round int64) (*claims.Worksheet, error) {
	m, err := s.Run().At(ctx, round)
	if err != nil {
		return nil, err
	}
	sheet := &claims.Worksheet{Round: round, Columns: []string{"case", "true"}}
	cases, _ := inv.Expression.Cases(s.context(m, record.Event{}))
	for _, one := range cases {
		answer := "NO"
		if one.Holds {
			answer = "yes"
		}
		sheet.Add(one.Holds, one.Name, answer)
	}
	if len(cases) == 0 {
		sheet.Notes = []string{"Only all(...) or none(...) over nodes, boxes or tokens is broken down into cases."}
	}
	return sheet, nil
}
