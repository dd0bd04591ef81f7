package engine

import (
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

// draft returns a copy of a node's state for the protocol's code to change. It is valid until the next call.
func (t *typedNodes[S]) draft(slot *slotRun, node int32) *S {
	if t.scratch == nil {
		t.scratch = new(S)
	}
	*t.scratch = *t.tables[slot.table].states[node]
	return t.scratch
}

// commit makes the draft the node's state, and reports whether that changed it. Cause is the message received, if any.
func (t *typedNodes[S]) commit(m *Machine, slot *slotRun, node int32, line *sim.Line, cause *sim.Message) bool {
	table := &t.tables[slot.table]
	before := table.states[node]
	m.noteEvents(slot, node, line)
	if t.same(before, t.scratch) {
		return false
	}
	m.version++
	if m.run.Guarded() {
		m.noteEffect(slot, node, protocol.Digest(*t.scratch), line)
	}
	t.checker.Changed(slot.index, node, before, t.scratch)
	if m.watch != nil && t.changesWatched(m, node, before) {
		slot.changesWatched = true
		m.touch(slot, node)
	}
	if m.observer.Touch != nil {
		m.observer.Touch(m.now, node, &slot.place, slot.repeating)
	}
	if m.wantsChange(node) {
		t.noteChange(m, slot, node, line, cause)
	}
	t.scratch = table.replace(node, t.scratch, !slot.eventful)
	return true
}

// noteChange records the change from a node's state to the draft, so that it can be read and worded later without their type.
func (t *typedNodes[S]) noteChange(m *Machine, slot *slotRun, node int32, line *sim.Line, cause *sim.Message) {
	change := Change{Round: m.now, Node: node, Place: slot.place, Line: line, Peer: m.self.peer, Repeat: slot.repeating}
	if cause != nil {
		change.Cause = *cause
	}
	plan, before, after := t.plan, *t.tables[slot.table].states[node], *t.scratch
	told := protocol.Change[S]{Node: m.world.Net.Labels[node], Before: &before, After: &after, Heard: change.Cause, Procedure: change.Place.Part.ID}
	change.read = func(field int) (protocol.Value, protocol.Value) {
		return plan.Variables[field].Read(&before), plan.Variables[field].Read(&after)
	}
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
