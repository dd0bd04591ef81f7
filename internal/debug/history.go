package debug

import (
	"context"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/sim"
)

// History answers questions about the rounds up to a machine's.
type History struct {
	*engine.Machine
	journal *journal
}

// History is the past as seen from the cursor.
func (s *Session) History() History { return s.historyAt(s.Cursor.Machine) }

func (s *Session) historyAt(m *engine.Machine) History {
	return History{Machine: m, journal: s.journal()}
}

// Review replays the explored run into the journal, and gathers the selected node's changes, so that
// later questions need not. It goes on from where it was cancelled, and reports whether there is no more to do.
func (s *Session) Review(ctx context.Context) bool {
	h := s.History()
	return h.journal.fill(ctx) == nil && h.keepLife(ctx, s.Cursor.Selected) == nil
}

// caches hold a session's last answers about the past.
type caches struct {
	inboxes   inboxCache
	log       logCache
	changes   changeCache
	trail     trailCache
	sequences map[sequenceKey]Sequence
}

// Cause is a message that changed a node, with the round in which it arrived.
type Cause struct {
	Round   int64
	Message sim.Message
}

// HasMessage is false where no message lies behind a change.
func (c Cause) HasMessage() bool { return c.Message.Kind != nil }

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
	by := h.WokenBy()[node]
	if by < 0 {
		return Cause{Round: round}, nil
	}
	place, _ := h.Run().Schedule.Locate(round)
	x, err := h.journal.executionAt(ctx, place)
	if err != nil {
		return Cause{}, err
	}
	return Cause{round, h.Run().ChannelAt(x, place.Elapsed(round)-1).Message(by)}, nil
}
