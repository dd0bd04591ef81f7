package debug

import (
	"context"
	"errors"
	"slices"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

func (s *Session) at(m *engine.Machine, event record.Event) expr.Context {
	nodes := s.Scenario.Nodes
	name := func(node int32) string { return nodes[node].Name }
	return expr.Context{Machine: m, Event: event, Verdict: s.invariantVerdict, ClaimIDs: s.ClaimIDs, Name: name}
}

// Here is the context in which to evaluate an expression at the cursor.
// The event at hand is the one stopped for, or else the round's first.
func (s *Session) Here(e *expr.Expression) expr.Context {
	event := s.Cursor.Event
	if event.Kind == nil && e.UsesEvent() {
		if events := s.AllEvents(); len(events) > 0 {
			event = events[0]
		}
	}
	return s.at(s.Cursor.Machine, event)
}

// CheckLabels refuses an expression that names a node which does not exist. It passes over nil.
func (s *Session) CheckLabels(expressions ...*expr.Expression) error {
	for _, e := range expressions {
		if e == nil {
			continue
		}
		for _, label := range e.Labels {
			if _, err := scenario.Find(s.Run().Net, label); err != nil {
				return err
			}
		}
	}
	return nil
}

// Displayed evaluates the displays at the cursor. One without a value has the reason in its place.
func (s *Session) Displayed(ctx context.Context) []Display { return s.evaluated(ctx, s.Displays) }

func (s *Session) evaluated(ctx context.Context, displays []Display) []Display {
	displays = slices.Clone(displays)
	for i, d := range displays {
		value, err := "", d.Problem
		if err == nil {
			value, err = d.Expression.Print(ctx, s.Here(d.Expression))
		}
		if errors.Is(err, context.Canceled) {
			value = "stopped before it had a value"
		} else if err != nil {
			value = words.Line(err.Error())
		}
		displays[i].Value = value
	}
	return displays
}
