package debug

import (
	"context"

	"sinrdbg/internal/sim/engine"
)

// hitCounts counts the hits of one search apart from the breakpoints, so that a cancelled search changes nothing.
type hitCounts map[*Breakpoint]int64

// add counts a round's hits, and returns those that are not to be ignored.
func (counts hitCounts) add(hits []Hit) (stopping []Hit) {
	for _, h := range hits {
		if h.Breakpoint != nil {
			counts[h.Breakpoint]++
		}
		if h.Breakpoint == nil || counts[h.Breakpoint] > h.Breakpoint.Saved.Ignore {
			stopping = append(stopping, h)
		}
	}
	return stopping
}

// RunUntil goes to the first stop on the way to a round, and returns its hits. With no stop, it goes to that round.
func (s *Session) RunUntil(ctx context.Context, limit int64) ([]Hit, error) {
	search := s.nextStop
	if limit < s.Cursor.Round() {
		search = s.previousStop
	}
	var counts hitCounts
	var round int64
	var hits []Hit
	// An invariant with a moment has a scan of its own. If it turns out to have failed on the way, the search is made again.
	for known := -1; known != len(s.invariantRounds()); {
		var err error
		counts = hitCounts{}
		if round, hits, err = search(ctx, limit, counts); err != nil {
			return nil, err
		}
		known = len(s.invariantRounds())
		if err := s.checkAtMoments(ctx, s.Invariants, round); err != nil {
			return nil, err
		}
	}
	if err := s.MoveTo(ctx, round); err != nil {
		return nil, err
	}
	for b, count := range counts {
		b.Saved.Hits += count
		b.Saved.Ignore = max(b.Saved.Ignore-count, 0)
	}
	if len(hits) > 0 {
		s.stopAt(hits)
	}
	return hits, nil
}

func (s *Session) nextStop(ctx context.Context, limit int64, counts hitCounts) (round int64, stopping []Hit, err error) {
	search, probe := newStopSearch(ctx, s, limit)
	round = limit
	probe.Look = func(m *engine.Machine) (engine.Answer, error) {
		if found, err := search.look(m); err != nil || !found {
			return engine.Pass, err
		}
		stopping = counts.add(search.hits)
		if stopping == nil {
			return engine.Count, nil
		}
		round = m.Round()
		return engine.Stop, nil
	}
	err = s.Run().Scan(ctx, s.Cursor.Round(), limit, probe)
	return round, stopping, err
}

func (s *Session) previousStop(ctx context.Context, limit int64, counts hitCounts) (int64, []Hit, error) {
	search, probe := newStopSearch(ctx, s, s.Cursor.Round())
	for round := s.Cursor.Round(); ; {
		var err error
		round, err = s.searchBack(ctx, round-1, max(limit-1, 0), probe, search.look)
		if err != nil || round < 0 {
			return limit, nil, err
		}
		if stopping := counts.add(search.hits); stopping != nil {
			return round, stopping, nil
		}
	}
}

// stopAt brings the node and the slot of the first hit into view.
func (s *Session) stopAt(hits []Hit) {
	c := &s.Cursor
	c.Event = hits[0].Event
	c.Select(c.Event.Node)
	if b := hits[0].Breakpoint; b != nil {
		c.highlight(b.Line)
	}
	place, _ := s.Run().Schedule.Locate(c.Round())
	if !c.Pinned && place.Stage == c.Stage() {
		c.BusySlot = place.Slot
	}
}
