package debug

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// Hit is one reason to stop in a round.
type Hit struct {
	// Breakpoint is nil for a violation.
	Breakpoint *Breakpoint
	// Event is the first that triggered the hit, and Others are the rest in the same round.
	Event  record.Event
	Others []record.Event
	// Line is where that event's node arrived, if the breakpoint is on a line.
	Line *sim.Line
	// Before and After are the values of a continuous expression.
	Before, After string
}

// trackedBreakpoint follows one breakpoint through a scan.
type trackedBreakpoint struct {
	*Breakpoint
	// tracker evaluates its expression, if it has one, and value is that of a continuous one at the last look.
	tracker *expr.Tracker
	value   string
	// filter is set for an event of the physics.
	filter *channelFilter
}

// stopSearch is the scan for all enabled breakpoints, and for violations.
type stopSearch struct {
	session *Session
	ctx     context.Context
	tracking
	tracked []*trackedBreakpoint
	// invariants are judged on the way, so that the search stops as soon as one fails.
	invariants        []trackedInvariant
	stopsAtViolations bool
	// hits are those of the last round that had any.
	hits []Hit
}

// newStopSearch returns a search that goes no further than a round. Invariants that are known up to there cost it nothing.
func newStopSearch(ctx context.Context, s *Session, limit int64) (*stopSearch, engine.Probe) {
	search := newSearch(ctx, s)
	search.stopsAtViolations = !s.PassViolations
	for _, b := range s.Breakpoints {
		if b.Saved.Disabled || b.Problem != nil {
			continue
		}
		search.track(b)
	}
	search.invariants = s.trackInvariants(&search.tracking, s.Invariants, limit)
	return search, search.newProbe(search.begin)
}

// newSearch returns a search that waits for nothing yet.
func newSearch(ctx context.Context, s *Session) *stopSearch {
	search := &stopSearch{session: s, ctx: ctx}
	search.probe = engine.Probe{Wants: search.wants, Marks: s.invariantRounds(), NextWanted: search.nextWanted}
	return search
}

func (s *stopSearch) track(b *Breakpoint) {
	tracked := &trackedBreakpoint{Breakpoint: b, tracker: s.cover(b)}
	if isPhysical(b.Kind) {
		tracked.filter = newChannelFilter(s, b)
	}
	s.tracked = append(s.tracked, tracked)
}

func (s *stopSearch) nextWanted(execution *record.Execution, from int64) int64 {
	first := int64(-1)
	for _, b := range s.tracked {
		if b.filter == nil {
			continue
		}
		if position := b.filter.next(execution, from); position >= 0 && (first < 0 || position < first) {
			first = position
		}
	}
	return first
}

func (s *stopSearch) stopsAtViolation(event record.Event) bool {
	return event.Kind == record.ClaimViolated && s.stopsAtViolations
}

func (s *stopSearch) wants(event record.Event) bool {
	matches := func(b *trackedBreakpoint) bool { return b.matches(event) }
	return s.stopsAtViolation(event) || slices.ContainsFunc(s.tracked, matches)
}

func (s *stopSearch) begin(m *engine.Machine) error {
	for _, b := range s.tracked {
		if b.Continuous() == nil {
			continue
		}
		if err := s.read(b, m); err != nil {
			return err
		}
	}
	return nil
}

// read brings the value of a continuous expression up to date.
func (s *stopSearch) read(b *trackedBreakpoint, m *engine.Machine) (err error) {
	here := s.session.at(m, record.Event{})
	if b.Watched != nil {
		b.value, err = b.tracker.Print(s.ctx, here)
		return err
	}
	holds, err := b.tracker.Test(s.ctx, here)
	b.value = strconv.FormatBool(holds)
	return err
}

// look reports whether the round has any hit.
func (s *stopSearch) look(m *engine.Machine) (bool, error) {
	s.catchUp(m)
	if err := s.session.judgeInvariants(s.ctx, m, s.invariants); err != nil {
		return false, err
	}
	var hits []Hit
	events := s.session.eventsAt(m)
	for _, b := range s.tracked {
		hit, err := s.check(b, m, events)
		if err != nil {
			return false, fmt.Errorf("breakpoint %d: %w", b.Saved.ID, err)
		}
		if hit.Breakpoint != nil {
			hits = append(hits, hit)
		}
	}
	for _, event := range events {
		if s.stopsAtViolation(event) {
			hits = append(hits, Hit{Event: event})
		}
	}
	if hits != nil {
		s.hits = hits
	}
	return hits != nil, nil
}

// check returns the zero Hit if the breakpoint does not hit.
func (s *stopSearch) check(b *trackedBreakpoint, m *engine.Machine, events []record.Event) (Hit, error) {
	if b.Continuous() != nil {
		return s.checkChange(b, m)
	}
	var channel *engine.Channel
	if b.filter != nil {
		channel = new(m.Channel())
		if len(channel.Sends) == 0 || !b.filter.passes(*channel) {
			return Hit{}, nil
		}
		events = b.physicalEvents(*channel)
	}
	var found []record.Event
	for _, candidate := range b.candidates(m, events) {
		if b.Condition != nil {
			at := s.session.at(m, candidate)
			at.Channel = channel
			holds, err := b.tracker.Test(s.ctx, at)
			if err != nil && (found == nil || s.ctx.Err() != nil) {
				return Hit{}, err
			}
			if !holds {
				continue
			}
		}
		found = append(found, candidate)
	}
	if found == nil {
		return Hit{}, nil
	}
	return Hit{Breakpoint: b.Breakpoint, Event: found[0], Others: found[1:], Line: b.lineOf(m, found[0].Node)}, nil
}

func (s *stopSearch) checkChange(b *trackedBreakpoint, m *engine.Machine) (Hit, error) {
	if !b.tracker.Stale() {
		return Hit{}, nil
	}
	before := b.value
	if err := s.read(b, m); err != nil {
		return Hit{}, err
	}
	if b.value == before || b.Watched == nil && b.value != "true" {
		return Hit{}, nil
	}
	return Hit{Breakpoint: b.Breakpoint, Before: before, After: b.value}, nil
}

// matcher says whether a round is one that a search is after.
type matcher func(*engine.Machine) (bool, error)

// searchBack returns the last round that matches, after floor and up to ceiling, or −1.
func (s *Session) searchBack(ctx context.Context, ceiling, floor int64, probe engine.Probe, matches matcher) (int64, error) {
	run, found := s.Run(), int64(-1)
	probe.Look = func(m *engine.Machine) (engine.Answer, error) {
		hit, err := matches(m)
		if hit {
			found = m.Round()
		}
		return engine.Pass, err
	}
	// A scan that looks at many rounds starts near, since the answer usually is.
	window := run.Schedule.StageAt(ceiling).FrameRounds()
	for top := ceiling; ceiling > floor && found < 0; {
		if laps, inCycle := run.LapsFor(&probe, ceiling); inCycle && min(top, laps.Until)-ceiling > laps.Rounds {
			ceiling = laps.After + 1 // a whole lap had no match
		}
		ceiling = s.lastWorthALook(ceiling, probe)
		if ceiling <= floor {
			break
		}
		from := max(run.SegmentTo(ceiling).From, floor)
		if probe.Depth > engine.OnlyEvents {
			from = max(from, ceiling-window)
			window = min(window, schedule.MaxRounds/8) * 8
		}
		if err := run.Scan(ctx, from, ceiling, probe); err != nil {
			return -1, err
		}
		ceiling = from
	}
	return found, nil
}

// lastWorthALook lowers a ceiling past the rounds in which the journal shows that a probe for events finds nothing.
func (s *Session) lastWorthALook(ceiling int64, probe engine.Probe) int64 {
	if probe.Depth > engine.OnlyEvents || probe.Clocked || probe.Watch != nil && probe.Watch.Looks {
		return ceiling
	}
	last := s.journal.SkipBack(ceiling, probe.Wants)
	for _, mark := range probe.Marks {
		if mark <= ceiling {
			last = max(last, mark)
		}
	}
	return last
}
