package debug

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// invariantCases folds the rounds in which an invariant holds into one case, which stands at the last of them.
func (s *Session) invariantCases(index int, until int64) (all []ListedCase) {
	claim, inv := s.Claims()[index], s.Invariants[index-len(s.run.Claims)]
	claim.Standing, claim.Count = s.invariantStanding(inv, until)
	if inv.Moment != nil {
		return s.momentCases(inv, claim)
	}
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

func (s *Session) invariantWorksheet(ctx context.Context, index int, id claims.CaseID) (*claims.Worksheet, error) {
	round := id.Round
	inv := s.Invariants[index-len(s.run.Claims)]
	m, err := s.run.Peek(ctx, round)
	if err != nil {
		return nil, err
	}
	sheet, at := &claims.Worksheet{Claim: inv.Name}, s.at(m, record.Event{})
	if inv.Moment != nil {
		if sheet.Record, err = s.placeAtMoment(ctx, inv, id, &at); err != nil || at.Event.Kind == nil && inv.Expression.UsesEvent() {
			return nil, err
		}
	}
	sheet.Standing, sheet.Concerns = judgeInvariant(ctx, at, inv.Expression), claims.InSet
	if sheet.Verdict != claims.Violated {
		sheet.Standing = claims.Standing{Verdict: claims.Holds, Held: true, CaseID: claims.CaseID{Round: round}}
		sheet.Text = "true"
	}
	parts := inv.Expression.Parts()
	if !addMembers(ctx, sheet, inv.Expression, at) {
		addParts(ctx, sheet, parts, at)
		for _, part := range parts {
			addMembers(ctx, sheet, part.Expression, at)
		}
	}
	return sheet, ctx.Err()
}

// invariantCase returns the worksheet of a case by its ordinal, or nil. With a moment, the case may come after the cursor.
func (s *Session) invariantCase(ctx context.Context, index int, ordinal int64) (*claims.Worksheet, error) {
	all := s.invariantCases(index, s.Cursor.Round())
	if end := s.run.LastRound(); ordinal > int64(len(all)) && s.Invariants[index-len(s.run.Claims)].Moment != nil {
		if err := s.checkInvariants(ctx, end); err != nil {
			return nil, err
		}
		all = s.invariantCases(index, end)
	}
	if ordinal < 1 || ordinal > int64(len(all)) {
		return nil, nil
	}
	return s.invariantWorksheet(ctx, index, all[ordinal-1].CaseID)
}

// momentCases lists the cases that a claim counts. Number tells those of one round apart.
func (s *Session) momentCases(inv *Invariant, claim Claim) (all []ListedCase) {
	rounds := s.check(inv).cases[:claim.Count.Cases]
	for i, round := range rounds {
		first, _ := slices.BinarySearch(rounds, round)
		one := claims.Record{Ordinal: int64(i + 1), Standing: claims.Standing{Verdict: claims.Holds, Held: true}}
		one.Text = "true"
		if claim.Verdict == claims.Violated && i == len(rounds)-1 {
			one.Standing = claim.Standing
		}
		one.CaseID = claims.CaseID{Round: round, Number: i - first + 1}
		one.Place, _ = s.run.Schedule.Locate(round)
		all = append(all, ListedCase{Record: one})
	}
	return all
}

// placeAtMoment gives a context the event and the earlier values of a case, or between two moments those of the next.
// Without a Number, the case is the violation if that is in the round, and else the round's first.
func (s *Session) placeAtMoment(ctx context.Context, inv *Invariant, id claims.CaseID, at *expr.Context) (r claims.Record, err error) {
	check := s.check(inv)
	first, isCase := slices.BinarySearch(check.cases, id.Round)
	with, isMoment, ordinal := check.failedAt, true, len(check.cases)
	if id.Number > 0 || !check.failed() || check.violation.Round != id.Round {
		with, isMoment, err = s.momentOf(ctx, inv, id.Round, max(id.Number-1, 0))
		ordinal = first + max(id.Number, 1)
	}
	at.Event, at.Earlier = with.event, with.earlier
	switch unit := inv.Moment.Unit; {
	case isCase:
		r.Ordinal = int64(ordinal)
	case isMoment:
		r.Due.Round = id.Round
	case unit == "" || unit == AtEnd:
		r.Due = claims.Due{Round: s.run.Schedule.Rounds, Unknown: unit == ""}
	default:
		r.Due = claims.Due{Round: unitEnds{clock: s.run.Schedule, unit: unit, slot: s.Cursor.Slot}.after(id.Round)}
		r.Due.Unknown = inv.Moment.Condition != nil || len(s.Cursor.Stage().Slots) > 1
	}
	return r, err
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
