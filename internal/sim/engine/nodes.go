package engine

import (
	"cmp"
	"reflect"
	"slices"
	"unsafe"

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

	// These run the protocol's code for a slot's members, and are listed in the order of a procedure.
	enter(m *Machine, slot *slotRun, part int)
	join(m *Machine, slot *slotRun, node int32)
	beginPhase(slot *slotRun)
	forgetEarlier(*slotRun)
	chooseActions(m *Machine, slot *slotRun)
	everyReception(slot *slotRun) bool
	message(m *Machine, slot *slotRun, node int32) sim.Message
	sent(m *Machine, slot *slotRun, send *record.Send)
	deliver(m *Machine, slot *slotRun, deliveries []delivery)
	mayGather(m *Machine, slot *slotRun) bool
	deliverGathered(m *Machine, slot *slotRun)
	hear(m *Machine, slot *slotRun, node int32, message *sim.Message)
	after(m *Machine, slot *slotRun)
	leave(m *Machine, slot *slotRun)
	// unchanged reports whether every state is as it was when the phase began.
	unchanged(slot *slotRun) bool

	// These consult the protocol's checker.
	judge(m *Machine, slot *slotRun, occasion claims.Occasion)
	goalMet(m *Machine, slot *slotRun) bool
	deadline(slot int) int64
	dropChecker()
	present(m *Machine, slot *slotRun, claim string)
	explainStep(m *Machine, slot *slotRun, before *Machine, events []record.Event, node int32, sheet *claims.Worksheet)

	// These only read.
	value(table int, node int32, field int) protocol.Value
	recency(table int, node int32) int64
	line(place schedule.Place, node int32, action uint8) *sim.Line
	hearLine(place schedule.Place, action uint8) *sim.Line
	// untouched reports whether a node has certainly not changed since an earlier copy.
	untouched(earlier nodes, table int, node int32) bool
	equal(other nodes, node int32) bool
	nodeAt(address unsafe.Pointer) int32
	// unsharedBytes estimates the bytes not shared with an earlier copy.
	unsharedBytes(earlier nodes) int64
}

// typedNodes implements nodes for the state type S.
type typedNodes[S comparable] struct {
	plan    *protocol.Plan[S]
	tables  []stateTable[S]
	checker claims.Checker[S]
	// texts holds the offsets of the strings in S, for estimates of memory.
	texts []uintptr
	// mayHoldNaN is set if == may not tell whether two states are the same.
	mayHoldNaN bool
	// scratch holds the draft. It is nil in a machine that has not run.
	scratch *S
	// drafts are those of the nodes that hear at once on several cores.
	drafts []*S
	view   claims.View[S]
}

func newTypedNodes[S comparable](plan *protocol.Plan[S], labels []sim.Label, tables int) *typedNodes[S] {
	states := make([]*S, len(labels))
	for i, label := range labels {
		states[i] = new(plan.Init(label))
	}
	return &typedNodes[S]{
		plan:       plan,
		tables:     slices.Repeat([]stateTable[S]{{states: states}}, tables),
		checker:    plan.Checker.Clone(),
		texts:      textOffsets(reflect.TypeFor[S](), 0),
		mayHoldNaN: protocol.MayHoldNaN[S](),
	}
}

func (t *typedNodes[S]) share() {
	for i := range t.tables {
		t.tables[i].share()
	}
}

func (t *typedNodes[S]) clone() nodes {
	c := &typedNodes[S]{plan: t.plan, tables: make([]stateTable[S], len(t.tables)), checker: t.checker.Clone(), texts: t.texts, mayHoldNaN: t.mayHoldNaN}
	for i, table := range t.tables {
		c.tables[i] = stateTable[S]{step: table.step, states: table.states, earlier: slices.Clone(table.earlier)}
	}
	return c
}

func (t *typedNodes[S]) copyMainTable(index int) {
	t.tables[0].share()
	t.tables[index] = stateTable[S]{states: t.tables[0].states}
}

func (t *typedNodes[S]) beginPhase(slot *slotRun)          { t.tables[slot.table].beginPhase() }
func (t *typedNodes[S]) forgetEarlier(slot *slotRun)       { t.tables[slot.table].forgetEarlier() }
func (t *typedNodes[S]) unchanged(slot *slotRun) bool      { return t.tables[slot.table].unchanged() }
func (t *typedNodes[S]) everyReception(slot *slotRun) bool { return t.step(slot.place).EveryReception }
func (t *typedNodes[S]) deadline(slot int) int64           { return t.checker.Deadline(slot) }

// checkerView points the one reusable view at a slot.
func (t *typedNodes[S]) checkerView(m *Machine, slot *slotRun) *claims.View[S] {
	v := &t.view
	v.Round = m.now
	v.Place = slot.place
	v.Net = m.world.Net
	v.Ledger = &m.ledger
	v.Woke = m.woke.items
	v.Sleepers = m.world.Net.Len() - len(m.woken)
	v.Members = slot.members
	v.States = t.tables[slot.table].states
	v.Phase = slot.phase
	if v.Emit == nil {
		v.WokenBy = m.WokenBy
		v.Crashed = func(node int32) bool { return m.world.Crashed(node, m.now) }
		v.Cancel = m.poll
		v.Emit = func(event record.Event) { m.emit(&m.slots[v.Slot], event) }
	}
	return v
}

func (t *typedNodes[S]) judge(m *Machine, slot *slotRun, occasion claims.Occasion) {
	m.poll()
	t.checker.Judge(t.checkerView(m, slot), occasion)
	m.touchVerdicts()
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

// line is the line of a node's action. An action of 0 stands for the one that the node would choose now.
func (t *typedNodes[S]) line(place schedule.Place, node int32, action uint8) *sim.Line {
	step, state := t.step(place), t.tables[place.Table()].states[node]
	if action == 0 && place.Part.FromUser {
		action = foreseeAction(step, *state)
	} else if action == 0 {
		action = chooseAction(step, state)
	}
	if action == 0 {
		return nil
	}
	return step.During[action-1].Line
}

func (t *typedNodes[S]) hearLine(place schedule.Place, action uint8) *sim.Line {
	chosen := &t.step(place).During[action-1]
	return cmp.Or(chosen.HearLine, chosen.Line)
}

func (t *typedNodes[S]) untouched(earlier nodes, table int, node int32) bool {
	return t.tables[table].states[node] == earlier.(*typedNodes[S]).tables[table].states[node]
}

func (t *typedNodes[S]) equal(other nodes, node int32) bool {
	return slices.EqualFunc(t.tables, other.(*typedNodes[S]).tables, func(a, b stateTable[S]) bool {
		return protocol.Same(a.states[node], b.states[node])
	})
}

func (t *typedNodes[S]) unsharedBytes(earlier nodes) (bytes int64) {
	for i, table := range earlier.(*typedNodes[S]).tables {
		bytes += t.tables[i].unsharedBytes(table, t.texts)
	}
	return bytes
}
