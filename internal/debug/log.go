package debug

import (
	"cmp"
	"context"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
)

const (
	// The log reaches this many events, or this many segments, to each side of the cursor.
	// If those segments hold fewer than logFewest, it searches on.
	logFewest   = 5
	logEvents   = 400
	logSegments = 4
)

// LogEntry is an event with its wording.
type LogEntry struct {
	record.Event
	Text string
	Slot int
}

// logCache holds the events after from, up to and including to. It serves while the cursor is between near and far.
type logCache struct {
	run       *engine.Run
	routine   bool
	events    []record.Event
	from, to  int64
	near, far int64
	explored  int64
}

// eventLog returns the events around the cursor, the known future's too.
func (s *Session) eventLog(ctx context.Context, routine bool) ([]LogEntry, error) {
	round, explored := s.Cursor.Round(), s.Run().Explored()
	cache := &s.log
	covers := cache.run == s.Run() && cache.routine == routine && cache.near <= round && round <= cache.far
	moreIsKnown := cache.to == cache.explored && explored > cache.to
	if !covers || moreIsKnown {
		fresh, err := s.collectLog(ctx, routine)
		if err != nil {
			return nil, err
		}
		*cache = fresh
	}
	events := append(slices.Clone(cache.events), s.invariantEvents(cache.from, cache.to)...)
	slices.SortStableFunc(events, func(a, b record.Event) int { return cmp.Compare(a.Round, b.Round) })
	return s.logEntries(events), nil
}

func (s *Session) logEntries(events []record.Event) []LogEntry {
	entries := make([]LogEntry, len(events))
	for i, event := range events {
		place, _ := s.Run().Schedule.Locate(event.Round)
		entries[i] = LogEntry{event, s.Describe(event), place.SlotNumber()}
	}
	return entries
}

func (s *Session) collectLog(ctx context.Context, routine bool) (logCache, error) {
	round := s.Cursor.Round()
	var past, future []record.Event
	spans, _ := s.Run().Activity()
	read := func(segment engine.Segment, after int64, far bool) (events []record.Event, err error) {
		hasEvents := func(span engine.Span) bool {
			return span.Events > 0 && span.From < segment.To && span.To > segment.From
		}
		if far && !slices.ContainsFunc(spans, hasEvents) {
			return nil, nil
		}
		err = s.History().journal.read(ctx, segment, reader{event: func(event record.Event) {
			if event.Round > after && (routine || !s.Run().IsRoutine(event)) {
				events = append(events, event)
			}
		}})
		return events, err
	}
	cache := logCache{run: s.Run(), routine: routine, from: round, to: round, explored: s.Run().Explored()}
	// The future comes first: its first segment holds the cursor's, which the journal then has.
	for i := 0; (i < logSegments || len(future) < logFewest) && cache.to < cache.explored && len(future) < logEvents; i++ {
		segment := s.Run().SegmentAfter(cache.to)
		events, err := read(segment, cache.to, i >= logSegments)
		if err != nil {
			return cache, err
		}
		future, cache.to = append(future, events...), segment.To
	}
	for i := 0; (i < logSegments || len(past) < logFewest) && cache.from > 0 && len(past) < logEvents; i++ {
		segment := s.Run().SegmentTo(cache.from)
		events, err := read(segment, 0, i >= logSegments)
		if err != nil {
			return cache, err
		}
		past, cache.from = append(events, past...), segment.From
	}
	cache.near, cache.far = cache.from, cache.to
	// Past its outermost events, the log would have none on one side of the cursor.
	if cache.from > 0 {
		cache.near = past[0].Round
	}
	if cache.to < cache.explored {
		cache.far = future[len(future)-1].Round - 1
	}
	if len(past) >= logEvents {
		past = past[len(past)-logEvents:]
		cache.near = past[logEvents/4].Round
	}
	if len(future) >= logEvents {
		future = future[:logEvents]
		cache.far = future[3*logEvents/4].Round - 1
	}
	cache.events = slices.Concat(past, future)
	return cache, nil
}
