package engine

import (
	"slices"

	"sinrdbg/internal/sim/record"
)

// fewestPhasesByModes is how many phases must lie ahead for finding every node's mode to pay.
const fewestPhasesByModes = 16

// playsByModes reports whether the running execution can be played by modes. If so, the table has them, and its memos are void.
func (c *caller[S]) playsByModes() bool {
	m, table, place := c.m, c.table, &c.slot.place
	if in := c.plan.Control.In; in == nil || !in(place.Part) {
		return false
	}
	watched := m.isObserved() || m.observer.Event != nil || m.lone != nil
	if table.modes != nil && (watched || table.modes.world != m.world) {
		table.modes = nil
	}
	ahead := min(m.target, m.nextBarrier()) - place.LastRound()
	if watched || ahead <= 0 || c.slot.repeating {
		return false
	}
	if table.modes == nil {
		if ahead/m.stage.FrameRounds() < fewestPhasesByModes*place.Part.Steps {
			return false
		}
		table.modes = c.newModeTable()
	}
	table.ownMemos().forget()
	return true
}

// flagged lists the nodes whose habit in the running step has a flag. The list is valid until the next call.
func (c *caller[S]) flagged(bit uint8) []int32 {
	t := c.table.modes
	t.habits.flagged(c.slot.place.Step, bit, t.flagged)
	c.m.self.nodes = t.flagged.AppendTo(c.m.self.nodes[:0])
	return c.m.self.nodes
}

// chooseByModes is chooseActions with no When run. The messages are composed afresh, since they may carry data.
func (c *caller[S]) chooseByModes() {
	m, actions := c.m, c.slot.actions.edit()
	c.table.modes.habits.actions(c.slot.place.Step, actions)
	senders := c.flagged(sendsBit)
	sends, count := make([]record.Send, len(senders)), 0
	for _, node := range senders {
		m.countCall()
		if sends[count].Node = node; c.compose(c.action(node), &sends[count]) {
			count++
		}
	}
	c.slot.current().Sends, c.slot.oneOff = sends[:count], count < len(senders)
}

// applyByModes runs the After rules only in the modes where it has yet to see what they do.
func (c *caller[S]) applyByModes() {
	t, step, nodes := c.table.modes, c.slot.place.Step, c.flagged(ruledBit)
	// In a loop of its own, the waits for memory overlap.
	next := slices.Grow(t.transitions[:0], len(nodes))[:len(nodes)]
	for i, node := range nodes {
		next[i] = t.modes[t.now[node]].after[step]
	}
	for i, node := range nodes {
		if from := t.now[node]; next[i].mode == 0 {
			seen := c.learn(node, func() { c.apply(c.table.step.After, nodes[i:i+1], nil) })
			t.modes[from].after[step], next[i] = seen, transition{mode: seen.mode}
		}
	}
	c.makeTransitions(nodes, next)
}

// mayPassByModes reports whether the order of the execution's deliveries is of no account: each message arrives,
// and has an addressee that gets no other and sends none. It leaves the addressees in the senders' passes.
func (c *caller[S]) mayPassByModes() bool {
	if len(c.slot.outcome.missed) > 0 {
		return false
	}
	t, step, sends := c.table.modes, c.slot.place.Step, c.slot.current().Sends
	busy := t.flagged
	t.habits.flagged(step, sendsBit, busy)
	for i := range sends {
		p := t.passOf(sends[i].Node, step)
		if p.mode == 0 && !c.findAddressee(&sends[i], p) || busy.Has(p.addressee) {
			return false
		}
		busy.Add(p.addressee)
	}
	return true
}

// findAddressee reports whether a message has an addressee that can receive it, and no effect on its sender.
func (c *caller[S]) findAddressee(send *record.Send, p *pass) (found bool) {
	world := c.m.world
	label, _ := c.addressee(&send.Message)
	p.addressee, found = world.Net.Index(label)
	return found && world.Net.InRange(send.Node, p.addressee) && !world.Crashed(p.addressee, c.m.now) && c.action(send.Node).Sent == nil
}

// passByModes makes all of an execution's deliveries, and runs Hear only where it has yet to see what that does.
func (c *caller[S]) passByModes() {
	m, slot, t := c.m, c.slot, c.table.modes
	addressees, next := m.self.nodes[:0], t.transitions[:0]
	sends, step := slot.current().Sends, slot.place.Step
	for i := range sends {
		send := &sends[i]
		c.noteSpoken(send)
		p := t.passOf(send.Node, step)
		to := p.addressee
		if from := t.now[to]; p.mode != 0 && p.from == from {
			addressees, next = append(addressees, to), append(next, p.transition)
		} else {
			seen := c.learn(to, func() { c.offer(&send.Message, []int32{to}) })
			*t.passOf(send.Node, step) = pass{to, from, seen}
		}
	}
	m.self.nodes, slot.delivered = addressees, len(slot.outcome.deliveries)
	c.makeTransitions(addressees, next)
}

// learn runs some of a node's code in the usual way, and returns what it did.
func (c *caller[S]) learn(node int32, run func()) transition {
	m, slot := c.m, c.slot
	work, version, events, landmarks := m.work, m.version, slot.events, slot.landmarks
	slot.landmarks = 0
	run()
	seen := transition{c.table.modes.now[node], uint8(m.work - work), uint8(m.version - version), uint8(slot.events - events), slot.landmarks}
	slot.landmarks |= landmarks
	return seen
}

// makeTransitions does at each of some nodes what its code would. Nobody is to see the events, so they are only counted.
func (c *caller[S]) makeTransitions(nodes []int32, next []transition) {
	m, slot, t := c.m, c.slot, c.table.modes
	events := slot.events
	for i, to := range next {
		m.work += int64(to.work)
		m.version += int64(to.version)
		slot.events += int(to.events)
		slot.landmarks |= to.landmarks
		t.set(nodes[i], to.mode)
	}
	slot.eventful = slot.eventful || slot.events > events
	c.table.readyForEdits(nodes, !slot.eventful)
	modes, states := t.modes, c.table.states
	for i, to := range next {
		modes[to.mode].values.WriteTo(states[nodes[i]])
	}
	t.checker.ControlChanged(slot.index, nodes, states)
	t.transitions = next
}
