package engine

import (
	"cmp"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
)

// play does the slot's work for the round in which it is due.
func (m *Machine) play(slot *slotRun) error {
	m.now = slot.due
	if !slot.running {
		if err := m.begin(slot); err != nil || !slot.running {
			return err
		}
	}
	position := uint32(slot.place.Elapsed(m.now) - 1)
	if slot.current().Once {
		m.transmitOnce(slot, position)
	} else if err := m.deliver(slot, position); err != nil {
		return err
	}
	if m.now == slot.place.LastRound() {
		m.end(slot)
	} else {
		slot.findDue()
	}
	m.checkGoal(slot)
	return nil
}

func (m *Machine) begin(slot *slotRun) error {
	if err := m.ctx.Err(); err != nil {
		return err
	}
	slot.place = m.stage.Place(slot.index, slot.next)
	if m.stage.InEpochs && len(slot.members) == 0 {
		m.admit(slot)
	}
	if slot.place.Step == 0 {
		slot.phase, slot.eventful = slot.phase[:0], false
		m.nodes.beginPhase(slot)
	}
	if m.world.dropsAt(m.now) {
		slot.eventful = true
	}
	execution := &record.Execution{Place: slot.place, Repeat: slot.repeating}
	slot.phase, slot.running, slot.delivered, slot.outcome = append(slot.phase, execution), true, 0, noDeliveries
	m.nodes.chooseActions(m, slot)
	if !execution.Repeat {
		m.work += int64(len(slot.members))/2 + 20
	}
	if execution.Once {
		slices.SortStableFunc(slot.turns, func(a, b record.Send) int { return cmp.Compare(a.Position, b.Position) })
		return nil
	}
	return m.planDeliveries(slot, 0)
}

func (m *Machine) planDeliveries(slot *slotRun, from int64) (err error) {
	senders := m.self.scratch[:0]
	for _, send := range slot.current().Sends {
		senders = append(senders, send.Node)
	}
	m.self.scratch = senders
	slot.outcome, err = m.run.finder.find(m.ctx, request{m.world, m.now, senders, m.nodes.everyReception(slot), from, slot.outcome.deliveries[:slot.delivered]})
	return err
}

// worldChanged tells a slot that the world has changed under it.
func (m *Machine) worldChanged(slot *slotRun) error {
	slot.eventful, slot.repeating = true, false
	if !slot.running || slot.current().Once {
		return nil
	}
	err := m.planDeliveries(slot, slot.place.Elapsed(m.round))
	if err == nil {
		slot.findDue()
	}
	return err
}

func (m *Machine) deliver(slot *slotRun, position uint32) error {
	sends, deliveries := slot.current().Sends, slot.outcome.deliveries
	start := slot.delivered
	for ; slot.delivered < len(deliveries) && deliveries[slot.delivered].position == position; slot.delivered++ {
		d := deliveries[slot.delivered]
		m.dispatch(slot, &sends[d.send], d.to)
	}
	if slot.delivered-start > 256 {
		return m.ctx.Err()
	}
	return nil
}

func (m *Machine) transmitOnce(slot *slotRun, position uint32) {
	execution := slot.current()
	first, transmitters := len(execution.Sends), m.self.scratch[:0]
	for ; len(slot.turns) > 0 && slot.turns[0].Position == position; slot.turns = slot.turns[1:] {
		send := slot.turns[0]
		if m.world.Crashed(send.Node, m.now) {
			continue
		}
		if send.Message = m.nodes.send(m, slot, send.Node); send.Message.Kind != nil {
			execution.Sends, transmitters = append(execution.Sends, send), append(transmitters, send.Node)
		}
	}
	m.self.scratch = transmitters
	for i := range transmitters {
		m.dispatch(slot, &execution.Sends[first+i], noListener)
	}
	m.run.finder.resolveRound(m.world, m.now, transmitters, func(i int, to int32) { m.dispatch(slot, &execution.Sends[first+i], to) })
}

func (m *Machine) dispatch(slot *slotRun, send *record.Send, to int32) {
	if !slot.repeating {
		m.work++
	}
	switch {
	case to == noListener:
		if !slot.repeating {
			m.lastSent.edit()[send.Node] = slot.place.Round(0)
		}
		m.nodes.sent(m, slot, send)
	case slot.actions.items[to] != 0:
		m.nodes.hear(m, slot, to, &send.Message)
	case send.Message.Kind.Wakes && m.woke.items[to] == record.Asleep:
		m.wake(slot, to, send.Message.From)
	}
}

func (m *Machine) end(slot *slotRun) {
	execution := slot.current()
	execution.Missed, slot.outcome, slot.running = slot.outcome.missed, nil, false
	if m.observer.Execution != nil {
		m.observer.Execution(execution)
	}
	m.judgeUnlessRepeat(slot, claims.Delivered)
	m.nodes.after(m, slot)
	m.judgeUnlessRepeat(slot, claims.ExecutionEnded)
	if slot.place.EndsPhase() {
		m.judgeUnlessRepeat(slot, claims.PhaseEnded)
	}
	if m.nodes.deadline(slot.index) == slot.place.Frame {
		m.nodes.judge(m, slot, claims.DeadlinePassed)
	}
	switch {
	case slot.place.EndsPart():
		m.endProcedure(slot)
	case slot.place.EndsPhase() && (slot.repeating || !slot.eventful && m.nodes.unchanged(slot)):
		slot.repeating = true
		slot.skipAhead(m)
	default:
		slot.schedule(m, slot.next+1)
	}
	if pastGoal := m.run.Endless && m.goal < execution.Round(0) && m.now > m.run.lastProcedureStart(); !pastGoal && (!execution.Repeat || slot.events > 0) {
		m.run.activity.note(execution, slot.events)
	}
	slot.events = 0
}

func (m *Machine) judgeUnlessRepeat(slot *slotRun, occasion claims.Occasion) {
	if !slot.repeating {
		m.nodes.judge(m, slot, occasion)
	}
}
