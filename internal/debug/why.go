package debug

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// cause is a message that changed a node.
type cause struct {
	round   int64
	message sim.Message
}

// footprint is a place that follow left, and the round up to which the next follow looks.
type footprint struct {
	round, reached, horizon int64
	node, sender            int32
}

// lastChange finds a node's last change, in one table, after one round and up to another, that passes a test.
func (d *Debugger) lastChange(ctx context.Context, node int32, table int, after, until int64, passes func(engine.Change) bool) (found engine.Change, ok bool, err error) {
	for later := d.at; until > after && !ok; {
		segment := d.run().SegmentTo(until)
		if !later.Untouched(segment.Start(), table, node) || later == d.at {
			err = segment.Replay(ctx, engine.Observer{Node: node, Change: func(c engine.Change) {
				if c.Place.Table() == table && c.Round > after && c.Round >= found.Round && passes(c) {
					found, ok = c, true
				}
			}})
		}
		if err != nil {
			return found, false, err
		}
		later, until = segment.Start(), segment.From
	}
	return found, ok, nil
}

// tableOf is the table that a question about a node refers to.
func (d *Debugger) tableOf(node int32) int {
	if d.pinned {
		return d.at.Stage().Slots[d.slot].Table
	}
	return d.at.MainTable(node)
}

func changes(field int) func(engine.Change) bool {
	return func(c engine.Change) bool {
		before, after := c.Values(field)
		return before != after
	}
}

// causeOf finds the message behind a change. A change between executions acts on what was
// heard before: the last message, from its event's peer if it has one, that changed the node.
func (d *Debugger) causeOf(ctx context.Context, change engine.Change) (cause, error) {
	if change.Cause.Kind != nil {
		return cause{change.Round, change.Cause}, nil
	}
	earlier, _, err := d.lastChange(ctx, change.Node, change.Place.Table(), 0, change.Round, func(c engine.Change) bool {
		return c.Cause.Kind != nil && (change.Peer == 0 || c.Cause.From == change.Peer)
	})
	return cause{earlier.Round, earlier.Cause}, err
}

// waking is the message that woke a node. It has none if the node woke by itself, or not at all.
func (d *Debugger) waking(ctx context.Context, node int32) (cause, error) {
	round, awake := d.at.Woke(node)
	if !awake || round == 0 {
		return cause{}, nil
	}
	m, err := d.run().At(ctx, round)
	if err != nil {
		return cause{}, err
	}
	for _, event := range m.Events() {
		if from, ok := m.Net().Index(event.Peer); ok && event.Kind == record.Woke && event.Node == d.label(node) {
			return cause{round, m.Channel().Message(from)}, nil
		}
	}
	return cause{round: round}, nil
}

func (d *Debugger) fieldNames() []string {
	names := []string{"awake", "woke_round"}
	for _, field := range d.run().Fields {
		names = append(names, field.Name)
	}
	return names
}

// fieldOf reads a field's name. The two about waking, which belong to no table, give −1.
func (c *call) fieldOf() (name string, field int, err error) {
	if name = c.word(); name == "" {
		return "", 0, fmt.Errorf("the field is missing; %w", errUsage)
	}
	if !slices.Contains(c.fieldNames(), name) {
		return "", 0, words.Unknown("field", name, c.fieldNames())
	}
	return name, c.run().Field(name).Index(), nil
}

func (c *call) why() (Result, error) {
	if c.accept("heard") {
		return c.whyHeard()
	}
	node, err := c.node()
	if err != nil {
		return Result{}, err
	}
	name, field, err := c.fieldOf()
	table := c.tableOf(node)
	if err == nil && c.accept("slot") {
		var slot int
		if slot, err = c.slotIndex(); err == nil {
			table = c.at.Stage().Slots[slot].Table
		}
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	if field < 0 {
		return c.whyAwake(node)
	}
	change, found, err := c.lastChange(c.ctx, node, table, 0, c.at.Round(), changes(field))
	switch {
	case err != nil:
		return Result{}, err
	case !found && c.run().Fields[field].WhileAsleep != "":
		return c.whyAwake(node)
	case !found:
		return Result{Output: fmt.Sprintf("%s of %d is %s, and has not changed since round 0", name, c.label(node), words.Line(c.at.Value(table, node, field).String()))}, nil
	}
	before, after := change.Values(field)
	lines := []string{fmt.Sprintf("%s of %d changed from %s to %s", name, c.label(node), words.Line(before.String()), words.Line(after.String())), "in " + c.placeOf(change.Round)}
	if change.Line != nil {
		lines = append(lines, fmt.Sprintf("at line %s of %s: %s", protocol.LineName(change.Line), change.Line.Listing.Name, strings.TrimSpace(change.Line.Text)))
	} else {
		lines = append(lines, "while tidying up between executions")
	}
	if change.Cause.Kind == nil && c.run().Fields[field].WhileAsleep != "" {
		return Result{Output: strings.Join(append(lines, "because the schedule had come that far"), "\n")}, nil
	}
	because, err := c.causeOf(c.ctx, change)
	switch {
	case change.Cause.Kind != nil:
		lines = append(lines, "on hearing "+because.String())
	case because.message.Kind != nil:
		lines = append(lines, fmt.Sprintf("by its own computation, having heard %s in round %s", because, words.Int(because.round)))
	default:
		lines = append(lines, "by its own computation, with no message behind it")
	}
	return Result{Output: strings.Join(lines, "\n")}, err
}

func (c cause) String() string {
	return fmt.Sprintf("%s from %d", words.Quote(c.message.String()), c.message.From)
}

func (c *call) whyAwake(node int32) (Result, error) {
	because, err := c.waking(c.ctx, node)
	text := "has been awake since round 0"
	switch _, awake := c.at.Woke(node); {
	case !awake:
		text = "is asleep: no wakeup message has reached it"
	case because.message.Kind != nil:
		text = fmt.Sprintf("woke in %s\non hearing %s", c.placeOf(because.round), because)
	case because.round > 0:
		text = "was woken by a what-if in " + c.placeOf(because.round)
	}
	return Result{Output: fmt.Sprint(c.label(node), " ", text)}, err
}

func (c *call) follow() (Result, error) {
	node, field, err := c.selected, -1, error(nil)
	if c.rest != "" {
		node, err = c.node()
	}
	named := c.rest != ""
	if err == nil && named {
		_, field, err = c.fieldOf()
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	because, err := c.causeToFollow(node, field, named)
	if err != nil {
		return Result{}, err
	}
	if because.message.Kind == nil {
		return Result{Notice: fmt.Sprintf("the trail ends here: no earlier message changed %d", c.label(node))}, nil
	}
	left := c.at.Round()
	if err := c.moveTo(c.ctx, because.round); err != nil {
		return Result{}, err
	}
	c.selectLabel(because.message.From)
	// The sender chose its message as the execution began, so only what it heard before that counts.
	place, _ := c.run().Schedule.Locate(because.round)
	c.trail = append(c.trail, footprint{left, because.round, place.Round(0) - 1, node, c.selected})
	c.stop = fmt.Sprintf("%d acted on %s", c.label(node), because)
	return c.arrived(), nil
}

func (c *call) causeToFollow(node int32, field int, named bool) (cause, error) {
	until, passes := c.at.Round(), func(change engine.Change) bool { return change.Cause.Kind != nil }
	if last := len(c.trail) - 1; last >= 0 && c.trail[last].reached == until && c.trail[last].sender == node {
		until = c.trail[last].horizon
	}
	if named && field < 0 {
		return c.waking(c.ctx, node)
	} else if named {
		passes = changes(field)
	}
	change, found, err := c.lastChange(c.ctx, node, c.at.Stage().Slots[c.slot].Table, 0, until, passes)
	because := cause{}
	if found {
		because, err = c.causeOf(c.ctx, change)
	}
	if err != nil || because.message.Kind != nil {
		return because, err
	}
	return c.waking(c.ctx, node)
}

func (c *call) retrace() (Result, error) {
	if err := c.end(); err != nil {
		return Result{}, err
	}
	if len(c.trail) == 0 {
		return Result{}, errors.New("there is no followed cause to return from")
	}
	last := c.trail[len(c.trail)-1]
	if err := c.moveTo(c.ctx, last.round); err != nil {
		return Result{}, err
	}
	c.trail, c.selected = c.trail[:len(c.trail)-1], last.node
	return c.arrived(), nil
}
