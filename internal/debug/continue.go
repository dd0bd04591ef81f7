package debug

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/engine"
	"sinrdbg/internal/formula"
	"sinrdbg/internal/plan"
	"sinrdbg/internal/words"
)

// hit is one reason to stop in a round. A violation has no breakpoint.
type hit struct {
	breakpoint *breakpoint
	event      plan.Event
	text       string
}

// sentry watches for one breakpoint during a scan.
type sentry struct {
	*breakpoint
	// value is that of the steady formula at the last look, which saw version.
	value   string
	version int64
}

// depth says which rounds a scan must look at for the breakpoint.
func (b *breakpoint) depth() engine.Depth {
	switch f := b.steadyFormula(); {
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
	if f := b.steadyFormula(); f != nil {
		return !f.Repeats(false)
	}
	return b.depth() > engine.OnlyEvents && b.condition != nil && !b.condition.Repeats(true)
}

// lookout is the scan for all enabled breakpoints, and for violations.
type lookout struct {
	*Debugger
	sentries   []*sentry
	violations bool
	// hits are those of the last round that had any.
	hits []hit
}

func (d *Debugger) newLookout() (*lookout, engine.Probe) {
	l := &lookout{Debugger: d, violations: !d.passViolations}
	probe := engine.Probe{Wants: l.wants, Begin: l.begin}
	for _, b := range d.breakpoints {
		if b.Disabled {
			continue
		}
		l.sentries = append(l.sentries, &sentry{breakpoint: b})
		probe.Depth, probe.Clocked = max(probe.Depth, b.depth()), probe.Clocked || b.slow()
		probe.Marks = append(probe.Marks, b.round)
		for _, f := range []*formula.Formula{b.condition, b.watched} {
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

func (b *breakpoint) matches(event plan.Event) bool {
	return event.Kind == b.kind && (b.node == 0 || b.node == event.Node)
}

func (l *lookout) wants(event plan.Event) bool {
	return l.violations && event.Kind == plan.ClaimViolated || slices.ContainsFunc(l.sentries, func(s *sentry) bool { return s.matches(event) })
}

func (l *lookout) begin(m *engine.Machine) (err error) {
	for _, s := range l.sentries {
		if s.steadyFormula() == nil {
			continue
		}
		if s.value, err = l.read(s, m); err != nil {
			return err
		}
	}
	return nil
}

func (l *lookout) read(s *sentry, m *engine.Machine) (string, error) {
	if s.version = m.Version(); s.watched != nil {
		return s.watched.Print(l.context(m, plan.Event{}))
	}
	holds, err := s.condition.Test(l.context(m, plan.Event{}))
	return strconv.FormatBool(holds), err
}

// look reports whether the round has any hit.
func (l *lookout) look(m *engine.Machine) (bool, error) {
	var hits []hit
	events := slices.Concat(m.Events(), l.invariantEvents(m.Round()-1, m.Round()))
	for _, s := range l.sentries {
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
		if l.violations && event.Kind == plan.ClaimViolated {
			hits = append(hits, hit{event: event})
		}
	}
	if hits != nil {
		l.hits = hits
	}
	return hits != nil, nil
}

func (l *lookout) check(s *sentry, m *engine.Machine, events []plan.Event) (hit, error) {
	if s.steadyFormula() != nil {
		return l.checkChange(s, m)
	}
	for _, candidate := range s.candidates(m, events) {
		if s.condition != nil {
			if holds, err := s.condition.Test(l.context(m, candidate)); err != nil {
				return hit{}, err
			} else if !holds {
				continue
			}
		}
		switch {
		case s.kind != nil:
			return hit{event: candidate, text: s.kind.Name + ": " + l.describe(candidate)}, nil
		case s.line != nil:
			return hit{event: candidate, text: fmt.Sprintf("%d is at line %s", candidate.Node, LineName(s.line))}, nil
		}
		return hit{text: "round " + words.Int(s.round)}, nil
	}
	return hit{}, nil
}

// candidates lists what in a round would trigger the breakpoint, its condition aside.
func (b *breakpoint) candidates(m *engine.Machine, events []plan.Event) (found []plan.Event) {
	switch {
	case b.round == m.Round():
		return []plan.Event{{}}
	case b.line != nil:
		for _, visit := range m.Visits() {
			if label := m.Net().Labels[visit.Node]; visit.Line == b.line && (b.node == 0 || b.node == label) {
				found = append(found, plan.Event{Round: m.Round(), Kind: plan.AtLine, Node: label})
			}
		}
		return found
	case isPhysical(b.kind):
		// Receptions are dear, so rule out rounds that cannot concern the node.
		ether := m.Ether()
		if node, named := m.Net().Index(b.node); named && !slices.ContainsFunc(ether.Transmitters, func(from int32) bool { return m.Net().InRange(from, node) }) {
			return nil
		}
		events = ether.Events()
	}
	for _, event := range events {
		if b.matches(event) {
			found = append(found, event)
		}
	}
	return found
}

func (l *lookout) checkChange(s *sentry, m *engine.Machine) (hit, error) {
	if s.steadyFormula().Steady() && s.version == m.Version() {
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

// tally counts the hits of one continue, so that a cancelled one changes nothing.
type tally map[*breakpoint]int64

// add counts a round's hits, and returns those that are not to be ignored.
func (t tally) add(hits []hit) (stopping []hit) {
	for _, h := range hits {
		if h.breakpoint != nil {
			t[h.breakpoint]++
		}
		if h.breakpoint == nil || t[h.breakpoint] > h.breakpoint.Ignore {
			stopping = append(stopping, h)
		}
	}
	return stopping
}

func (c *call) resume() (Result, error) {
	if err := c.end(); err != nil {
		return Result{}, err
	}
	limit, edge := c.run().Schedule.Rounds, "the end of the run"
	if c.reverse {
		limit, edge = 0, "the start of the run"
	}
	if _, err := c.runUntil(limit); err != nil {
		return Result{}, err
	}
	c.stop = cmp.Or(c.stop, edge)
	return c.arrived(), nil
}

// runUntil goes to the first stop on the way to a round, or else to that round.
func (c *call) runUntil(limit int64) (Result, error) {
	c.working.Store(c.run())
	search := c.searchForward
	if c.reverse {
		search = c.searchBackward
	}
	counts := tally{}
	round, hits, err := search(limit, counts)
	if err == nil {
		err = c.moveTo(c.ctx, round)
	}
	if err != nil {
		return Result{}, err
	}
	for b, count := range counts {
		b.Hits, b.Ignore = b.Hits+count, max(b.Ignore-count, 0)
	}
	c.settleOn(hits)
	return c.arrived(), nil
}

func (c *call) searchForward(limit int64, counts tally) (int64, []hit, error) {
	for {
		l, probe := c.newLookout()
		round, known := limit, len(c.invariantEvents(0, plan.MaxRounds))
		var stopping []hit
		probe.Look = func(m *engine.Machine) (engine.Answer, error) {
			if found, err := l.look(m); err != nil || !found {
				return engine.Pass, err
			}
			if stopping = counts.add(l.hits); stopping == nil {
				return engine.Count, nil
			}
			round = m.Round()
			return engine.Stop, nil
		}
		err := c.run().Scan(c.ctx, c.at.Round(), round, probe)
		if err == nil {
			err = c.checkInvariants(c.ctx, c.branch, round)
		}
		// An invariant that turns out to have failed on the way may be the earlier stop.
		if err != nil || len(c.invariantEvents(0, plan.MaxRounds)) == known {
			return round, stopping, err
		}
		clear(counts)
	}
}

func (c *call) searchBackward(limit int64, counts tally) (int64, []hit, error) {
	l, probe := c.newLookout()
	for round := c.at.Round(); ; {
		var err error
		if round, err = c.searchBack(c.ctx, round-1, max(limit-1, 0), probe, l.look); err != nil || round < 0 {
			return limit, nil, err
		}
		if stopping := counts.add(l.hits); stopping != nil {
			return round, stopping, nil
		}
	}
}

// settleOn words the stop, and selects the node that it is about.
func (c *call) settleOn(hits []hit) {
	if len(hits) == 0 {
		return
	}
	var reasons []string
	for _, h := range hits {
		if h.breakpoint == nil {
			row := c.Claims()[h.event.Subject]
			reasons = append(reasons, fmt.Sprintf("%s is violated: %s", row.ID, row.Text))
			continue
		}
		if reasons = append(reasons, fmt.Sprintf("breakpoint %d, %s", h.breakpoint.ID, h.text)); h.breakpoint.temporary {
			c.remove(h.breakpoint)
		}
	}
	c.stop, c.event = strings.Join(reasons, "\n"), hits[0].event
	c.selectLabel(c.event.Node)
	if spot, _ := c.run().Schedule.Locate(c.at.Round()); !c.pinned && spot.Stage == c.at.Stage() {
		c.lane = spot.Lane
	}
}
