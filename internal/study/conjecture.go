package study

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
)

// Questions are what the user asks of every run, beside the protocol's claims.
type Questions struct {
	Invariants []scenario.Invariant
	Measures   []Measure
}

// Measure is one of a protocol's measures, or else the user's, which has a Source and bounds no claim.
type Measure struct {
	claims.Measure
	// Source is an expression with its moment.
	Source string
}

// IsUsers reports whether the user has defined the measure.
func (m Measure) IsUsers() bool { return m.Source != "" }

// HasInvariant reports whether a name is that of one of the invariants.
func (q Questions) HasInvariant(name string) bool {
	return slices.Contains(q.InvariantNames(), name)
}

// InvariantNames lists the invariants' names.
func (q Questions) InvariantNames() (names []string) {
	for _, inv := range q.Invariants {
		names = append(names, inv.Name)
	}
	return names
}

func (q Questions) hasExpressions() bool {
	return len(q.Invariants) > 0 || slices.ContainsFunc(q.Measures, Measure.IsUsers)
}

// answer is what one run says to an invariant or a measure.
type answer struct {
	// inapplicable says why the expression does not fit the network, such as that it names a node which is not there.
	inapplicable error
	// standing and cases are an invariant's.
	standing claims.Standing
	cases    int64
	// reading is a measure's, or nil if it had no value.
	reading *claims.Reading
}

// Unevaluable is the error for an expression that has no value at some moment of a run. That is no counterexample.
type Unevaluable struct {
	// Kind is invariant or measure.
	Kind, Name string
	Cause      error
}

func (u *Unevaluable) Error() string {
	return fmt.Sprintf("the %s %s cannot be evaluated: %v", u.Kind, u.Name, u.Cause)
}

func isUnevaluable(err error) bool {
	_, is := errors.AsType[*Unevaluable](err)
	return is
}

// play runs a network as the run command does. Only an expression needs a debugger's session, which costs more.
func (q Questions) play(ctx context.Context, protocols registry.Registry, network *scenario.Scenario) (outcome, error) {
	if !q.hasExpressions() {
		run, err := network.Start(protocols, 0)
		if err != nil {
			return outcome{}, err
		}
		return q.playPlain(ctx, run)
	}
	s, err := debug.Open(ctx, network, debug.Options{Protocols: protocols})
	if err != nil {
		return outcome{}, err
	}
	o := outcome{Questions: q}
	if o.invariants, err = q.judgeInvariants(ctx, s); err != nil {
		return o, err
	}
	o.Machine = s.Machine()
	for _, measure := range q.Measures {
		a := peakOf(o.Machine, measure)
		if measure.IsUsers() {
			if a, err = greatestValue(ctx, s, measure); err != nil {
				return o, err
			}
		}
		o.measures = append(o.measures, a)
	}
	return o, nil
}

// playPlain is play for questions without expressions.
func (q Questions) playPlain(ctx context.Context, run *engine.Run) (outcome, error) {
	m, err := run.Finish(ctx, false)
	if err != nil {
		return outcome{}, err
	}
	o := outcome{Machine: m, Questions: q}
	for _, measure := range q.Measures {
		o.measures = append(o.measures, peakOf(m, measure))
	}
	return o, nil
}

// judgeInvariants takes a session to the end of its run.
func (q Questions) judgeInvariants(ctx context.Context, s *debug.Session) ([]answer, error) {
	answers := make([]answer, len(q.Invariants))
	var bound debug.Bound
	for i, given := range q.Invariants {
		inv, err := command.ParseInvariant(s, given.Expression)
		if answers[i].inapplicable = err; err == nil {
			inv.Name = given.Name
			bound.Invariants = append(bound.Invariants, inv)
		}
	}
	if err := s.Bind(ctx, bound); err != nil {
		return nil, err
	}
	if err := s.Finish(ctx, false); err != nil {
		return nil, err
	}
	for i, claim := range s.Claims()[len(s.Run().Claims):] {
		if err := s.EvaluationError(ctx, bound.Invariants[i]); err != nil {
			return nil, unevaluable(ctx, "invariant", claim.ID, err)
		}
		answers[slices.Index(q.InvariantNames(), claim.ID)] = answer{standing: claim.Standing, cases: claim.Count.Cases}
	}
	return answers, nil
}

// unevaluable blames an expression for an error, unless the run was interrupted or at fault.
func unevaluable(ctx context.Context, kind, name string, err error) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case engine.IsFault(err):
		return err
	}
	return &Unevaluable{Kind: kind, Name: name, Cause: err}
}

func peakOf(m *engine.Machine, measure Measure) answer {
	if reading, known := m.Ledger().Peak(measure.Name); known {
		return answer{reading: &reading}
	}
	return answer{}
}

func parseMeasure(s *debug.Session, measure Measure) (*expr.Expression, *debug.Moment, error) {
	return command.ParseTimed(s, measure.Source, s.Scope.Quantity)
}

// greatestValue reads a user's measure up to the session's cursor.
func greatestValue(ctx context.Context, s *debug.Session, measure Measure) (answer, error) {
	number, moment, inapplicable := parseMeasure(s, measure)
	if inapplicable != nil {
		return answer{inapplicable: inapplicable}, nil //nolint:nilerr // the answer says so
	}
	reading, err := s.Peak(ctx, number, moment, s.Cursor.Round())
	switch {
	case err != nil:
		return answer{}, unevaluable(ctx, "measure", measure.Name, err)
	case reading.Round < 0:
		return answer{}, nil
	}
	return answer{reading: &reading}, nil
}
