package debug

import (
	"context"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/words"
)

// ProofRow is a statement of the paper as it stands at the cursor, or a claim that belongs to none.
type ProofRow struct {
	claims.Statement
	// Branch draws the row's place in the tree, as in "│ └ ".
	Branch string
	// Plain marks a claim that belongs to no statement.
	Plain bool
	// Claim decides how it stands: the first to be violated, or else the main one. It is nil if nothing checks it in this run.
	Claim *Claim
	// Checks has all of its claims that apply to the run, and Shared names the other statements that Claim decides.
	Checks []Claim
	Shared []string
	// Elsewhere names what it cites but is not drawn under it.
	Elsewhere []string
	// Failing names the lowest of the statements under it that fail.
	Failing []string
	// DueBy is a round by which a pending statement is judged, or 0.
	DueBy int64
	// Now is its margin at the cursor, if it has one in force, and Peak the closest that it has come to a bound.
	Now  *Margin
	Peak *Peak
	// Certification is Untested unless the statement is certifiable.
	Certification Certification
}

// Peak is a measure with its highest reading so far.
type Peak struct {
	claims.Reading
	Says string
}

// Fails reports whether the row's claim is violated.
func (r ProofRow) Fails() bool { return r.Claim != nil && r.Claim.Verdict == claims.Violated }

func (r ProofRow) restsOnCaseOf(other ProofRow) bool {
	return r.Claim != nil && other.Claim != nil && r.Claim.ID == other.Claim.ID && r.Claim.CaseID == other.Claim.CaseID
}

// IsLowest reports whether it is a statement that fails although nothing under it does.
func (r ProofRow) IsLowest() bool { return r.Fails() && !r.Plain && r.Failing == nil }

// Proof lists the statements that the protocol reaches in the order of their tree, and then the other claims.
// Given a statement's name, it lists that statement and all that it rests on.
func (s *Session) Proof(ctx context.Context, name string) ([]ProofRow, error) {
	listed := append(s.Claims(), s.Unjudged...)
	if name == "" {
		return s.proof(ctx, listed, s.Margins(ctx), nil), nil
	}
	statement, known := claims.FindStatement(s.run.Statements, name)
	reached := s.StatementNames()
	switch {
	case slices.ContainsFunc(listed, func(c Claim) bool { return c.ID == name }):
		return nil, fmt.Errorf("%s is a claim, and proof takes a statement of the paper; try explain %[1]s", name)
	case reached == nil:
		return nil, fmt.Errorf("this protocol has no statements such as %s; proof alone lists its claims", words.Quote(name))
	case !known:
		return nil, words.Unknown("statement", name, reached)
	case !slices.Contains(reached, statement.Name):
		return nil, fmt.Errorf("%s is not reached by the protocol %s", statement.Name, s.run.Info.Name)
	}
	return s.proof(ctx, listed, s.Margins(ctx), &statement), nil
}

// StatementNames lists the statements that the protocol reaches.
func (s *Session) StatementNames() (names []string) {
	for _, statement := range claims.Reached(s.run.Statements, s.run.ClaimIDs()) {
		names = append(names, statement.Name)
	}
	return names
}

func (s *Session) proof(ctx context.Context, listed []Claim, margins []Margin, root *claims.Statement) (rows []ProofRow) {
	reached := claims.Reached(s.run.Statements, s.run.ClaimIDs())
	standing := map[string]ProofRow{}
	for _, statement := range reached {
		standing[statement.Name] = s.proofRow(ctx, statement, listed[:len(s.run.Claims)], margins)
	}
	failingUnder := func(name string) []string {
		return slices.DeleteFunc(claims.Under(reached, name), func(lower string) bool { return !standing[lower].Fails() })
	}
	for _, branch := range claims.Tree(reached, root) {
		row := standing[branch.Name]
		row.Branch, row.Elsewhere = branch.Drawing, branch.Elsewhere
		for _, lower := range failingUnder(row.Name) {
			if len(failingUnder(lower)) == 0 {
				row.Failing = append(row.Failing, lower)
			}
		}
		for _, other := range reached {
			if other.Name != row.Name && row.restsOnCaseOf(standing[other.Name]) {
				row.Shared = append(row.Shared, other.Name)
			}
		}
		rows = append(rows, row)
	}
	for i, claim := range listed {
		belongs := func(statement claims.Statement) bool { return slices.Contains(statement.Claims, claim.ID) }
		if root == nil && (i >= len(s.run.Claims) || !slices.ContainsFunc(reached, belongs)) {
			statement := claims.Statement{Name: claim.ID, Says: claim.Statement}
			rows = append(rows, ProofRow{Statement: statement, Plain: true, Claim: &listed[i], Peak: s.peak(claim.ID, nil)})
		}
	}
	return rows
}

func (s *Session) proofRow(ctx context.Context, statement claims.Statement, listed []Claim, margins []Margin) ProofRow {
	row := ProofRow{Statement: statement}
	if statement.Certifiable {
		row.Certification = s.certification(ctx)
	}
	for _, id := range statement.Claims {
		i := slices.IndexFunc(listed, func(c Claim) bool { return c.ID == id })
		if i < 0 {
			continue
		}
		claim := new(listed[i])
		if statement.OnlyNotable {
			claim.Standing, claim.Count = s.Cursor.Ledger().Notable(i)
			claim.WhatIfs = s.whatIfsIn(claim.Round)
		}
		row.Checks = append(row.Checks, *claim)
		failsFirst := claim.Verdict == claims.Violated && (!row.Fails() || claim.Round < row.Claim.Round)
		if !slices.Contains(statement.Wider, id) && (row.Claim == nil || failsFirst) {
			row.Claim = claim
		}
	}
	if row.Claim == nil {
		return row
	}
	row.Peak = s.peak(row.Claim.ID, statement.OtherMeasures)
	// A margin with another bound than the peak's is another statement's.
	isOwn := func(m Margin) bool { return m.Name == statement.Name && (row.Peak == nil || m.Bound == row.Peak.Bound) }
	if i := slices.IndexFunc(margins, isOwn); i >= 0 {
		row.Now = &margins[i]
	}
	if due := s.endOf(statement.JudgedBy); row.Claim.Verdict == claims.Pending && due > s.Cursor.Round() {
		row.DueBy = due
	}
	return row
}

// peak is the one of a claim's measures that has come closest to its bound, or nil.
func (s *Session) peak(claim string, except []string) (highest *Peak) {
	for _, measure := range s.run.Measures {
		reading, known := s.Cursor.Ledger().Peak(measure.Name)
		if known && measure.Claim == claim && !slices.Contains(except, measure.Name) && (highest == nil || reading.Share() > highest.Share()) {
			highest = &Peak{reading, measure.Says}
		}
	}
	return highest
}

// endOf is the last round of a stage, or of a procedure that runs just once. It is 0 if there is none such.
func (s *Session) endOf(name string) int64 {
	for _, stage := range s.run.Schedule.Stages {
		if stage.Name == name {
			return stage.End
		}
		for _, part := range stage.Slots[0].Parts {
			if part.ID == name && !stage.InEpochs {
				return stage.Before(part.First + part.Phases*part.Steps)
			}
		}
	}
	return 0
}
