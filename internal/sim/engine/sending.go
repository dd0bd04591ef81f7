package engine

import (
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// chooseAction returns the first of a step's actions whose condition holds, from 1, or 0 for none.
func chooseAction[S comparable](step *sim.Step[S], state *S) uint8 {
	for i := range step.During {
		if when := step.During[i].When; when == nil || when(state) {
			return uint8(i + 1)
		}
	}
	return 0
}

// action is the one that a node chose for the running execution. It must have one.
func (c *caller[S]) action(node int32) *sim.Action[S] {
	return &c.table.step.During[c.slot.actions.items[node]-1]
}

// chooseActions fixes each member's action for the execution, and collects the messages.
// In a step where each sender transmits once, it collects their turns instead.
func (t *typedNodes[S]) chooseActions(m *Machine, slot *slotRun) {
	c, step, execution := t.callerFor(m, slot), t.step(slot.place), slot.current()
	c.table.step, execution.Once, slot.turns = step, step.Once != nil, nil
	if c.playsByModes() {
		c.chooseByModes()
		return
	}
	memos := c.table.ownMemos()
	memo := memos.of(m, slot)
	choosing := memos.take(&memo.toChoose, memo.sending)
	m.self.sends = m.self.sends[:0]
	for _, node := range c.listAndFetch(choosing) {
		m.countCall()
		chosen := chooseAction(step, c.table.states[node])
		memo.actions[node] = chosen
		if chosen == 0 || m.world.Crashed(node, m.now) {
			continue
		}
		action := &step.During[chosen-1]
		if action.Send == nil {
			m.visit(slot, node, action.Line)
			continue
		}
		memo.sending.Add(node)
		if !c.beginSending(node, action) {
			memo.toChoose.Add(node)
		}
	}
	memo.update(choosing, m.self.sends)
	execution.Sends = memo.sends
	copy(slot.actions.edit(), memo.actions)
}

// beginSending notes a node's message or turn, if it has one. It reports whether the memo can stand for that next time.
func (c *caller[S]) beginSending(node int32, action *sim.Action[S]) (remembered bool) {
	m := c.m
	if once := c.table.step.Once; once != nil {
		if position := once(c.table.states[node]); position >= 0 && position < m.run.Schedule.Z {
			c.slot.turns = append(c.slot.turns, record.Send{Node: node, Position: uint32(position)})
		}
		return false
	}
	m.visit(c.slot, node, action.Line)
	last := len(m.self.sends)
	m.self.sends = append(m.self.sends, record.Send{Node: node})
	if !c.compose(action, &m.self.sends[last]) {
		m.self.sends = m.self.sends[:last]
	}
	// A user's messages are compared between replays, which must all ask for the same ones.
	return !m.self.eventful && !m.run.Guarded()
}

func (t *typedNodes[S]) message(m *Machine, slot *slotRun, node int32) sim.Message {
	c, send := t.callerFor(m, slot), record.Send{Node: node}
	m.countCall()
	c.compose(c.action(node), &send)
	return send.Message
}

// compose fills in what a node sends, and reports whether that is anything.
// A user's code gets a copy of the state, since it is allowed to change that.
func (c *caller[S]) compose(action *sim.Action[S], send *record.Send) bool {
	state := c.table.states[send.Node]
	if c.slot.place.Part.FromUser {
		state = c.draft(send.Node)
	}
	send.Message = action.Send(c.m.as(send.Node), state)
	send.Message.From = c.m.world.Net.Labels[send.Node]
	if c.m.run.Guarded() {
		c.m.noteMessage(c.slot, send.Node, send.Message, action.Line)
	}
	return send.Message.Kind != nil
}

func (t *typedNodes[S]) sent(m *Machine, slot *slotRun, send *record.Send) {
	c := t.callerFor(m, slot)
	c.noteSent(send)
}

// noteSpoken is the part of noteSent that runs none of the protocol's code.
func (c *caller[S]) noteSpoken(send *record.Send) {
	if slot := c.slot; !slot.repeating || slot.place.Phase == slot.place.Part.Phases-1 {
		// Another slot may have begun later, and yet have made its deliveries sooner.
		last := &c.m.lastSent.edit()[send.Node]
		*last = max(*last, slot.began)
	}
	c.checker.Spoke(send.Node, send.Message)
}

// noteSent follows a node's first transmission in an execution.
func (c *caller[S]) noteSent(send *record.Send) {
	m, slot := c.m, c.slot
	c.noteSpoken(send)
	action := c.action(send.Node)
	if c.table.step.Once != nil {
		m.visit(slot, send.Node, action.Line)
	}
	if action.Sent == nil {
		return
	}
	if label, known := c.addressee(&send.Message); label != 0 || !known {
		m.countCall()
		action.Sent(m.as(send.Node), c.draft(send.Node), send.Message)
		c.commit(send.Node, action.Line, nil)
	}
}
