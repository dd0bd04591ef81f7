package command

import (
	"fmt"
	"slices"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/words"
)

func listClaims(c *call) (Result, error) { return Result{Output: report.Claims(c.Claims())}, c.end() }

func explain(c *call) (Result, error) {
	id := c.word()
	if id == "" {
		return Result{}, fmt.Errorf("the claim is missing; %w", errUsage)
	}
	index := slices.Index(c.ClaimIDs(), id)
	if index < 0 {
		return Result{}, words.Unknown("claim", id, c.ClaimIDs())
	}
	now := c.accept("now")
	if err := c.end(); err != nil {
		return Result{}, err
	}
	sheet, err := c.Worksheet(c.ctx, index, now)
	return Result{Output: report.Explanation(c.Machine(), c.Claims()[index], sheet)}, err
}

func addInvariant(c *call) (Result, error) {
	name, err := c.name()
	if err == nil {
		err = c.AddInvariant(c.ctx, name, c.rest)
	}
	if err != nil {
		return Result{}, err
	}
	listed := c.Claims()
	if added := listed[len(listed)-1]; added.Verdict == claims.Violated {
		return noticef("invariant %s was violated in round %s: %s", name, words.Int(added.Round), added.Text), nil
	}
	like := c.Invariants[len(c.Invariants)-1].AsBreakpoint()
	return noticef("invariant %s holds so far%s", name, report.Cautions(like)), nil
}
