package engine

import (
	"slices"
)

// Gathering passes over every node, so it takes this many receptions, and one for every nodesPerGathered nodes, to pay.
const (
	fewestGathered   = 64
	nodesPerGathered = 16
)

// mayGather reports whether the deliveries of the execution that has just begun can wait for its last round.
func (t *typedNodes[S]) mayGather(m *Machine, slot *slotRun) bool {
	receptions := len(slot.outcome.listeners)
	return t.plan.OnlyNotes != nil && receptions >= max(fewestGathered, m.world.Net.Len()/nodesPerGathered) && slot.place.LastRound() < m.target &&
		!slot.place.Part.FromUser && !m.isObserved() && t.plan.OnlyNotes(slot.place)
}

// inboxes holds an execution's receptions by listener. Those of node i are sends[ends[i-1]:ends[i]], in the order of their rounds.
type inboxes struct{ ends, sends []int32 }

func (in *inboxes) fill(out *outcome, count int) {
	in.ends = append(in.ends[:0], make([]int32, count+1)...)
	in.sends = slices.Grow(in.sends[:0], len(out.listeners))[:len(out.listeners)]
	for _, node := range out.listeners {
		in.ends[node+1]++
	}
	for i := range count {
		in.ends[i+1] += in.ends[i]
	}
	// Each entry now has its node's start, and moves on to its end.
	for _, d := range out.deliveries {
		for _, node := range out.listenersOf(d) {
			in.sends[in.ends[node]] = d.send
			in.ends[node]++
		}
	}
}

// deliverGathered makes all of an execution's deliveries, listener by listener. Each state is then fetched, copied and compared just once.
func (t *typedNodes[S]) deliverGathered(m *Machine, slot *slotRun) {
	c, sends, in := t.callerFor(m, slot), slot.current().Sends, &m.run.finder.inboxes
	for _, d := range slot.outcome.deliveries {
		if d.isFirstTransmission() {
			c.noteSent(&sends[d.send])
		}
	}
	in.fill(slot.outcome, m.world.Net.Len())
	for _, node := range slot.members {
		start := int32(0)
		if node > 0 {
			start = in.ends[node-1]
		}
		if start == in.ends[node] || slot.actions.items[node] == 0 || c.action(node).Hear == nil {
			continue
		}
		action, state := c.action(node), c.draft(node)
		m.addWork(slot, callWork*int(in.ends[node]-start))
		for _, send := range in.sends[start:in.ends[node]] {
			m.countCall()
			action.Hear(m.as(node), state, sends[send].Message)
		}
		c.commit(node, action.Line, nil)
	}
	slot.delivered = len(slot.outcome.deliveries)
}
