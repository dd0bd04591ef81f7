package debug

import (
	"cmp"
	"context"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// History answers questions about the rounds up to a machine's.
type History struct{ *engine.Machine }

// History is the past as seen from the cursor.
func (s *Session) History() History { return History{s.Cursor.Machine} }

// Cause is a message that changed a node, with the round in which it arrived.
type Cause struct {
	Round   int64
	Message sim.Message
}

// HasMessage is false where no message lies behind a change.
func (c Cause) HasMessage() bool { return c.Message.Kind != nil }

// ChangeQuery asks for the changes to one node in one table, after one round and up to another, that pass a test.
type ChangeQuery struct {
	Node         int32
	Table        int
	After, Until int64
	Passes       func(engine.Change) bool
}

// LastChange finds the last change that a query asks for.
func (h History) LastChange(ctx context.Context, q ChangeQuery) (found engine.Change, ok bool, err error) {
	observer := engine.Observer{Node: q.Node, Change: func(c engine.Change) {
		if c.Place.Table() == q.Table && c.Round > q.After && c.Round >= found.Round && q.Passes(c) {
			found, ok = c, true
		}
	}}
	for later, until := h.Machine, q.Until; until > q.After && !ok; {
		segment := h.Run().SegmentTo(until)
		if later == h.Machine || !later.Untouched(segment.Start(), q.Table, q.Node) {
			if err := segment.Replay(ctx, observer); err != nil {
				return found, false, err
			}
		}
		later, until = segment.Start(), segment.From
	}
	return found, ok, nil
}

// Changes lists every change to a node so far, in all tables and in order. Those of skipped repeats are left out.
func (h History) Changes(ctx context.Context, node int32) (all []engine.Change, err error) {
	for later, until := h.Machine, h.Round(); until > 0; {
		segment := h.Run().SegmentTo(until)
		touched := later == h.Machine
		for table := range h.Run().Schedule.Tables {
			touched = touched || !later.Untouched(segment.Start(), table, node)
		}
		if touched {
			var found []engine.Change
			note := func(c engine.Change) { found = append(found, c) }
			if err := segment.Replay(ctx, engine.Observer{Node: node, Change: note}); err != nil {
				return nil, err
			}
			all = append(found, all...)
		}
		later, until = segment.Start(), segment.From
	}
	slices.SortStableFunc(all, func(a, b engine.Change) int { return cmp.Compare(a.Round, b.Round) })
	return all, nil
}

func changesField(field int) func(engine.Change) bool {
	return func(c engine.Change) bool {
		before, after := c.Values(field)
		return before != after
	}
}

// CauseOf finds the message behind a change. A change between executions acts on what was
// heard before: the last message, from its event's peer if it has one, that changed the node.
func (h History) CauseOf(ctx context.Context, change engine.Change) (Cause, error) {
	if change.Cause.Kind != nil {
		return Cause{change.Round, change.Cause}, nil
	}
	query := ChangeQuery{Node: change.Node, Table: change.Place.Table(), Until: change.Round}
	query.Passes = func(c engine.Change) bool {
		return c.Cause.Kind != nil && (change.Peer == 0 || c.Cause.From == change.Peer)
	}
	earlier, _, err := h.LastChange(ctx, query)
	return Cause{earlier.Round, earlier.Cause}, err
}

// Waking is what woke a node. It has no message if the node woke by itself, or not at all.
func (h History) Waking(ctx context.Context, node int32) (Cause, error) {
	round, awake := h.Woke(node)
	if !awake || round == 0 {
		return Cause{}, nil
	}
	m, err := h.Run().At(ctx, round)
	if err != nil {
		return Cause{}, err
	}
	for _, event := range m.Events() {
		from, known := m.Net().Index(event.Peer)
		if known && event.Kind == record.Woke && event.Node == m.Net().Labels[node] {
			return Cause{round, m.Channel().Message(from)}, nil
		}
	}
	return Cause{Round: round}, nil
}
