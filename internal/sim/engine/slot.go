package engine

import (
	"cmp"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// slotRun is the progress of one slot of the current stage.
type slotRun struct {
	index int
	table int
	// next is the frame of the execution that is under way or comes next, and due the round of the next work.
	next int64
	due  int64
	// place places the latest execution to begin.
	place schedule.Place

	members []int32
	// admitted counts the nodes of Machine.woken that have joined this slot.
	admitted int
	// actions holds each node's branch of the current step, from 1, or 0 for none.
	actions shared[uint8]
	// phase holds the executions of the current phase so far.
	phase     []*record.Execution
	running   bool
	outcome   *outcome
	delivered int
	// turns holds those who have yet to speak, in a step where each speaks once.
	turns []record.Send

	// eventful is set once this phase cannot be the model for the next: it had an event, a what-if or a look at the clock.
	eventful bool
	events   int
	// repeating is set once a phase has changed nothing. The rest of the procedure
	// then repeats it, so the slot can rest, and later resume at any phase from skipFrom on.
	repeating bool
	skipFrom  int64
}

func (slot *slotRun) current() *record.Execution { return slot.phase[len(slot.phase)-1] }

// detach makes a copied slot independent of its original.
func (slot *slotRun) detach() {
	slot.phase = slices.Clone(slot.phase)
	if slot.running {
		execution := *slot.current()
		execution.Sends = slices.Clip(execution.Sends)
		slot.phase[len(slot.phase)-1] = &execution
	}
}

func (slot *slotRun) schedule(m *Machine, frame int64) {
	slot.next, slot.due = frame, never
	if frame < m.stage.Executions {
		slot.due = m.stage.Place(slot.index, frame).Round(0)
	}
}

// scheduleEpoch books an idle slot's next epoch, if anyone is waiting for it.
func (slot *slotRun) scheduleEpoch(m *Machine) {
	if !m.stage.InEpochs || len(slot.members) > 0 || slot.due != never || slot.admitted == len(m.woken) {
		return
	}
	period := m.stage.Slots[slot.index].Period
	frame := m.stage.FrameAt(m.now) / period * period
	if m.stage.Place(slot.index, frame).Round(0) < m.now {
		frame += period
	}
	slot.schedule(m, frame)
}

// skipAhead skips to the procedure's last phase, or to the phase of the checker's deadline.
func (slot *slotRun) skipAhead(m *Machine) {
	slot.skipFrom = slot.place.Frame + 1
	slot.schedule(m, slot.skipUntil(m))
}

func (slot *slotRun) skipUntil(m *Machine) int64 {
	steps, start := slot.place.Part.Steps, slot.place.PartStart()
	until := start + (slot.place.Part.Phases-1)*steps
	if deadline := m.nodes.deadline(slot.index); deadline > slot.place.Frame && deadline < until {
		until = deadline - (deadline-start)%steps
	}
	return until
}

// catchUp brings a resting slot back to just before the machine's round. It
// resumes a whole phase early, so that the last change to any variable is seen.
func (slot *slotRun) catchUp(m *Machine) {
	if !slot.repeating || slot.running || !slot.place.EndsPhase() {
		return
	}
	steps := slot.place.Part.Steps
	behind := max(m.stage.FrameAt(m.round)-slot.skipFrom-steps, 0)
	if frame := slot.skipFrom + behind - behind%steps; frame < slot.next {
		slot.schedule(m, frame)
	}
}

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

func (slot *slotRun) findDue() {
	switch {
	case len(slot.turns) > 0:
		slot.due = slot.place.Round(int64(slot.turns[0].Position))
	case slot.delivered < len(slot.outcome.deliveries):
		slot.due = slot.place.Round(int64(slot.outcome.deliveries[slot.delivered].position))
	default:
		slot.due = slot.place.LastRound()
	}
}

func (m *Machine) admit(slot *slotRun) {
	slot.members = slices.Sorted(slices.Values(m.woken[slot.admitted:]))
	slot.admitted = len(m.woken)
	if m.stage.InEpochs {
		m.emit(slot, record.Event{Round: m.now, Kind: record.EpochStarted, Subject: labelCount(slot.members)})
	}
	m.nodes.judge(m, slot, claims.EpochBegan)
	m.nodes.enter(m, slot, 0)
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

func (m *Machine) endProcedure(slot *slotRun) {
	slot.repeating = false
	m.checkGoal(slot)
	m.nodes.leave(m, slot)
	m.nodes.judge(m, slot, claims.ProcedureEnded)
	if !slot.place.EndsEpoch() {
		m.nodes.enter(m, slot, slot.place.PartIndex+1)
		slot.schedule(m, slot.next+1)
		return
	}
	slot.schedule(m, m.stage.Executions)
	if m.stage.InEpochs {
		slot.members, slot.actions = nil, shared[uint8]{make([]uint8, m.world.Net.Len()), true}
		slot.scheduleEpoch(m)
	}
}
