package engine

import (
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// deliver carries out the deliveries of one position.
func (t *typedNodes[S]) deliver(m *Machine, slot *slotRun, deliveries []delivery) {
	c, sends := t.callerFor(m, slot), slot.current().Sends
	for _, d := range deliveries {
		if send := &sends[d.send]; d.isFirstTransmission() {
			c.noteSent(send)
		} else {
			c.receive(&send.Message, slot.outcome.listenersOf(d))
		}
	}
}

func (t *typedNodes[S]) hear(m *Machine, slot *slotRun, node int32, message *sim.Message) {
	c := t.callerFor(m, slot)
	c.receive(message, []int32{node})
}

// receive gives a message to some listeners, and first wakes each that is asleep if the message can.
func (c *caller[S]) receive(message *sim.Message, listeners []int32) {
	if m := c.m; message.Kind.Wakes && len(m.woken) < len(m.woke.items) {
		for i, node := range listeners {
			if m.woke.items[node] == record.Asleep {
				m.wake(c.slot, node, message.From)
			}
			c.offer(message, listeners[i:i+1])
		}
		return
	}
	switch label, known := c.addressee(message); {
	case !known && len(listeners) > 1 && c.onlyStored(message):
		c.offer(message, c.unasked(message, listeners))
	case !known:
		c.offer(message, listeners)
	case label != 0:
		node, exists := c.m.world.Net.Index(label)
		if at := slices.Index(listeners, node); exists && at >= 0 {
			c.offer(message, listeners[at:at+1])
		}
	}
}

func (c *caller[S]) addressee(message *sim.Message) (label sim.Label, known bool) {
	if c.hints.Addressee == nil {
		return 0, false
	}
	return c.hints.Addressee(message)
}

func (c *caller[S]) onlyStored(message *sim.Message) bool {
	return c.hints.OnlyStored != nil && c.hints.OnlyStored(message)
}

// offer runs Hear at those of the listeners that heed a message. Most do not, so that case is kept short.
func (c *caller[S]) offer(message *sim.Message, listeners []int32) {
	during, actions := c.table.step.During, c.slot.actions.items
	for _, node := range listeners {
		if actions[node] == 0 {
			continue
		}
		if action := &during[actions[node]-1]; action.Hear != nil && (action.Heeds == nil || action.Heeds(c.table.states[node], *message)) {
			c.runHear(node, action, message)
		}
	}
}

// runHear counts a node as arriving at HearLine only if its state changes.
func (c *caller[S]) runHear(node int32, action *sim.Action[S], message *sim.Message) {
	c.m.countCall()
	c.m.addWork(c.slot, callWork)
	action.Hear(c.m.as(node), c.draft(node), *message)
	if action.HearLine == nil {
		c.commit(node, action.Line, message)
	} else if c.commit(node, action.HearLine, message) {
		c.m.visit(c.slot, node, action.HearLine)
	}
}
