package debug

import (
	"context"
	"slices"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// mostNodesInFull is the largest network on which a question about a node covers all its slots unasked.
// A larger one has many slots, and the answer would be long.
const mostNodesInFull = 250

// Extent is the part of a node's past that an answer covers.
type Extent struct {
	// tables is nil for all.
	tables []int
	// Slot is the number of the one slot that is covered, and Omitted has those of the others in which the node has changed.
	// Omitted is empty if the answer covers everything.
	Slot    int
	Omitted []int
}

// extentOf covers one slot of a large network that runs in epochs, unless all are asked for: the one that speaks for the node.
func (s *Session) extentOf(node int32, all bool) (extent Extent) {
	run, c := s.Run(), s.Cursor
	if all || len(run.Schedule.Stages) > 1 || !c.Stage().InEpochs || run.Net.Len() <= mostNodesInFull {
		return Extent{}
	}
	start := run.SegmentTo(0).Start()
	extent.tables = []int{c.MainTable(node)}
	if c.Pinned {
		extent.tables = []int{c.Table()}
	}
	for i, slot := range c.Stage().Slots {
		if slot.Table == extent.tables[0] {
			extent.Slot = i + 1
		} else if !c.Untouched(start, slot.Table, node) {
			extent.Omitted = append(extent.Omitted, i+1)
		}
	}
	return extent
}

// Life is what has happened to a node.
type Life struct {
	Node    int32
	Waking  Cause
	Changes []engine.Change
	Extent
}

// Life finds a node's waking, and each change that shows in its fields or that its protocol tells of.
func (s *Session) Life(ctx context.Context, node int32, allSlots bool) (life Life, err error) {
	p := s.past()
	life.Node, life.Extent = node, s.extentOf(node, allSlots || isWhole(ctx))
	if life.Waking, err = waking(ctx, p, node); err != nil {
		return life, err
	}
	life.Changes, err = past.InOrder(p.Changes(ctx, life.tables, node))
	life.Changes = slices.DeleteFunc(life.Changes, func(c engine.Change) bool {
		return changedFields(p.Run(), c) == nil && c.Sentence().Text == ""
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
	const usualEvents = 5000
	most := Limit(ctx, usualEvents)
	var events []record.Event
	for event, err := range s.past().Events(ctx) {
		if err != nil {
			return FilteredLog{}, err
		} else if len(events) > most {
			break
		}
		if filter.picks(s.Run(), event) {
			events = append(events, event)
		}
	}
	slices.Reverse(events)
	events = slices.DeleteFunc(s.withInvariants(events, s.Cursor.Round()), func(e record.Event) bool { return !filter.picks(s.Run(), e) })
	return FilteredLog{Filter: filter, Entries: s.logEntries(events[max(len(events)-most, 0):]), Cut: len(events) > most}, nil
}
