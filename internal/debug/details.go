package debug

import (
	"context"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
)

// Details are the parts of a screen that need a look into history.
type Details struct {
	Round int64
	Node  int32
	Inbox Inbox
	Log   []LogEntry
	LastChange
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
func (d *Debugger) Details(ctx context.Context, routine bool) (*Details, error) {
	details := &Details{Round: d.at.Round(), Node: d.selected}
	var err error
	if details.Inbox, err = d.inbox(ctx, d.selected, inboxRows); err != nil {
		return nil, err
	}
	if details.Log, err = d.eventLog(ctx, routine); err != nil {
		return nil, err
	}
	if details.LastChange, err = d.lastVisibleChange(ctx); err != nil {
		return nil, err
	}
	if woke, _ := d.at.Woke(d.selected); woke > details.Changed {
		details.LastChange = LastChange{woke, map[int]protocol.Value{}}
		for i, field := range d.run().Fields {
			if field.WhileAsleep != "" {
				details.Before[i] = protocol.Value{Kind: protocol.Text, Text: field.WhileAsleep}
			}
		}
	}
	return details, nil
}

func (d *Debugger) lastVisibleChange(ctx context.Context) (LastChange, error) {
	key, round, known := changeKey{d.run(), d.selected, d.at.Stage().Slots[d.slot].Table}, d.at.Round(), d.changes
	if known.key != key || round < known.Changed {
		known = changeCache{key: key}
	}
	_, _, err := d.lastChange(ctx, key.node, key.table, known.upTo, round, func(change engine.Change) (visible bool) {
		for field := range d.run().Fields {
			before, after := change.Values(field)
			if before == after {
				continue
			}
			if visible = true; change.Round != known.Changed {
				known.LastChange = LastChange{change.Round, map[int]protocol.Value{}}
			}
			if _, seen := known.Before[field]; !seen {
				known.Before[field] = before
			}
		}
		return visible
	})
	if err == nil {
		known.upTo = max(known.upTo, round)
		d.changes = known
	}
	return known.LastChange, err
}
