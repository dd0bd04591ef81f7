package engine

import (
	"cmp"
	"context"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/sim"
)

// Follows reports whether Segment.Follow can play a node alone up to a round.
// It never does for a user's protocol, whose replays are compared with the first as a whole.
func (r *Run) Follows(round int64) bool { return !r.Info.FromUser && round <= r.Logged() }

// Follow is Replay for the changes to one node. Where it can, it runs only that node's code, on the messages in the send log.
// Unless tables is nil, it may leave out the changes in other tables.
func (s Segment) Follow(ctx context.Context, node int32, tables []int, note func(Change)) error {
	observer := Observer{Node: node, Change: note}
	if !s.run.Follows(s.To) {
		return s.Replay(ctx, observer)
	}
	// The machine gets a copy of the run, so that the real one learns nothing from a network of one node.
	run := *s.run
	run.activity, run.history.budget = activity{explored: never}, 0
	m := s.start.resumeIn(&run)
	m.keepOnly(node, tables)
	if woke := run.history.log.woke[node]; woke > m.round && woke <= s.To && !run.wakesByHand(node, woke) {
		// The message may come in a slot in which the node takes no part, and which is therefore not played.
		if err := m.advance(ctx, woke-1); err != nil {
			return err
		}
		m.now = woke + 1
		m.wake(&m.slots[0], node, 0)
	}
	return s.play(ctx, m, observer)
}

func (r *Run) wakesByHand(node int32, round int64) bool {
	return slices.ContainsFunc(r.Interventions, func(change whatif.Intervention) bool {
		return change.Kind == whatif.Wake && change.Round+1 == round && change.Node == r.Net.Labels[node]
	})
}

// Near lists the nodes that are in range of one at any time in the run, what-ifs included, ascending. It is never nil.
func (r *Run) Near(node int32) []int32 {
	near := []int32{}
	for _, world := range r.worlds {
		near = append(near, world.Net.Neighbours(node)...)
	}
	slices.Sort(near)
	return slices.Compact(near)
}

// NearOrSelf is Near with the node itself: all whose messages concern it.
func (r *Run) NearOrSelf(node int32) []int32 {
	near := r.Near(node)
	at, _ := slices.BinarySearch(near, node)
	return slices.Insert(near, at, node)
}

// loneNode is the one node that a machine plays.
type loneNode struct {
	node int32
	// near is its NearOrSelf.
	near []int32
}

// keepOnly makes a machine, which stands between frames, forget all nodes but one, and its epochs in all but some tables.
func (m *Machine) keepOnly(node int32, tables []int) {
	m.lone, m.replaying, m.now = &loneNode{node, m.run.NearOrSelf(node)}, true, m.round+1
	m.nodes.dropChecker()
	order := slices.Index(m.woken, node)
	only := func(holds bool) []int32 {
		if holds {
			return []int32{node}
		}
		return nil
	}
	// The others count as awake, so that no what-if wakes them.
	woke := make([]int64, len(m.woke.items))
	woke[node] = m.woke.items[node]
	m.woke, m.woken, m.wakers = shared[int64]{items: woke, copied: true}, only(order >= 0), nil
	for i := range m.slots {
		slot := &m.slots[i]
		_, member := slices.BinarySearch(slot.members, node)
		slot.members, slot.admitted = only(member), len(only(order >= 0 && order < slot.admitted))
		switch {
		case !m.stage.InEpochs:
		case tables != nil && !slices.Contains(tables, slot.table):
			// It is as if the node had had its epoch there.
			slot.members, slot.admitted = nil, 1
			slot.due, slot.repeating, slot.settled = never, false, nil
		case !member:
			slot.due, slot.repeating, slot.settled = never, false, nil
			slot.scheduleEpoch(m)
		}
	}
}

// beginFromLog gives the running execution everyone's messages, and finds the deliveries that concern the lone node.
func (m *Machine) beginFromLog(slot *slotRun) {
	x, run := slot.current(), m.run
	switch e := run.history.log.find(slot.place); {
	case e == nil:
		x.Sends = slot.settled[slot.place.Step].Sends
	case e.sends.hasOneOf(m.lone.near):
		x.Sends = run.unpack(e).Sends
	}
	var deliveries []delivery
	for i, send := range x.Sends {
		if _, near := slices.BinarySearch(m.lone.near, send.Node); !near {
			continue
		}
		for _, position := range run.Positions(x, send) {
			// All the deliveries share one list of listeners, which is the node alone.
			d := delivery{position: uint32(position), send: int32(i), end: 1}
			channel := run.ChannelAt(x, position)
			if !channel.Transmits(send.Node) {
				break // it has crashed
			}
			if send.Node == m.lone.node {
				d.end = 0
			} else if channel.Fate(send.Node, m.lone.node) != Heard {
				continue
			}
			if deliveries = append(deliveries, d); d.isFirstTransmission() || !m.nodes.everyReception(slot) {
				break
			}
		}
	}
	slices.SortStableFunc(deliveries, func(a, b delivery) int { return cmp.Compare(a.position, b.position) })
	slot.turns, slot.outcome = nil, &outcome{deliveryList: deliveryList{deliveries: deliveries, listeners: []int32{m.lone.node}}}
}

// settles reports whether the rest of a procedure repeats the phase that has just ended, which was no repeat.
func (m *Machine) settles(slot *slotRun) bool {
	if m.lone != nil {
		return m.run.history.log.find(slot.place).settles
	}
	return !slot.eventful && m.nodes.unchanged(slot)
}

// noChecker judges nothing.
type noChecker[S comparable] struct{ claims.Checker[S] }

func (noChecker[S]) Changed(int, int32, *S, *S)             {}
func (noChecker[S]) Spoke(int32, sim.Message)               {}
func (noChecker[S]) Judge(*claims.View[S], claims.Occasion) {}
func (noChecker[S]) Deadline(int) int64                     { return -1 }
func (noChecker[S]) Goal(*claims.View[S]) bool              { return false }

func (t *typedNodes[S]) dropChecker() { t.checker = noChecker[S]{} }
