package engine

import (
	"reflect"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// nodes is the part of a machine that depends on the protocol's state type.
type nodes interface {
	// share gives up the right to change states in place, after which clone may share them.
	share()
	clone() nodes
	// copyMainTable makes a table a copy of the main one.
	copyMainTable(table int)

	enter(m *Machine, slot *slotRun, part int)
	beginPhase(slot *slotRun)
	chooseActions(m *Machine, slot *slotRun)
	everyReception(slot *slotRun) bool
	send(m *Machine, slot *slotRun, node int32) sim.Message
	sent(m *Machine, slot *slotRun, send *record.Send)
	hear(m *Machine, slot *slotRun, node int32, message *sim.Message)
	after(m *Machine, slot *slotRun)
	leave(m *Machine, slot *slotRun)
	// unchanged reports whether every state is as it was when the phase began.
	unchanged(slot *slotRun) bool

	judge(m *Machine, slot *slotRun, occasion claims.Occasion)
	goalMet(m *Machine, slot *slotRun) bool
	deadline(slot int) int64

	value(table int, node int32, field int) protocol.Value
	recency(table int, node int32) int64
	line(place schedule.Place, node int32, action uint8) *sim.Line
	// untouched reports whether a node has certainly not changed since an earlier copy.
	untouched(earlier nodes, table int, node int32) bool
	equal(other nodes, node int32) bool
	// unsharedBytes estimates the bytes not shared with an earlier copy.
	unsharedBytes(earlier nodes) int64
}

type typedNodes[S comparable] struct {
	plan    *protocol.Plan[S]
	tables  []stateTable[S]
	checker claims.Checker[S]
	texts   []uintptr
	scratch S
	view    claims.View[S]
}

func newTypedNodes[S comparable](plan *protocol.Plan[S], labels []sim.Label, tables int) *typedNodes[S] {
	states := make([]*S, len(labels))
	for i, label := range labels {
		states[i] = new(plan.Init(label))
	}
	return &typedNodes[S]{plan: plan, tables: slices.Repeat([]stateTable[S]{{states: states}}, tables), checker: plan.Checker.Clone(),
		texts: textOffsets(reflect.TypeFor[S](), 0)}
}

func (t *typedNodes[S]) share() {
	for i := range t.tables {
		t.tables[i].share()
	}
}

func (t *typedNodes[S]) clone() nodes {
	c := &typedNodes[S]{plan: t.plan, tables: make([]stateTable[S], len(t.tables)), checker: t.checker.Clone(), texts: t.texts}
	for i, table := range t.tables {
		c.tables[i] = stateTable[S]{step: table.step, states: table.states, earlier: slices.Clone(table.earlier)}
	}
	return c
}

func (t *typedNodes[S]) copyMainTable(index int) {
	t.tables[0].share()
	t.tables[index] = stateTable[S]{states: t.tables[0].states}
}

func (t *typedNodes[S]) procedure(place schedule.Place, part int) *sim.Procedure[S] {
	return t.plan.Stages[place.Stage.Index].Slots[place.Slot].Parts[part].Procedure
}

func (t *typedNodes[S]) step(place schedule.Place) *sim.Step[S] {
	return &t.procedure(place, place.PartIndex).Steps[place.Step]
}

func (t *typedNodes[S]) action(slot *slotRun, node int32) *sim.Action[S] {
	return &t.tables[slot.table].step.During[slot.actions.items[node]-1]
}

func (t *typedNodes[S]) enter(m *Machine, slot *slotRun, part int) {
	t.apply(m, slot, t.procedure(slot.place, part).Enter)
}

func (t *typedNodes[S]) after(m *Machine, slot *slotRun) { t.apply(m, slot, t.step(slot.place).After) }

func (t *typedNodes[S]) leave(m *Machine, slot *slotRun) {
	t.apply(m, slot, t.procedure(slot.place, slot.place.PartIndex).Leave)
}

func (t *typedNodes[S]) beginPhase(slot *slotRun)          { t.tables[slot.table].beginPhase() }
func (t *typedNodes[S]) unchanged(slot *slotRun) bool      { return t.tables[slot.table].unchanged() }
func (t *typedNodes[S]) everyReception(slot *slotRun) bool { return t.step(slot.place).EveryReception }
func (t *typedNodes[S]) deadline(slot int) int64           { return t.checker.Deadline(slot) }

func (t *typedNodes[S]) apply(m *Machine, slot *slotRun, rules []sim.Rule[S]) {
	if len(rules) == 0 {
		return
	}
	table := &t.tables[slot.table]
	for _, node := range slot.members {
		if m.world.Crashed(node, m.now) {
			continue
		}
		for i := range rules {
			rule := &rules[i]
			if rule.When != nil && !rule.When(table.states[node]) {
				continue
			}
			m.visit(slot, node, rule.Line)
			if rule.Do != nil {
				t.scratch = *table.states[node]
				rule.Do(m.as(slot, node), &t.scratch)
				t.commit(m, slot, node, rule.Line, nil)
			}
		}
	}
}

func chooseAction[S comparable](step *sim.Step[S], state *S) uint8 {
	for i := range step.During {
		if when := step.During[i].When; when == nil || when(state) {
			return uint8(i + 1)
		}
	}
	return 0
}

func (t *typedNodes[S]) chooseActions(m *Machine, slot *slotRun) {
	step, execution, actions := t.step(slot.place), slot.current(), slot.actions.edit()
	execution.Once, slot.turns, t.tables[slot.table].step = step.Once != nil, nil, step
	sends := m.self.sends[:0]
	for _, node := range slot.members {
		state := t.tables[slot.table].states[node]
		if actions[node] = chooseAction(step, state); actions[node] == 0 || m.world.Crashed(node, m.now) {
			continue
		}
		action := &step.During[actions[node]-1]
		switch {
		case action.Send == nil:
			m.visit(slot, node, action.Line)
		case execution.Once:
			if position := step.Once(state); position >= 0 && position < m.run.Schedule.Z {
				slot.turns = append(slot.turns, record.Send{Node: node, Position: uint32(position)})
			}
		default:
			m.visit(slot, node, action.Line)
			if message := t.send(m, slot, node); message.Kind != nil {
				sends = append(sends, record.Send{Node: node, Message: message})
			}
		}
	}
	m.self.sends = sends
	if len(sends) > 0 {
		execution.Sends = slices.Clone(sends)
	}
}

func (t *typedNodes[S]) send(m *Machine, slot *slotRun, node int32) sim.Message {
	t.scratch = *t.tables[slot.table].states[node]
	message := t.action(slot, node).Send(m.as(slot, node), &t.scratch)
	message.From = m.world.Net.Labels[node]
	return message
}

func (t *typedNodes[S]) sent(m *Machine, slot *slotRun, send *record.Send) {
	t.checker.Spoke(send.Node, send.Message)
	action := t.action(slot, send.Node)
	if slot.current().Once {
		m.visit(slot, send.Node, action.Line)
	}
	if action.Sent != nil {
		t.scratch = *t.tables[slot.table].states[send.Node]
		action.Sent(m.as(slot, send.Node), &t.scratch, send.Message)
		t.commit(m, slot, send.Node, action.Line, nil)
	}
}

func (t *typedNodes[S]) hear(m *Machine, slot *slotRun, node int32, message *sim.Message) {
	action := t.action(slot, node)
	if action.Hear == nil || action.Heeds != nil && !action.Heeds(t.tables[slot.table].states[node], *message) {
		return
	}
	t.scratch = *t.tables[slot.table].states[node]
	action.Hear(m.as(slot, node), &t.scratch, *message)
	if action.HearLine == nil {
		t.commit(m, slot, node, action.Line, message)
	} else if t.commit(m, slot, node, action.HearLine, message) {
		m.visit(slot, node, action.HearLine)
	}
}

// commit makes t.scratch the node's state, and reports whether that changed it.
func (t *typedNodes[S]) commit(m *Machine, slot *slotRun, node int32, line *sim.Line, cause *sim.Message) bool {
	table := &t.tables[slot.table]
	before := table.states[node]
	if same(before, &t.scratch) {
		return false
	}
	m.version++
	t.checker.Changed(slot.index, node, before, &t.scratch)
	if m.wantsChange(node) {
		change := Change{Round: m.now, Node: node, Place: slot.place, Line: line, Peer: m.self.peer}
		if cause != nil {
			change.Cause = *cause
		}
		old, now := *before, t.scratch
		change.read = func(field int) (protocol.Value, protocol.Value) {
			return t.plan.Variables[field].Read(&old), t.plan.Variables[field].Read(&now)
		}
		m.noteChange(change)
	}
	table.store(node, &t.scratch)
	return true
}

func (t *typedNodes[S]) checkerView(m *Machine, slot *slotRun) *claims.View[S] {
	v := &t.view
	v.Round, v.Place, v.Net, v.Ledger = m.now, slot.place, m.world.Net, &m.ledger
	v.Woke, v.Sleepers = m.woke.items, m.world.Net.Len()-len(m.woken)
	v.Members, v.States, v.Phase = slot.members, t.tables[slot.table].states, slot.phase
	if v.Emit == nil {
		v.Emit = func(event record.Event) { m.emit(&m.slots[v.Slot], event) }
	}
	return v
}

func (t *typedNodes[S]) judge(m *Machine, slot *slotRun, occasion claims.Occasion) {
	t.checker.Judge(t.checkerView(m, slot), occasion)
}

func (t *typedNodes[S]) goalMet(m *Machine, slot *slotRun) bool {
	return t.checker.Goal(t.checkerView(m, slot))
}

func (t *typedNodes[S]) value(table int, node int32, field int) protocol.Value {
	return t.plan.Variables[field].Read(t.tables[table].states[node])
}

func (t *typedNodes[S]) recency(table int, node int32) int64 {
	return t.plan.Recency(t.tables[table].states[node])
}

func (t *typedNodes[S]) line(place schedule.Place, node int32, action uint8) *sim.Line {
	step := t.step(place)
	if action == 0 {
		action = chooseAction(step, t.tables[place.Table()].states[node])
	}
	if action == 0 {
		return nil
	}
	return step.During[action-1].Line
}

func (t *typedNodes[S]) untouched(earlier nodes, table int, node int32) bool {
	return t.tables[table].states[node] == earlier.(*typedNodes[S]).tables[table].states[node]
}

func (t *typedNodes[S]) equal(other nodes, node int32) bool {
	return slices.EqualFunc(t.tables, other.(*typedNodes[S]).tables, func(a, b stateTable[S]) bool { return same(a.states[node], b.states[node]) })
}

func (t *typedNodes[S]) unsharedBytes(earlier nodes) (bytes int64) {
	for i, table := range earlier.(*typedNodes[S]).tables {
		bytes += t.tables[i].unsharedBytes(table, t.texts)
	}
	return bytes
}
