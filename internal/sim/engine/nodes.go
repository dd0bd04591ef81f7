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
	// release gives up the right to change states in place, after which clone may share them.
	release()
	clone() nodes
	// fork makes a table a copy of the main one.
	fork(table int)

	enter(m *Machine, l *slotRun, part int)
	beginPhase(l *slotRun)
	choose(m *Machine, l *slotRun)
	everyReception(l *slotRun) bool
	send(m *Machine, l *slotRun, node int32) sim.Message
	sent(m *Machine, l *slotRun, send *record.Send)
	hear(m *Machine, l *slotRun, node int32, message *sim.Message)
	after(m *Machine, l *slotRun)
	leave(m *Machine, l *slotRun)
	// unchanged reports whether every state is as it was when the phase began.
	unchanged(l *slotRun) bool

	judge(m *Machine, l *slotRun, occasion claims.Occasion)
	goalMet(m *Machine, l *slotRun) bool
	deadline(slot int) int64

	value(table int, node int32, field int) protocol.Value
	recency(table int, node int32) int64
	line(place schedule.Place, node int32, action uint8) *sim.Line
	// untouched reports whether a node has certainly not changed since an earlier copy.
	untouched(earlier nodes, table int, node int32) bool
	equal(other nodes, node int32) bool
	// weigh estimates the bytes not shared with an earlier copy.
	weigh(earlier nodes) int64
}

type typedNodes[S comparable] struct {
	plan    *protocol.Plan[S]
	tables  []stateTable[S]
	checker claims.Checker[S]
	texts   []uintptr
	scratch S
	view    claims.View[S]
}

func newTypedNodes[S comparable](laid *protocol.Plan[S], labels []sim.Label, tables int) *typedNodes[S] {
	states := make([]*S, len(labels))
	for i, label := range labels {
		states[i] = new(laid.Init(label))
	}
	return &typedNodes[S]{plan: laid, tables: slices.Repeat([]stateTable[S]{{states: states}}, tables), checker: laid.Checker.Clone(),
		texts: textOffsets(reflect.TypeFor[S](), 0)}
}

func (t *typedNodes[S]) release() {
	for i := range t.tables {
		t.tables[i].release()
	}
}

func (t *typedNodes[S]) clone() nodes {
	c := &typedNodes[S]{plan: t.plan, tables: make([]stateTable[S], len(t.tables)), checker: t.checker.Clone(), texts: t.texts}
	for i, b := range t.tables {
		c.tables[i] = stateTable[S]{step: b.step, states: b.states, earlier: slices.Clone(b.earlier)}
	}
	return c
}

func (t *typedNodes[S]) fork(index int) {
	t.tables[0].release()
	t.tables[index] = stateTable[S]{states: t.tables[0].states}
}

func (t *typedNodes[S]) procedure(place schedule.Place, part int) *sim.Procedure[S] {
	return t.plan.Stages[place.Stage.Index].Slots[place.Slot].Parts[part].Procedure
}

func (t *typedNodes[S]) step(place schedule.Place) *sim.Step[S] {
	return &t.procedure(place, place.PartIndex).Steps[place.Step]
}

func (t *typedNodes[S]) action(l *slotRun, node int32) *sim.Action[S] {
	return &t.tables[l.table].step.During[l.actions.items[node]-1]
}

func (t *typedNodes[S]) enter(m *Machine, l *slotRun, part int) {
	t.apply(m, l, t.procedure(l.place, part).Enter)
}

func (t *typedNodes[S]) after(m *Machine, l *slotRun) { t.apply(m, l, t.step(l.place).After) }

func (t *typedNodes[S]) leave(m *Machine, l *slotRun) {
	t.apply(m, l, t.procedure(l.place, l.place.PartIndex).Leave)
}

func (t *typedNodes[S]) beginPhase(l *slotRun)          { t.tables[l.table].beginPhase() }
func (t *typedNodes[S]) unchanged(l *slotRun) bool      { return t.tables[l.table].unchanged() }
func (t *typedNodes[S]) everyReception(l *slotRun) bool { return t.step(l.place).EveryReception }
func (t *typedNodes[S]) deadline(slot int) int64        { return t.checker.Deadline(slot) }

func (t *typedNodes[S]) apply(m *Machine, l *slotRun, rules []sim.Rule[S]) {
	if len(rules) == 0 {
		return
	}
	b := &t.tables[l.table]
	for _, node := range l.members {
		if m.world.Crashed(node, m.now) {
			continue
		}
		for i := range rules {
			rule := &rules[i]
			if rule.When != nil && !rule.When(b.states[node]) {
				continue
			}
			m.visit(l, node, rule.Line)
			if rule.Do != nil {
				t.scratch = *b.states[node]
				rule.Do(m.as(l, node), &t.scratch)
				t.commit(m, l, node, rule.Line, nil)
			}
		}
	}
}

func pick[S comparable](step *sim.Step[S], state *S) uint8 {
	for i := range step.During {
		if when := step.During[i].When; when == nil || when(state) {
			return uint8(i + 1)
		}
	}
	return 0
}

func (t *typedNodes[S]) choose(m *Machine, l *slotRun) {
	step, x, actions := t.step(l.place), l.current(), l.actions.edit()
	x.Once, l.turns, t.tables[l.table].step = step.Once != nil, nil, step
	sends := m.self.sends[:0]
	for _, node := range l.members {
		state := t.tables[l.table].states[node]
		if actions[node] = pick(step, state); actions[node] == 0 || m.world.Crashed(node, m.now) {
			continue
		}
		action := &step.During[actions[node]-1]
		switch {
		case action.Send == nil:
			m.visit(l, node, action.Line)
		case x.Once:
			if position := step.Once(state); position >= 0 && position < m.run.Schedule.Z {
				l.turns = append(l.turns, record.Send{Node: node, Position: uint32(position)})
			}
		default:
			m.visit(l, node, action.Line)
			if message := t.send(m, l, node); message.Kind != nil {
				sends = append(sends, record.Send{Node: node, Message: message})
			}
		}
	}
	m.self.sends = sends
	if len(sends) > 0 {
		x.Sends = slices.Clone(sends)
	}
}

func (t *typedNodes[S]) send(m *Machine, l *slotRun, node int32) sim.Message {
	t.scratch = *t.tables[l.table].states[node]
	message := t.action(l, node).Send(m.as(l, node), &t.scratch)
	message.From = m.world.Net.Labels[node]
	return message
}

func (t *typedNodes[S]) sent(m *Machine, l *slotRun, send *record.Send) {
	t.checker.Spoke(send.Node, send.Message)
	action := t.action(l, send.Node)
	if l.current().Once {
		m.visit(l, send.Node, action.Line)
	}
	if action.Sent != nil {
		t.scratch = *t.tables[l.table].states[send.Node]
		action.Sent(m.as(l, send.Node), &t.scratch, send.Message)
		t.commit(m, l, send.Node, action.Line, nil)
	}
}

func (t *typedNodes[S]) hear(m *Machine, l *slotRun, node int32, message *sim.Message) {
	action := t.action(l, node)
	if action.Hear == nil || action.Heeds != nil && !action.Heeds(t.tables[l.table].states[node], *message) {
		return
	}
	t.scratch = *t.tables[l.table].states[node]
	action.Hear(m.as(l, node), &t.scratch, *message)
	if action.HearLine == nil {
		t.commit(m, l, node, action.Line, message)
	} else if t.commit(m, l, node, action.HearLine, message) {
		m.visit(l, node, action.HearLine)
	}
}

// commit makes t.scratch the node's state, and reports whether that changed it.
func (t *typedNodes[S]) commit(m *Machine, l *slotRun, node int32, line *sim.Line, cause *sim.Message) bool {
	b := &t.tables[l.table]
	before := b.states[node]
	if same(before, &t.scratch) {
		return false
	}
	m.version++
	t.checker.Changed(l.index, node, before, &t.scratch)
	if m.wantsChange(node) {
		change := Change{Round: m.now, Node: node, Place: l.place, Line: line, Peer: m.self.peer}
		if cause != nil {
			change.Cause = *cause
		}
		old, now := *before, t.scratch
		change.read = func(field int) (protocol.Value, protocol.Value) {
			return t.plan.Variables[field].Read(&old), t.plan.Variables[field].Read(&now)
		}
		m.noteChange(change)
	}
	b.store(node, &t.scratch)
	return true
}

func (t *typedNodes[S]) look(m *Machine, l *slotRun) *claims.View[S] {
	v := &t.view
	v.Round, v.Place, v.Net, v.Ledger = m.now, l.place, m.world.Net, &m.ledger
	v.Woke, v.Sleepers = m.woke.items, m.world.Net.Len()-len(m.woken)
	v.Members, v.States, v.Phase = l.members, t.tables[l.table].states, l.phase
	if v.Emit == nil {
		v.Emit = func(event record.Event) { m.emit(&m.slots[v.Slot], event) }
	}
	return v
}

func (t *typedNodes[S]) judge(m *Machine, l *slotRun, occasion claims.Occasion) {
	t.checker.Judge(t.look(m, l), occasion)
}

func (t *typedNodes[S]) goalMet(m *Machine, l *slotRun) bool { return t.checker.Goal(t.look(m, l)) }

func (t *typedNodes[S]) value(table int, node int32, field int) protocol.Value {
	return t.plan.Variables[field].Read(t.tables[table].states[node])
}

func (t *typedNodes[S]) recency(table int, node int32) int64 {
	return t.plan.Recency(t.tables[table].states[node])
}

func (t *typedNodes[S]) line(place schedule.Place, node int32, action uint8) *sim.Line {
	step := t.step(place)
	if action == 0 {
		action = pick(step, t.tables[place.Table()].states[node])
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

func (t *typedNodes[S]) weigh(earlier nodes) (bytes int64) {
	for i, b := range earlier.(*typedNodes[S]).tables {
		bytes += t.tables[i].weigh(b, t.texts)
	}
	return bytes
}
