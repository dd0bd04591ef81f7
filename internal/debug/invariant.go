package debug

import (
	"context"
	"fmt"
	"slices"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Invariant is a claim of the user's, judged in every round.
type Invariant struct {
	Name       string
	Expression *expr.Expression
}

// AsBreakpoint is the bare condition for which a search must look at the same rounds.
func (inv *Invariant) AsBreakpoint() *Breakpoint {
	return &Breakpoint{Round: NoRound, Condition: inv.Expression}
}

// invariantCheck is how far an invariant has been checked on one branch.
type invariantCheck struct {
	through int64
	// violation is pending until the invariant first fails.
	violation claims.Standing
}

func (c *invariantCheck) failed() bool { return c.violation.Verdict == claims.Violated }

// AddInvariant adds a claim of the user's, and judges it from round 0 to the cursor.
func (s *Session) AddInvariant(ctx context.Context, name, source string) error {
	if err := CheckName(name); err != nil {
		return err
	}
	if slices.Contains(s.ClaimIDs(), name) {
		return fmt.Errorf("there is already a claim named %s; if it is an invariant, forget %[1]s removes it", name)
	}
	e, err := s.Scope.Condition(source)
	if err == nil {
		err = s.CheckLabels(e)
	}
	if err != nil {
		return err
	}
	if e.UsesEvent() {
		return fmt.Errorf("invariant %s has no event or message at hand; use break EVENT if EXPR", name)
	}
	s.Invariants = append(s.Invariants, &Invariant{Name: name, Expression: e})
	if err = s.checkInvariants(ctx, s.Branches.Current, s.Cursor.Round()); err != nil {
		s.Invariants = s.Invariants[:len(s.Invariants)-1]
	}
	return err
}

// RemoveInvariant reports whether there was one of that name.
func (s *Session) RemoveInvariant(name string) bool {
	i := slices.IndexFunc(s.Invariants, func(inv *Invariant) bool { return inv.Name == name })
	if i < 0 {
		return false
	}
	s.Invariants = slices.Concat(s.Invariants[:i], s.Invariants[i+1:])
	// The event stopped for may name a claim by its index, which has just changed.
	s.Cursor.Event = record.Event{}
	return true
}

// invariantEvents lists the known violations of invariants after from, up to and including to.
func (s *Session) invariantEvents(from, to int64) (events []record.Event) {
	for i, inv := range s.Invariants {
		v := s.Branches.Current.checks[inv].violation
		if v.Verdict == claims.Violated && v.Round > from && v.Round <= to {
			event := record.Event{Round: v.Round, Kind: record.ClaimViolated, Subject: sim.Label(len(s.Run().Claims) + i)}
			if len(v.Nodes) > 0 {
				event.Node = v.Nodes[0]
			}
			events = append(events, event)
		}
	}
	return events
}

// invariantRounds lists, in order, the rounds in which invariants are known to fail.
func (s *Session) invariantRounds() (rounds []int64) {
	for _, event := range s.invariantEvents(0, s.Run().Schedule.Rounds) {
		rounds = append(rounds, event.Round)
	}
	slices.Sort(rounds)
	return rounds
}

func (s *Session) checkInvariants(ctx context.Context, b *Branch, through int64) error {
	if b.checks == nil {
		b.checks = map[*Invariant]*invariantCheck{}
	}
	for _, inv := range s.Invariants {
		if b.checks[inv] == nil {
			b.checks[inv] = &invariantCheck{through: -1}
		}
		check := b.checks[inv]
		if check.through >= through || check.failed() {
			continue
		}
		if err := b.Run.Scan(ctx, max(check.through, 0), through, s.invariantProbe(ctx, inv, check)); err != nil {
			return err
		}
	}
	return nil
}

// invariantProbe carries a check forward, until the invariant fails.
func (s *Session) invariantProbe(ctx context.Context, inv *Invariant, check *invariantCheck) engine.Probe {
	e, like := inv.Expression, inv.AsBreakpoint()
	version := int64(-1)
	probe := engine.Probe{Depth: like.depth(), Clocked: like.Slow(), Marks: slices.Sorted(slices.Values(e.Marks))}
	probe.Look = func(m *engine.Machine) (engine.Answer, error) {
		if !check.failed() && (version != m.Version() || !e.Steady()) {
			version = m.Version()
			standing := s.judgeInvariant(ctx, m, e)
			if err := ctx.Err(); err != nil {
				return engine.Stop, err
			}
			check.violation = standing
		}
		check.through = m.Round()
		if check.failed() {
			return engine.Stop, nil
		}
		return engine.Pass, nil
	}
	probe.Begin = func(m *engine.Machine) error {
		_, err := probe.Look(m)
		return err
	}
	return probe
}

// judgeInvariant counts an expression that cannot be evaluated as a violation, so that it is not missed.
func (s *Session) judgeInvariant(ctx context.Context, m *engine.Machine, e *expr.Expression) claims.Standing {
	holds, err := e.Test(ctx, s.at(m, record.Event{}))
	if holds {
		return claims.Standing{}
	}
	standing := claims.Standing{Verdict: claims.Violated, CaseID: claims.CaseID{Round: m.Round()}}
	standing.Text = "false: " + words.Line(e.Source)
	if err != nil {
		standing.Text = "cannot be evaluated: " + words.Line(err.Error())
		return standing
	}
	cases, _ := e.Cases(ctx, s.at(m, record.Event{}))
	cases = slices.DeleteFunc(cases, func(c expr.Case) bool { return c.Holds })
	for _, c := range cases {
		standing.Nodes = append(standing.Nodes, c.Nodes...)
		standing.Boxes = append(standing.Boxes, c.Boxes...)
	}
	if len(cases) > 0 {
		standing.Text = "false for " + cases[0].Name
	}
	if len(cases) > 1 {
		standing.Text += fmt.Sprintf(", and %d more", len(cases)-1)
	}
	return standing
}
