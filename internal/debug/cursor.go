package debug

import (
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// Cursor is the place that the user looks at: a round, a slot and a node.
type Cursor struct {
	*engine.Machine
	// Slot is the index of the slot in view. Unless Pinned, it is the one that owns the round.
	Slot int
	// BusySlot is the pinned slot, or else the last in which the cursor saw anything happen.
	BusySlot int
	Pinned   bool
	Selected int32
	// Event is the event that a search stopped for, if one did.
	Event record.Event

	// These last until the next move. explained is the worksheet that the user has asked for,
	// and line is where lineNode is shown, in place of the last line that it reached in this round.
	explained *claims.Worksheet
	// visited is the case that the cursor was sent to, if any.
	visited  visitedCase
	line     *sim.Line
	lineNode int32
}

func (c *Cursor) highlight(line *sim.Line) { c.line, c.lineNode = line, c.Selected }

func (c *Cursor) moveTo(m *engine.Machine) {
	*c = Cursor{Machine: m, Slot: c.Slot, BusySlot: c.BusySlot, Pinned: c.Pinned, Selected: c.Selected}
	if len(m.Events()) > 0 || len(m.Channel().Sends) > 0 {
		place, _ := m.Run().Schedule.Locate(m.Round())
		c.BusySlot = place.Slot
	}
	c.BusySlot = min(c.BusySlot, len(m.Stage().Slots)-1)
	if c.Pinned {
		c.Pin(min(c.Slot, len(m.Stage().Slots)-1))
	} else {
		c.Unpin()
	}
}

// Pin keeps a slot in view.
func (c *Cursor) Pin(slot int) { c.Slot, c.BusySlot, c.Pinned = slot, slot, true }

// Unpin brings the slot that owns the round into view.
func (c *Cursor) Unpin() {
	c.Slot, c.Pinned = 0, false
	if place, _ := c.Run().Schedule.Locate(c.Round()); place.Stage == c.Stage() {
		c.Slot = place.Slot
	}
}

// Label is a node's label.
func (c Cursor) Label(node int32) sim.Label { return c.Net().Labels[node] }

// Select selects the node with a label, if there is one.
func (c *Cursor) Select(label sim.Label) {
	if node, ok := c.Net().Index(label); ok {
		c.Selected = node
	}
}

// Place is the execution of the slot in view that holds the round, or the first if the round is 0.
func (c Cursor) Place() schedule.Place {
	place, _ := c.Run().Schedule.Locate(c.Round())
	return place.Stage.Place(min(c.Slot, len(place.Stage.Slots)-1), place.Frame)
}

// Table is the table of the slot in view.
func (c Cursor) Table() int { return c.Stage().Slots[c.Slot].Table }

// LineOf is where a node is in the slot in view. One that takes no part in the slot's epoch is at the line of its status.
func (c Cursor) LineOf(node int32) *sim.Line {
	if c.line != nil && node == c.lineNode {
		return c.line
	}
	if line := c.Line(c.Slot, node); line != nil || !c.Stage().InEpochs {
		return line
	}
	return c.Status(c.Table(), node).Line
}

// Tally is a count of nodes, such as those that are awake.
type Tally struct {
	Name  string
	Count int
}

func (c Cursor) progress() *Tally {
	share, declared := scene.ProgressOf(c.Machine)
	if !declared {
		return nil
	}
	tally := &Tally{Name: share.Name}
	for node := range int32(c.Net().Len()) {
		if share.Has(node) {
			tally.Count++
		}
	}
	return tally
}
