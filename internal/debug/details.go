package debug

import (
	"context"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
)

// Details are the parts of a screen that need a look into history.
type Details struct {
	Request DetailsRequest
	Run     *engine.Run
	Round   int64
	Node    int32
	Inbox   Inbox
	Log     []LogEntry
	// Trail is nil unless the map shows one.
	Trail *scene.Trail
	// Sequence is nil unless it was asked for.
	Sequence *Sequence
	// Traffic is nil until WithTraffic has added it, and empty if it could not be counted.
	Traffic []engine.Traffic
	LastChange
}

// DetailsRequest says what a screen wants to know.
type DetailsRequest struct {
	// Routine keeps the routine events in the log.
	Routine bool
	// Thread asks for a sequence chart of the selected node, or of the token or election nearest to it.
	Thread Thread
}

// LastChange is the last round in which a node's fields changed, or 0, with their old values.
type LastChange struct {
	Changed int64
	Before  map[int]protocol.Value
}

// Details looks up the selected node's inbox and last change, and the event log.
func (s *Session) Details(ctx context.Context, request DetailsRequest) (*Details, error) {
	details := &Details{Request: request, Run: s.run, Round: s.Cursor.Round(), Node: s.Cursor.Selected}
	var err error
	if details.Log, err = s.eventLog(ctx, request.Routine); err != nil {
		return nil, err
	}
	if details.Inbox, err = s.Inbox(ctx, s.Cursor.Selected, InboxRows); err != nil {
		return nil, err
	}
	if details.Trail, err = s.Trail(ctx, s.Overlay); err != nil {
		return nil, err
	}
	if details.Sequence, err = s.nearestSequence(ctx, request.Thread); err != nil {
		return nil, err
	}
	if details.LastChange, err = s.lastVisibleChange(ctx); err != nil {
		return nil, err
	}
	if woke, _ := s.Cursor.Woke(s.Cursor.Selected); woke > details.Changed {
		details.LastChange = LastChange{woke, map[int]protocol.Value{}}
		for i, field := range s.Run().Fields {
			if field.WhileAsleep != "" {
				details.Before[i] = protocol.Value{Kind: protocol.Text, Text: field.WhileAsleep}
			}
		}
	}
	return details, nil
}

// WithTraffic returns a copy of the cursor's details with every node's traffic, which takes far longer than the rest.
// It fails only if it is cancelled.
func (s *Session) WithTraffic(ctx context.Context, details Details) (*Details, error) {
	traffic, err := s.Traffic(ctx, s.Cursor.Round())
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if details.Traffic = traffic; err != nil {
		details.Traffic = []engine.Traffic{}
	}
	return &details, nil
}

func (s *Session) nearestSequence(ctx context.Context, thread Thread) (*Sequence, error) {
	switch thread {
	case NoThread:
		return nil, nil
	case OfToken:
		return s.Sequence(ctx, Subject{Thread: thread, Node: s.Cursor.TokenNear()})
	}
	return s.Sequence(ctx, Subject{Thread: thread, Node: s.Cursor.Selected})
}

// lastVisibleChange finds the last round that changed a field of the selected node, in the table in view.
func (s *Session) lastVisibleChange(ctx context.Context) (last LastChange, err error) {
	p, tables := s.past(), []int{s.Cursor.Table()}
	visible := func(change engine.Change) bool { return changedFields(s.Run(), change) != nil }
	latest, found, err := past.Latest(p.Changes(ctx, tables, s.Cursor.Selected), visible)
	if !found {
		return last, err
	}
	last = LastChange{latest.Round, map[int]protocol.Value{}}
	for change, err := range p.UpTo(latest.Round).After(latest.Round-1).Changes(ctx, tables, s.Cursor.Selected) {
		if err != nil {
			return last, err
		}
		for _, field := range changedFields(s.Run(), change) {
			last.Before[field], _ = change.Values(field)
		}
	}
	return last, nil
}
