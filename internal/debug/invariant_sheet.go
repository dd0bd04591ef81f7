package debug

import (
	"context"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
)

// invariantCases folds the rounds in which an invariant holds into one case, which stands at the last of them.
func (s *Session) invariantCases(index int) (all []ListedCase) {
	claim := s.Claims()[index]
	if claim.Verdict == claims.Violated && claim.Round > 0 {
		held := claims.Standing{Verdict: claims.Holds, Held: true, CaseID: claims.CaseID{Round: claim.Round - 1}}
		held.Text = "true so far: " + claim.Statement
		all = append(all, ListedCase{Record: claims.Record{Standing: held}})
	}
	all = append(all, ListedCase{Record: claims.Record{Standing: claim.Standing}})
	for i := range all {
		all[i].Ordinal = int64(i + 1)
	}
	return all
}

func (s *Session) invariantWorksheet(ctx context.Context, index int, round int64) (*claims.Worksheet, error) {
	inv := s.Invariants[index-len(s.run.Claims)]
	m, err := s.run.Peek(ctx, round)
	if err != nil {
		return nil, err
	}
	sheet := &claims.Worksheet{Claim: inv.Name}
	sheet.Standing, sheet.Concerns = s.judgeInvariant(ctx, m, inv.Expression), claims.InSet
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
