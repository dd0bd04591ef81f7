package engine

import (
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

// caller runs the protocol's code at the nodes of one slot, in one round. The code changes a draft, which is then committed.
type caller[S comparable] struct {
	*typedNodes[S]
	m     *Machine
	slot  *slotRun
	table *stateTable[S]
	hints *protocol.Hints
	// observed is set if anyone but the checker is to learn of changes.
	observed bool
}

var noHints protocol.Hints

func (t *typedNodes[S]) hintsIn(slot *slotRun) *protocol.Hints {
	if slot.place.Part.FromUser {
		return &noHints
	}
	return &t.plan.Hints
}

func (t *typedNodes[S]) callerFor(m *Machine, slot *slotRun) caller[S] {
	if m.self.slot != slot {
		m.self.machine, m.self.slot = m, slot
	}
	if t.scratch == nil {
		t.scratch = new(S)
	}
	return caller[S]{typedNodes: t, m: m, slot: slot, hints: t.hintsIn(slot), table: &t.tables[slot.table], observed: m.now == m.target || m.isObserved()}
}

// draft returns a copy of a node's state, which is valid until the next.
func (c *caller[S]) draft(node int32) *S {
	*c.scratch = *c.table.states[node]
	return c.scratch
}

// commit makes the draft the node's state, and reports whether that changed it. Cause is the message received, if any.
func (c *caller[S]) commit(node int32, line *sim.Line, cause *sim.Message) bool {
	before := c.table.states[node]
	c.m.noteEvents(c.slot, node, line)
	if *before == *c.scratch || c.mayHoldNaN && protocol.Same(before, c.scratch) {
		return false
	}
	c.m.version++
	c.checker.Changed(c.slot.index, node, before, c.scratch)
	if c.observed {
		c.tellObservers(node, line, cause)
	}
	c.scratch = c.table.replace(node, c.scratch, !c.slot.eventful)
	if cause != nil && c.onlyStored(cause) {
		c.table.memos.stored.Add(node)
		return true
	}
	c.table.memos.changed.Add(node)
	if modes := c.table.modes; modes != nil {
		modes.update(node, c.table.states[node])
	}
	return true
}

func (c *caller[S]) tellObservers(node int32, line *sim.Line, cause *sim.Message) {
	m, slot := c.m, c.slot
	if m.run.Guarded() {
		m.noteEffect(slot, node, protocol.Digest(*c.scratch), line)
	}
	if m.watch != nil && c.changesWatched(m, node, c.table.states[node]) {
		slot.changesWatched = true
		m.touch(slot, node)
	}
	if m.observer.Touch != nil {
		m.observer.Touch(m.now, node, &slot.place, slot.repeating)
	}
	if m.wantsChange(node) {
		c.noteChange(node, line, cause)
	}
}

// noteChange records the change from a node's state to the draft, so that it can be read and worded later without their type.
func (c *caller[S]) noteChange(node int32, line *sim.Line, cause *sim.Message) {
	m, slot := c.m, c.slot
	change := Change{Round: m.now, Node: node, Place: slot.place, Line: line, Peer: m.self.peer, Repeat: slot.repeating}
	if cause != nil {
		change.Cause = *cause
	}
	plan, before, after := c.plan, *c.table.states[node], *c.scratch
	told := protocol.Change[S]{Node: m.world.Net.Labels[node], Before: &before, After: &after, Heard: change.Cause, Procedure: change.Place.Part.ID}
	change.read = func(field int) (protocol.Value, protocol.Value) {
		return plan.Variables[field].Read(&before), plan.Variables[field].Read(&after)
	}
	change.alters = func(field int) bool { return plan.Variables[field].Differs(&before, &after) }
	change.narrate = func() protocol.Sentence {
		if plan.Narrate == nil {
			return protocol.Sentence{}
		}
		return plan.Narrate(told)
	}
	if plan.Recall != nil {
		change.recall = func(question string) string { return plan.Recall(question, told) }
	}
	m.noteChange(change)
}
