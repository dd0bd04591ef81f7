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

func (t *typedNodes[S]) enter(m *Machine, slot *slotRun, part int) {
	table := &t.tables[slot.table]
	table.ownMemos().forget()
	table.offers = offers{}
	t.applyAll(m, slot, t.procedure(slot.place, part).Enter, slot.members)
}

// join lets a node that has just woken enter the running procedure, and listen for the rest of the execution.
func (t *typedNodes[S]) join(m *Machine, slot *slotRun, node int32) {
	table, joined := &t.tables[slot.table], []int32{node}
	part := m.stage.Place(slot.index, m.stage.FrameAt(m.now)).PartIndex
	t.applyAll(m, slot, t.procedure(slot.place, part).Enter, joined)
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
	c := t.callerFor(m, slot)
	rules := c.table.step.After
	if len(rules) == 0 {
		return
	}
	if c.playsByModes() {
		c.applyByModes()
		return
	}
	memos := c.table.ownMemos()
	memo := memos.of(m, slot)
	c.apply(rules, c.listAndFetch(memos.take(&memo.toApply, memo.ruled)), memo)
}

func (t *typedNodes[S]) leave(m *Machine, slot *slotRun) {
	t.applyAll(m, slot, t.procedure(slot.place, slot.place.PartIndex).Leave, slot.members)
}

// apply runs rules, in order, at each of some nodes that has not crashed.
// Unless memo is nil, it notes there what they did.
func (c *caller[S]) apply(rules []sim.Rule[S], nodes []int32, memo *stepMemo) {
	for _, node := range nodes {
		if c.m.world.Crashed(node, c.m.now) {
			continue
		}
		c.m.countCall()
		for i := range rules {
			if rule := &rules[i]; rule.When == nil || rule.When(c.table.states[node]) {
				c.runRule(rule, node, memo)
			}
		}
	}
}

func (c *caller[S]) runRule(rule *sim.Rule[S], node int32, memo *stepMemo) {
	c.m.visit(c.slot, node, rule.Line)
	if rule.Do == nil {
		return
	}
	rule.Do(c.m.as(node), c.draft(node))
	switch {
	case c.commit(node, rule.Line, nil):
		c.m.addWork(c.slot, 2*callWork) // the node must also choose again
	case memo == nil:
	case c.m.self.eventful:
		memo.toApply.Add(node)
	default:
		memo.ruled.Add(node)
	}
}

// applyAll is apply for the rules that begin and end a procedure.
func (t *typedNodes[S]) applyAll(m *Machine, slot *slotRun, rules []sim.Rule[S], nodes []int32) {
	t.tables[slot.table].modes = nil // these rules may change more than control variables and data
	if len(rules) > 0 {
		c := t.callerFor(m, slot)
		c.apply(rules, nodes, nil)
	}
}

// listAndFetch lists nodes whose code is about to run. The list is valid until the next call.
func (c *caller[S]) listAndFetch(set record.NodeSet) []int32 {
	c.m.self.nodes = set.AppendTo(c.m.self.nodes[:0])
	c.table.prefetch(c.m.self.nodes)
	return c.m.self.nodes
}
