package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/words"
)

func listClaims(c *call) (Result, error) {
	return Result{Output: report.Claims(append(c.Claims(), c.Unjudged...))}, c.end()
}

// readCaseKind reads the word that may end an explain command.
func readCaseKind(c *call) debug.CaseKind {
	fields := strings.Fields(c.rest)
	if len(fields) < 2 {
		return debug.CitedCase
	}
	last := fields[len(fields)-1]
	kind := debug.CaseKind(last)
	if last == "now" {
		kind = debug.LatestCase
	}
	if !slices.Contains(debug.CaseKinds, kind) {
		return debug.CitedCase
	}
	c.rest = strings.TrimSpace(strings.TrimSuffix(c.rest, last))
	return kind
}

func explain(c *call) (Result, error) {
	kind := readCaseKind(c)
	if c.rest == "" {
		return Result{}, fmt.Errorf("the claim is missing; %w", errUsage)
	}
	found, err := c.FindClaims(c.rest)
	if err != nil {
		return Result{}, err
	}
	e, err := c.Explain(c.ctx, found[0], kind)
	if err != nil {
		return Result{}, err
	}
	result := Result{Output: report.Explanation(c.Cursor, e), Explanation: &e}
	if kind != debug.CitedCase && kind != e.Kind && e.Sheet != nil {
		result.Notice = fmt.Sprintf("%s has no %s case here", e.Claim.ID, kind)
	}
	if len(found) > 1 {
		var others []string
		for _, i := range found[1:] {
			others = append(others, fmt.Sprintf("%s (%v)", c.ClaimIDs()[i], c.Claims()[i].Verdict))
		}
		result.Output.Addf("\nThe same statement is also checked by %s.", strings.Join(others, ", "))
	}
	return result, nil
}

func offerClaim(s *debug.Session, before []string) []string {
	if len(before) > 0 {
		return []string{string(debug.ClosestCase), string(debug.LatestCase), string(debug.ViolatedCase)}
	}
	names := s.ClaimNames()
	for i, name := range names {
		names[i] = strings.NewReplacer(" ", "", "₁", "1", "₂", "2").Replace(name)
	}
	return names
}

func goToOffence(c *call) (Result, error) {
	index, found := c.LastViolation()
	if c.rest != "" {
		named, err := c.FindClaims(c.rest)
		if err != nil {
			return Result{}, err
		}
		index, found = named[0], true
	}
	if !found {
		return Result{}, errors.New("no claim is violated here")
	}
	offence, err := c.GoToOffence(c.ctx, index)
	if err != nil {
		return Result{}, err
	}
	return arrived(c, report.Offence(c.Cursor, offence)), nil
}

func addInvariant(c *call) (Result, error) {
	name, err := c.name()
	added := scenario.Invariant{Name: name, Expression: c.rest}
	if c.inLesson && slices.Contains(c.workspace.Items().Invariants, added) {
		return Result{}, nil
	}
	if err == nil {
		err = c.workspace.AddInvariant(c.ctx, added)
	}
	if err != nil {
		return Result{}, err
	}
	listed := c.Claims()
	if claim := listed[len(listed)-1]; claim.Verdict == claims.Violated {
		return noticef("invariant %s was violated in round %s: %s", name, words.Int(claim.Round), claim.Text), nil
	}
	like := c.Invariants[len(c.Invariants)-1].AsBreakpoint()
	return noticef("invariant %s holds so far%s", name, report.Cautions(like)), nil
}
