package debug

import (
	"cmp"
	"context"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// Life is all that has happened to a node.
type Life struct {
	Node    int32
	Waking  Cause
	Changes []engine.Change
}

// Life finds a node's waking, and each change that shows in its fields or that its protocol tells of.
func (h History) Life(ctx context.Context, node int32) (life Life, err error) {
	life.Node = node
	if life.Waking, err = h.Waking(ctx, node); err != nil {
		return life, err
	}
	life.Changes, err = h.Changes(ctx, node)
	life.Changes = slices.DeleteFunc(life.Changes, func(c engine.Change) bool {
		return changedFields(h.Run(), c) == nil && c.Sentence().Text == ""
	})
	return life, err
}

// EventFilter picks events. Node, unless 0, must be one of an event's two nodes. The zero filter picks all but the routine ones.
type EventFilter struct {
	Node sim.Label
	Kind *sim.EventKind
}

func (f EventFilter) picks(run *engine.Run, event record.Event) bool {
	if f == (EventFilter{}) {
		return !run.IsRoutine(event)
	}
	return (f.Kind == nil || event.Kind == f.Kind) && (f.Node == 0 || event.Node == f.Node || event.Peer == f.Node)
}

// LoggedKinds lists the kinds of event that the log can hold: all but the physics' own.
func (s *Session) LoggedKinds() []*sim.EventKind {
	return slices.DeleteFunc(s.Run().EventKinds(), isPhysical)
}

// FilteredLog is the events that a filter picks, oldest first.
type FilteredLog struct {
	Filter  EventFilter
	Entries []LogEntry
	// Cut is set if there are earlier ones.
	Cut bool
}

// PastEvents searches the whole run up to the cursor, and keeps the latest events if there are very many.
func (s *Session) PastEvents(ctx context.Context, filter EventFilter) (FilteredLog, error) {
	const most = 5000
	var events []record.Event
	note := func(event record.Event) bool {
		if filter.picks(s.Run(), event) {
			events = append(events, event)
		}
		return false
	}
	for until := s.Cursor.Round(); until > 0 && len(events) <= most; {
		segment := s.Run().SegmentTo(until)
		if err := segment.Replay(ctx, engine.Observer{Event: note}); err != nil {
			return FilteredLog{}, err
		}
		until = segment.From
	}
	for _, event := range s.invariantEvents(-1, s.Cursor.Round()) {
		note(event)
	}
	slices.SortStableFunc(events, func(a, b record.Event) int { return cmp.Compare(a.Round, b.Round) })
	return FilteredLog{Filter: filter, Entries: s.logEntries(events[max(len(events)-most, 0):]), Cut: len(events) > most}, nil
}
