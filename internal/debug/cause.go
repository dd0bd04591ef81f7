package debug

import (
	"context"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/sim"
)

// past is the run up to the cursor.
func (s *Session) past() past.Past { return s.journal.From(s.Cursor.Machine) }

// Review replays the explored run into the journal, with the selected node's changes, so that
// later questions need not. It goes on from where it was cancelled, and reports whether there is no more to do.
func (s *Session) Review(ctx context.Context) bool {
	return s.journal.Review(ctx, s.Cursor.Selected) == nil
}

// Cause is a message that changed a node, with the round in which it arrived.
type Cause struct {
	Round   int64
	Message sim.Message
}

// HasMessage is false where no message lies behind a change.
func (c Cause) HasMessage() bool { return c.Message.Kind != nil }

func changesField(field int) func(engine.Change) bool {
	return func(c engine.Change) bool { return c.Alters(field) }
}

// causeOf finds the message behind a change. A change between executions acts on what was
// heard before: the last message, from its event's peer if it has one, that changed the node.
func causeOf(ctx context.Context, p past.Past, change engine.Change) (Cause, error) {
	if change.Cause.Kind != nil {
		return Cause{change.Round, change.Cause}, nil
	}
	if change.Repeat {
		// The repeats that lead up to it may be out of view.
		var err error
		if p, err = p.At(ctx, change.Round); err != nil {
			return Cause{}, err
		}
	}
	earlier, _, err := past.Latest(p.UpTo(change.Round).Changes(ctx, []int{change.Place.Table()}, change.Node), func(c engine.Change) bool {
		return c.Cause.Kind != nil && (change.Peer == 0 || c.Cause.From == change.Peer)
	})
	return Cause{earlier.Round, earlier.Cause}, err
}

// waking is what woke a node. It has no message if the node woke by itself, or not at all.
func waking(ctx context.Context, p past.Past, node int32) (Cause, error) {
	round, awake := p.Woke(node)
	if !awake || round == 0 {
		return Cause{}, nil
	}
	by := p.WokenBy()[node]
	if by < 0 {
		return Cause{Round: round}, nil
	}
	place, _ := p.Run().Schedule.Locate(round)
	r, _, err := past.Latest(p.UpTo(place.LastRound()).Receptions(ctx, []int32{by}, node), func(past.Reception) bool { return true })
	return Cause{round, r.Send.Message}, err
}
