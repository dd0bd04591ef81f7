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

// changeCache holds a node's last change in each table, so that a step need not search the past again.
type changeCache struct {
	run     *engine.Run
	node    int32
	byTable map[int]knownChange
}

// knownChange is the last change as of round upTo.
type knownChange struct {
	upTo int64
	LastChange
}

// Details looks up the selected node's inbox and last change, and the event log.
func (s *Session) Details(ctx context.Context, request DetailsRequest) (*Details, error) {
	details := &Details{Request: request, Round: s.Cursor.Round(), Node: s.Cursor.Selected}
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
	round, node, table := s.Cursor.Round(), s.Cursor.Selected, s.Cursor.Table()
	if s.changes.run != s.Run() || s.changes.node != node {
		s.changes = changeCache{run: s.Run(), node: node, byTable: map[int]knownChange{}}
	}
	known := s.changes.byTable[table]
	if round < known.Changed {
		known = knownChange{}
	}
	query := ChangeQuery{Node: node, Table: table, After: known.upTo, Until: round}
	query.Passes = func(change engine.Change) bool { return known.note(change, len(s.Run().Fields)) }
	// The cursor has its own round's changes, which settle the matter after a step, and at most stops.
	own := s.Cursor.Changes()
	complete, found := len(own) < engine.MostChangesKept, false
	for _, change := range own {
		if complete && query.asksFor(change) && query.Passes(change) {
			found = true
		}
	}
	if !found && (!complete || round > known.upTo+1) {
		if _, _, err := s.History().LastChange(ctx, query); err != nil {
			return LastChange{}, err
		}
	}
	known.upTo = max(known.upTo, round)
	s.changes.byTable[table] = known
	return known.LastChange, nil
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
