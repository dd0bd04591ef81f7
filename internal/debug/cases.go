package debug

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/words"
)

// ListedCase is a case with the number of later phases, up to the cursor, that only repeat its own.
type ListedCase struct {
	claims.Record
	Repeats int64
}

// Cases lists a claim's cases up to the cursor, or the latest if there are very many.
func (s *Session) Cases(ctx context.Context, index int) (listed []ListedCase, err error) {
	const most = 5000
	if index >= len(s.run.Claims) {
		listed = s.invariantCases(index, s.Cursor.Round())
		return listed[max(len(listed)-Limit(ctx, most), 0):], nil
	}
	first := max(s.Cursor.Ledger().Count(index).Cases-int64(Limit(ctx, most)), 0) + 1
	search := engine.CaseSearch{Claim: index, First: first, Until: s.Cursor.Round()}
	search.Hear = func(c claims.Record) (*claims.Worksheet, bool) {
		listed = append(listed, ListedCase{Record: c})
		return nil, true
	}
	search.Repeats = func(last schedule.Place) {
		start := last.Stage.Before(last.PhaseStart())
		for i := len(listed) - 1; i >= 0 && listed[i].Round > start; i-- {
			if listed[i].Slot == last.Slot {
				listed[i].Repeats = s.repeatsOf(listed[i].Record)
			}
		}
	}
	return listed, s.run.FindCases(ctx, search)
}

// repeatsOf counts how often a case of a settled phase comes round again, before its procedure ends or a what-if acts.
func (s *Session) repeatsOf(c claims.Record) int64 {
	until := s.Cursor.Round()
	for _, change := range s.run.Interventions {
		if change.Round >= c.Round {
			until = min(until, change.Round)
		}
	}
	part := c.Place.Part
	return min((until-c.Round)/(part.Steps*c.Place.Stage.FrameRounds()), part.Phases-1-c.Place.Phase)
}

// caseNumbered returns the worksheet of the case with an ordinal, which may come after the cursor. It is nil if there is none.
func (s *Session) caseNumbered(ctx context.Context, index int, ordinal int64) (found *claims.Worksheet, err error) {
	if index >= len(s.run.Claims) {
		return s.invariantCase(ctx, index, ordinal)
	}
	search := engine.CaseSearch{Claim: index, First: ordinal, Until: s.Cursor.Round()}
	if ordinal < 1 {
		return nil, nil
	} else if ordinal > s.Cursor.Ledger().Count(index).Cases {
		search.Until = s.run.Schedule.Rounds
	}
	search.Hear = func(claims.Record) (*claims.Worksheet, bool) {
		found = &claims.Worksheet{Claim: s.run.Claims[index].ID}
		return found, false
	}
	err = s.run.FindCases(ctx, search)
	return found, err
}

// latestCaseOf finds the last case up to the cursor among those that have most to do with a node.
func (s *Session) latestCaseOf(ctx context.Context, index int, node int32) (*claims.Worksheet, error) {
	var best claims.Record
	search := engine.CaseSearch{Claim: index, Node: node, First: 1, Until: s.Cursor.Round()}
	search.Hear = func(c claims.Record) (*claims.Worksheet, bool) {
		if c.Concerns >= max(best.Concerns, claims.InSet) {
			best = c
		}
		return nil, true
	}
	if err := s.run.FindCases(ctx, search); err != nil || best.Ordinal == 0 {
		return nil, err
	}
	sheet, err := s.run.Explain(ctx, s.run.Claims[index].ID, best.CaseID)
	sheet.Concerns = best.Concerns
	return sheet, err
}

// visitedCase stands while its node stays selected.
type visitedCase struct {
	claim string
	claims.CaseID
	node int32
}

// GoToCase moves to the round and slot of a case, and selects a node of it.
func (s *Session) GoToCase(ctx context.Context, index int, ordinal int64) (*claims.Worksheet, error) {
	sheet, err := s.caseNumbered(ctx, index, ordinal)
	if err == nil && sheet == nil {
		err = noSuchCase(s.ClaimIDs()[index], ordinal)
	}
	if err == nil {
		err = s.MoveTo(ctx, sheet.Round)
	}
	if err != nil {
		return nil, err
	}
	c := &s.Cursor
	if c.Pinned && sheet.Place.Stage == c.Stage() {
		c.Pin(sheet.Slot)
	}
	if len(sheet.Nodes) > 0 && !slices.Contains(sheet.Nodes, c.Label(c.Selected)) {
		c.Select(sheet.Nodes[0])
	}
	c.explained, c.visited = sheet, visitedCase{sheet.Claim, sheet.CaseID, c.Selected}
	return sheet, nil
}

// ErrNoSuchCase is an ordinal that the run never comes to.
var ErrNoSuchCase = errors.New("this run has no such case")

func noSuchCase(claim string, ordinal int64) error {
	return fmt.Errorf("%w of %s as %s; cases %[2]s lists those so far", ErrNoSuchCase, claim, words.Int(ordinal))
}
