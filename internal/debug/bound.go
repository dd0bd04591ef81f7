package debug

import (
	"context"
	"slices"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/record"
)

// Bound is the user's work as it applies to one run. Package workspace owns the work, and makes this from it.
// An item with a Problem does not apply to the run, and is only there to be listed.
type Bound struct {
	Breakpoints []*Breakpoint
	// Invariants are those that apply, and Unjudged the others, each with its problem as the evidence.
	Invariants []*Invariant
	Unjudged   []Claim
	Displays   []Display
	// Tracks are displays that are also drawn over the whole run.
	Tracks []Display
	Marks  []Mark
	// PassViolations keeps a search from stopping at a new violation.
	PassViolations bool
}

// Display is an expression that is shown after every move. Value is set only by Displayed.
type Display struct {
	Source, Value string
	Expression    *expr.Expression
	Problem       error
}

// Mark is a mark with the round that stands at its place in this run.
type Mark struct {
	Name    string
	Round   int64
	Made    scenario.Mark
	Problem error
}

// Bind puts work in force, and judges its invariants up to the cursor.
func (s *Session) Bind(ctx context.Context, work Bound) error {
	before := s.Bound
	s.Bound = work
	if err := s.checkInvariants(ctx, s.Cursor.Round()); err != nil {
		s.Bound = before
		return err
	}
	// The event stopped for may name a claim by its index.
	same := func(a, b *Invariant) bool { return a.Name == b.Name && a.Source == b.Source }
	kept := work.Invariants[:min(len(before.Invariants), len(work.Invariants))]
	if s.Cursor.Event.Kind == record.ClaimViolated && !slices.EqualFunc(before.Invariants, kept, same) {
		s.Cursor.Event = record.Event{}
	}
	return nil
}

// Extend is Bind for work that only has more at the ends of its lists. Its cost does not depend on what was there before.
func (s *Session) Extend(ctx context.Context, work Bound) error {
	before := s.Bound
	s.Bound = work
	err := s.checkSome(ctx, work.Invariants[len(before.Invariants):], s.Cursor.Round())
	if err != nil {
		s.Bound = before
	}
	return err
}
