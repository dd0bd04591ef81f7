package engine

import (
	"slices"

	"sinrdbg/sim"
)

// deliver carries out the deliveries of one position. Most listeners ignore what they receive, so that case is kept short.
func (t *typedNodes[S]) deliver(m *Machine, slot *slotRun, deliveries []delivery) {
	table, sends := &t.tables[slot.table], slot.current().Sends
	during := table.step.During
	anyHear := slices.ContainsFunc(during, func(action sim.Action[S]) bool { return action.Hear != nil })
	for _, d := range deliveries {
		send, listeners := &sends[d.send], slot.outcome.listenersOf(d)
		switch {
		case d.isFirstTransmission():
			m.noteSent(slot, send)
		case send.Message.Kind.Wakes && len(m.woken) < len(m.woke.items):
			for _, to := range listeners {
				m.receive(slot, &send.Message, to)
			}
		case anyHear:
			listeners = t.audience(m, slot, &send.Message, listeners)
			table.fetch(listeners)
			for _, to := range listeners {
				if chosen := slot.actions.items[to]; chosen != 0 && heeds(&during[chosen-1], table.states, to, &send.Message) {
					t.runHear(m, slot, to, &during[chosen-1], &send.Message)
				}
			}
		}
	}
}

// audience leaves out the listeners that the protocol says will ignore a message.
func (t *typedNodes[S]) audience(m *Machine, slot *slotRun, message *sim.Message, listeners []int32) []int32 {
	if t.plan.Addressee == nil || slot.place.Part.FromUser {
		return listeners
	}
	label, known := t.plan.Addressee(message)
	if !known {
		return listeners
	}
	if node, exists := m.world.Net.Index(label); exists {
		if at := slices.Index(listeners, node); at >= 0 {
			return listeners[at : at+1]
		}
	}
	return nil
}

// hear gives one node a message.
func (t *typedNodes[S]) hear(m *Machine, slot *slotRun, node int32, message *sim.Message) {
	if action := t.action(slot, node); heeds(action, t.tables[slot.table].states, node, message) {
		t.runHear(m, slot, node, action, message)
	}
}

func heeds[S comparable](action *sim.Action[S], states []*S, node int32, message *sim.Message) bool {
	return action.Hear != nil && (action.Heeds == nil || action.Heeds(states[node], *message))
}

// runHear counts a node as arriving at HearLine only if its state changes.
func (t *typedNodes[S]) runHear(m *Machine, slot *slotRun, node int32, action *sim.Action[S], message *sim.Message) {
	action.Hear(m.as(slot, node), t.draft(slot, node), *message)
	if action.HearLine == nil {
		t.commit(m, slot, node, action.Line, message)
	} else if t.commit(m, slot, node, action.HearLine, message) {
		m.visit(slot, node, action.HearLine)
	}
}
