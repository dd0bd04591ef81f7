package engine

import (
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

func (t *typedNodes[S]) procedure(place schedule.Place, part int) *sim.Procedure[S] {
	return t.plan.Stages[place.Stage.Index].Slots[place.Slot].Parts[part].Procedure
}

func (t *typedNodes[S]) step(place schedule.Place) *sim.Step[S] {
	return &t.procedure(place, place.PartIndex).Steps[place.Step]
}

// action is the one that a node chose for the running execution. It must have one.
func (t *typedNodes[S]) action(slot *slotRun, node int32) *sim.Action[S] {
	return &t.tables[slot.table].step.During[slot.actions.items[node]-1]
}

func (t *typedNodes[S]) enter(m *Machine, slot *slotRun, part int) {
	t.tables[slot.table].ownMemos().forget()
	t.apply(m, slot, t.procedure(slot.place, part).Enter, slot.members)
}

// join lets a node that has just woken enter the running procedure, and listen for the rest of the execution.
func (t *typedNodes[S]) join(m *Machine, slot *slotRun, node int32) {
	table, joined := &t.tables[slot.table], []int32{node}
	part := m.stage.Place(slot.index, m.stage.FrameAt(m.now)).PartIndex
	t.apply(m, slot, t.procedure(slot.place, part).Enter, joined)
	at, _ := slices.BinarySearch(slot.members, node)
	slot.members = slices.Concat(slot.members[:at], joined, slot.members[at:])
	slot.admitted++
	table.ownMemos().changed.Add(node)
	if slot.running {
		slot.actions.edit()[node] = chooseAction(table.step, table.states[node])
	}
}

// after runs the step's After rules. It passes over the nodes at which they did nothing the last time.
func (t *typedNodes[S]) after(m *Machine, slot *slotRun) {
	rules := t.step(slot.place).After
	if len(rules) == 0 {
		return
	}
	memos := t.tables[slot.table].ownMemos()
	memo := memos.of(m, slot)
	nodes := memos.list(memos.take(&memo.toApply))
	t.tables[slot.table].fetch(nodes)
	for _, node := range nodes {
		if !m.world.Crashed(node, m.now) && t.applyAt(m, slot, rules, node) {
			memo.toApply.Add(node)
		}
	}
}

func (t *typedNodes[S]) leave(m *Machine, slot *slotRun) {
	t.apply(m, slot, t.procedure(slot.place, slot.place.PartIndex).Leave, slot.members)
}

// apply runs rules, in order, at each of some nodes that has not crashed.
func (t *typedNodes[S]) apply(m *Machine, slot *slotRun, rules []sim.Rule[S], nodes []int32) {
	for i := 0; i < len(nodes) && len(rules) > 0; i++ {
		if !m.world.Crashed(nodes[i], m.now) {
			t.applyAt(m, slot, rules, nodes[i])
		}
	}
}

// applyAt runs rules at one node, and reports whether they changed it or were eventful.
func (t *typedNodes[S]) applyAt(m *Machine, slot *slotRun, rules []sim.Rule[S], node int32) (busy bool) {
	m.countCall()
	table := &t.tables[slot.table]
	for i := range rules {
		rule := &rules[i]
		if rule.When != nil && !rule.When(table.states[node]) {
			continue
		}
		m.visit(slot, node, rule.Line)
		if rule.Do == nil {
			continue
		}
		rule.Do(m.as(slot, node), t.draft(slot, node))
		busy = t.commit(m, slot, node, rule.Line, nil) || busy || m.self.eventful
	}
	return busy
}

// chooseAction returns the first of a step's actions whose condition holds, from 1, or 0 for none.
func chooseAction[S comparable](step *sim.Step[S], state *S) uint8 {
	for i := range step.During {
		when := step.During[i].When
		if when == nil || when(state) {
			return uint8(i + 1)
		}
	}
	return 0
}

// chooseActions fixes each member's action for the execution, and collects the messages.
// In a step where each sender transmits once, it collects their turns instead.
func (t *typedNodes[S]) chooseActions(m *Machine, slot *slotRun) {
	step := t.step(slot.place)
	execution := slot.current()
	execution.Once = step.Once != nil
	slot.turns = nil
	table := &t.tables[slot.table]
	table.step = step
	memos := table.ownMemos()
	memo := memos.of(m, slot)
	choosing := memos.take(&memo.toChoose)
	m.self.sends = m.self.sends[:0]
	nodes := memos.list(choosing)
	table.fetch(nodes)
	for _, node := range nodes {
		m.countCall()
		chosen := chooseAction(step, table.states[node])
		memo.actions[node] = chosen
		if chosen == 0 || m.world.Crashed(node, m.now) {
			continue
		}
		if action := &step.During[chosen-1]; action.Send == nil {
			m.visit(slot, node, action.Line)
		} else if !t.beginSending(m, slot, node, action) {
			memo.toChoose.Add(node)
		}
	}
	memo.update(choosing, m.self.sends)
	execution.Sends = memo.sends
	copy(slot.actions.edit(), memo.actions)
}

// beginSending notes a node's message or turn, if it has one. It reports whether the memo can stand for that next time.
func (t *typedNodes[S]) beginSending(m *Machine, slot *slotRun, node int32, action *sim.Action[S]) (remembered bool) {
	table := &t.tables[slot.table]
	if table.step.Once != nil {
		if position := table.step.Once(table.states[node]); position >= 0 && position < m.run.Schedule.Z {
			slot.turns = append(slot.turns, record.Send{Node: node, Position: uint32(position)})
		}
		return false
	}
	m.visit(slot, node, action.Line)
	last := len(m.self.sends)
	m.self.sends = append(m.self.sends, record.Send{Node: node})
	if !t.compose(m, slot, action, &m.self.sends[last]) {
		m.self.sends = m.self.sends[:last]
	}
	// A user's messages are compared between replays, which must all ask for the same ones.
	return !m.self.eventful && !m.run.Guarded()
}

func (t *typedNodes[S]) send(m *Machine, slot *slotRun, send *record.Send) bool {
	return t.compose(m, slot, t.action(slot, send.Node), send)
}

// compose fills in what a node sends, and reports whether that is anything.
// A user's code gets a copy of the state, since it is allowed to change that.
func (t *typedNodes[S]) compose(m *Machine, slot *slotRun, action *sim.Action[S], send *record.Send) bool {
	state := t.tables[slot.table].states[send.Node]
	if slot.place.Part.FromUser {
		state = t.draft(slot, send.Node)
	}
	send.Message = action.Send(m.as(slot, send.Node), state)
	send.Message.From = m.world.Net.Labels[send.Node]
	if m.run.Guarded() {
		m.noteMessage(slot, send.Node, send.Message, action.Line)
	}
	return send.Message.Kind != nil
}

// sent follows a node's first transmission in an execution.
func (t *typedNodes[S]) sent(m *Machine, slot *slotRun, send *record.Send) {
	t.checker.Spoke(send.Node, send.Message)
	action := t.action(slot, send.Node)
	if slot.current().Once {
		m.visit(slot, send.Node, action.Line)
	}
	if action.Sent != nil {
		action.Sent(m.as(slot, send.Node), t.draft(slot, send.Node), send.Message)
		t.commit(m, slot, send.Node, action.Line, nil)
	}
}
