package debug

import (
	"fmt"
	"slices"
	"strconv"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

// hit is one reason to stop in a round. A violation has no breakpoint.
type hit struct {
	breakpoint *breakpoint
	event      record.Event
	text       string
}

// trackedBreakpoint watches for one breakpoint during a scan.
type trackedBreakpoint struct {
	*breakpoint
	// value is that of the steady expression at the last look, which saw version.
	value   string
	version int64
}

// depth says which rounds a scan must look at for the breakpoint.
func (b *breakpoint) depth() engine.Depth {
	switch f := b.steadyExpression(); {
	case f != nil && f.Ticks():
		return engine.EveryRound
	case f != nil || b.line != nil:
		return engine.Changes
	case isPhysical(b.kind):
		return engine.Transmissions
	}
	return engine.OnlyEvents
}

// slow reports whether the breakpoint forbids skipping repeats.
func (b *breakpoint) slow() bool {
	if f := b.steadyExpression(); f != nil {
		return !f.Repeats(false)
	}
	return b.depth() > engine.OnlyEvents && b.condition != nil && !b.condition.Repeats(true)
}

// stopSearch is the scan for all enabled breakpoints, and for violations.
type stopSearch struct {
	*Debugger
	tracked    []*trackedBreakpoint
	violations bool
	// hits are those of the last round that had any.
	hits []hit
}

func (d *Debugger) newStopSearch() (*stopSearch, engine.Probe) {
	l := &stopSearch{Debugger: d, violations: !d.passViolations}
	probe := engine.Probe{Wants: l.wants, Begin: l.begin}
	for _, b := range d.breakpoints {
		if b.Disabled {
			continue
		}
		l.tracked = append(l.tracked, &trackedBreakpoint{breakpoint: b})
		probe.Depth, probe.Clocked = max(probe.Depth, b.depth()), probe.Clocked || b.slow()
		probe.Marks = append(probe.Marks, b.round)
		for _, f := range []*expr.Expression{b.condition, b.watched} {
			if f != nil {
				probe.Marks = append(probe.Marks, f.Marks...)
			}
		}
	}
	for _, event := range d.invariantEvents(0, d.run().Schedule.Rounds) {
		probe.Marks = append(probe.Marks, event.Round)
	}
	slices.Sort(probe.Marks)
	return l, probe
}

func (b *breakpoint) matches(event record.Event) bool {
	return event.Kind == b.kind && (b.node == 0 || b.node == event.Node)
}

func (l *stopSearch) wants(event record.Event) bool {
	return l.violations && event.Kind == record.ClaimViolated || slices.ContainsFunc(l.tracked, func(s *trackedBreakpoint) bool { return s.matches(event) })
}

func (l *stopSearch) begin(m *engine.Machine) (err error) {
	for _, s := range l.tracked {
		if s.steadyExpression() == nil {
			continue
		}
		if s.value, err = l.read(s, m); err != nil {
			return err
		}
	}
	return nil
}

func (l *stopSearch) read(s *trackedBreakpoint, m *engine.Machine) (string, error) {
	if s.version = m.Version(); s.watched != nil {
		return s.watched.Print(l.context(m, record.Event{}))
	}
	holds, err := s.condition.Test(l.context(m, record.Event{}))
	return strconv.FormatBool(holds), err
}

// look reports whether the round has any hit.
func (l *stopSearch) look(m *engine.Machine) (bool, error) {
	var hits []hit
	events := slices.Concat(m.Events(), l.invariantEvents(m.Round()-1, m.Round()))
	for _, s := range l.tracked {
		h, err := l.check(s, m, events)
		if err != nil {
			return false, fmt.Errorf("breakpoint %d: %w", s.ID, err)
		}
		if h.text != "" {
			h.breakpoint = s.breakpoint
			hits = append(hits, h)
		}
	}
	for _, event := range events {
		if l.violations && event.Kind == record.ClaimViolated {
			hits = append(hits, hit{event: event})
		}
	}
	if hits != nil {
		l.hits = hits
	}
	return hits != nil, nil
}

func (l *stopSearch) check(s *trackedBreakpoint, m *engine.Machine, events []record.Event) (hit, error) {
	if s.steadyExpression() != nil {
		return l.checkChange(s, m)
	}
	var found []record.Event
	for _, candidate := range s.candidates(m, events) {
		if s.condition != nil {
			if holds, err := s.condition.Test(l.context(m, candidate)); err != nil && found == nil {
				return hit{}, err
			} else if !holds {
				continue
			}
		}
		found = append(found, candidate)
	}
	var h hit
	switch {
	case found == nil:
	case s.kind != nil:
		h = hit{event: found[0], text: s.kind.Name + ": " + l.describe(found[0])}
	case s.line != nil:
		h = hit{event: found[0], text: fmt.Sprintf("%d is at line %s", found[0].Node, protocol.LineName(s.line))}
	default:
		h.text = "round " + words.Int(s.round)
	}
	if len(found) > 1 {
		h.text += fmt.Sprintf(" (and %d more in this round)", len(found)-1)
	}
	return h, nil
}

// candidates lists what in a round would trigger the breakpoint, its condition aside.
func (b *breakpoint) candidates(m *engine.Machine, events []record.Event) (found []record.Event) {
	switch {
	case b.round == m.Round():
		return []record.Event{{}}
	case b.line != nil:
		for _, visit := range m.Visits() {
			if label := m.Net().Labels[visit.Node]; protocol.SameLine(visit.Line, b.line) && (b.node == 0 || b.node == label) {
				found = append(found, record.Event{Round: m.Round(), Kind: record.AtLine, Node: label})
			}
		}
		return found
	case isPhysical(b.kind):
		// Receptions are dear, so rule out rounds that cannot concern the node.
		channel := m.Channel()
		if node, named := m.Net().Index(b.node); named && !slices.ContainsFunc(channel.Transmitters, func(from int32) bool { return m.Net().InRange(from, node) }) {
			return nil
		}
		events = channel.Events()
	}
	for _, event := range events {
		if b.matches(event) {
			found = append(found, event)
		}
	}
	return found
}

func (l *stopSearch) checkChange(s *trackedBreakpoint, m *engine.Machine) (hit, error) {
	if s.steadyExpression().Steady() && s.version == m.Version() {
		return hit{}, nil
	}
	before := s.value
	var err error
	switch s.value, err = l.read(s, m); {
	case err != nil || s.value == before:
	case s.watched != nil:
		return hit{text: fmt.Sprintf("%s changed from %s to %s", words.Line(s.watched.Source), before, s.value)}, nil
	case s.value == "true":
		return hit{text: words.Line(s.condition.Source) + " became true"}, nil
	}
	return hit{}, err
}
