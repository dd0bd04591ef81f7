package debug

import (
	"context"
	"strconv"
	"strings"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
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
	at := s.at(m, record.Event{})
	parts := inv.Expression.Parts()
	if !addMembers(ctx, sheet, inv.Expression, at) {
		addParts(ctx, sheet, parts, at)
		for _, part := range parts {
			addMembers(ctx, sheet, part.Expression, at)
		}
	}
	return sheet, ctx.Err()
}

// addParts gives the value of each part. They keep their order, so only the whole can be marked as failing.
func addParts(ctx context.Context, sheet *claims.Worksheet, parts []expr.Part, at expr.Context) {
	section := sheet.Table("part", "value")
	for _, part := range parts {
		value, err := part.Print(ctx, at)
		if err != nil {
			value = "none: " + err.Error()
		}
		indented := table.Text(part.Source).As(strings.Repeat("· ", part.Depth) + part.Source)
		section.Row(part.Depth > 0 || sheet.Held, indented, valueCell(ctx, value))
	}
}

// addMembers gives a row to each member of the collection in all(…) or none(…), and reports whether it is such an expression.
func addMembers(ctx context.Context, sheet *claims.Worksheet, e *expr.Expression, at expr.Context) bool {
	cases, _ := e.Cases(ctx, at) // the standing has the error
	if len(cases) == 0 {
		return false
	}
	parts, titles := e.CaseParts(ctx, at), []string{"member", "passes"}
	for _, part := range parts {
		titles = append(titles, part.Source)
	}
	if len(sheet.Sections) > 0 {
		sheet.Notef("In %s:", e.Source)
	}
	section := sheet.Table(titles...)
	for i, one := range cases {
		member, result := table.Text(one.Name), table.Result(false, "no").As("✗")
		if len(one.Nodes) == 1 {
			member = table.Node(one.Nodes[0]).As(one.Name)
		}
		if one.Holds {
			result = table.Result(true, "yes").As("✓")
		}
		cells := []table.Cell{member, result}
		for _, part := range parts {
			cells = append(cells, valueCell(ctx, part.Values[i]))
		}
		section.Row(one.Holds, cells...)
	}
	return true
}

func valueCell(ctx context.Context, printed string) table.Cell {
	if whole, err := strconv.ParseInt(printed, 10, 64); err == nil {
		return table.Int(whole).As(printed)
	}
	return table.Text(printed).As(words.Clip(printed, Limit(ctx, 60)))
}
