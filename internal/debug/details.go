package debug

import (
	"context"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
)

// Details are the parts of a screen that need a look into history.
type Details struct {
	Request DetailsRequest
	Round   int64
	Node    int32
	Inbox   Inbox
	Log     []LogEntry
	// Trail is nil unless the map shows one.
	Trail *scene.Trail
	// Sequence is nil unless it was asked for.
	Sequence *Sequence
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

// changeCache holds a node's last change as of round upTo, so that a step need not search the past again.
type changeCache struct {
	key  changeKey
	upTo int64
	LastChange
}

type changeKey struct {
	run   *engine.Run
	node  int32
	table int
}

// Details looks up the selected node's inbox and last change, and the event log.
func (s *Session) Details(ctx context.Context, request DetailsRequest) (*Details, error) {
	details := &Details{Request: request, Round: s.Cursor.Round(), Node: s.Cursor.Selected}
	var err error
	if details.Inbox, err = s.Inbox(ctx, s.Cursor.Selected, InboxRows); err != nil {
		return nil, err
	}
	if details.Log, err = s.eventLog(ctx, request.Routine); err != nil {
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

func (s *Session) nearestSequence(ctx context.Context, thread Thread) (*Sequence, error) {
	switch thread {
	case NoThread:
		return nil, nil
	case OfToken:
		return s.Sequence(ctx, Subject{Thread: thread, Node: s.Cursor.TokenNear()})
	}
	return s.Sequence(ctx, Subject{Thread: thread, Node: s.Cursor.Selected})
}

func (s *Session) lastVisibleChange(ctx context.Context) (LastChange, error) {
	key := changeKey{run: s.Run(), node: s.Cursor.Selected, table: s.Cursor.Table()}
	round, known := s.Cursor.Round(), s.changes
	if known.key != key || round < known.Changed {
		known = changeCache{key: key}
	}
	query := ChangeQuery{Node: key.node, Table: key.table, After: known.upTo, Until: round}
	query.Passes = func(change engine.Change) bool { return known.note(change, len(s.Run().Fields)) }
	_, _, err := s.History().LastChange(ctx, query)
	if err == nil {
		known.upTo = max(known.upTo, round)
		s.changes = known
	}
	return known.LastChange, err
}

// note takes in the old values of the fields that a change alters, and reports whether there are any.
func (l *LastChange) note(change engine.Change, fields int) (visible bool) {
	for field := range fields {
		before, after := change.Values(field)
		if before == after {
			continue
		}
		visible = true
		if change.Round != l.Changed {
			*l = LastChange{change.Round, map[int]protocol.Value{}}
		}
		if _, seen := l.Before[field]; !seen {
			l.Before[field] = before
		}
	}
	return visible
}
