package engine

import (
	"cmp"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
)

// cancelCheckSize is the size of a batch of deliveries that is worth a check for cancellation.
const cancelCheckSize = 256

// play does the slot's work for the round in which it is due.
func (m *Machine) play(slot *slotRun) error {
	m.now = slot.due
	if !slot.running {
		if err := m.begin(slot); err != nil {
			return err
		}
	}
	position := uint32((m.now - slot.began) / m.stage.Stride())
	last := int64(position) == m.run.Schedule.Z-1
	switch {
	case slot.gathering && last:
		slot.gathering = false
		m.nodes.deliverGathered(m, slot)
	case slot.gathering:
	case slot.current().Once && m.lone == nil:
		m.transmitOnce(slot, position)
	default:
		if err := m.deliver(slot, position); err != nil {
			return err
		}
	}
	if last {
		m.end(slot)
	} else {
		slot.findDue()
	}
	m.checkGoal(slot)
	return nil
}

// begin starts the slot's next execution: each member chooses its action, and the deliveries are found.
func (m *Machine) begin(slot *slotRun) error {
	if err := m.ctx.Err(); err != nil {
		return err
	}
	if skipped := slot.next - slot.place.Frame - 1; m.onSkip != nil && slot.repeating && skipped > 0 {
		m.onSkip(slot.settled, skipped/slot.place.Part.Steps)
	}
	slot.place = m.stage.Place(slot.index, slot.next)
	if m.stage.InEpochs && len(slot.members) == 0 {
		m.admit(slot)
	}
	if slot.place.Step == 0 {
		slot.phase = slot.phase[:0]
		slot.eventful, slot.changesWatched = false, false
		m.nodes.beginPhase(slot)
	}
	if m.world.DropsAt(m.now) {
		slot.eventful = true
	}
	execution := &record.Execution{Place: slot.place, Repeat: slot.repeating}
	if slot.repeating {
		execution.Original = slot.settled[0].Phase
	}
	slot.phase = append(slot.phase, execution)
	slot.running, slot.began = true, m.now
	slot.outcome = noDeliveries
	slot.delivered, slot.oneOff = 0, false
	m.nodes.chooseActions(m, slot)
	if m.lone != nil {
		m.beginFromLog(slot)
		return nil
	}
	if execution.Once {
		slices.SortStableFunc(slot.turns, func(a, b record.Send) int { return cmp.Compare(a.Position, b.Position) })
		return nil
	}
	if err := m.planDeliveries(slot, 0); err != nil {
		return err
	}
	slot.gathering = m.nodes.mayGather(m, slot)
	return nil
}

// planDeliveries finds the running execution's deliveries from a position on, and keeps those already made.
func (m *Machine) planDeliveries(slot *slotRun, from int64) (err error) {
	senders := m.self.scratch[:0]
	for _, send := range slot.current().Sends {
		senders = append(senders, send.Node)
	}
	m.self.scratch = senders
	m.poll()
	slot.outcome, err = m.run.finder.find(m.ctx, request{
		world:          m.world,
		round:          m.now,
		senders:        senders,
		everyReception: m.nodes.everyReception(slot),
		oneOff:         slot.oneOff,
		from:           from,
		done:           slot.outcome.first(slot.delivered),
	})
	return err
}

// worldChanged follows a what-if. The slot stops repeating, and the rest of a running execution is worked out again.
func (m *Machine) worldChanged(slot *slotRun) error {
	slot.eventful = true
	slot.repeating, slot.settled = false, nil
	if slot.running {
		slot.current().Repeat = false
	}
	if !slot.running || slot.current().Once || m.lone != nil {
		return nil
	}
	err := m.planDeliveries(slot, slot.place.Elapsed(m.round))
	if err == nil {
		slot.findDue()
	}
	return err
}

// deliver gives the nodes the deliveries of one position.
func (m *Machine) deliver(slot *slotRun, position uint32) error {
	deliveries, count := slot.outcome.deliveries[slot.delivered:], 0
	for count < len(deliveries) && deliveries[count].position == position {
		count++
	}
	if count == 0 {
		return nil
	}
	m.nodes.deliver(m, slot, deliveries[:count])
	receptions := int(deliveries[count-1].end - deliveries[0].from)
	slot.delivered += count
	if count+receptions > cancelCheckSize {
		return m.ctx.Err()
	}
	return nil
}

// transmitOnce plays one position of a step in which each sender transmits once. A message may
// depend on what its sender has heard so far, so these deliveries cannot be found in advance.
func (m *Machine) transmitOnce(slot *slotRun, position uint32) {
	execution := slot.current()
	first := len(execution.Sends)
	transmitters := m.self.scratch[:0]
	for len(slot.turns) > 0 && slot.turns[0].Position == position {
		send := slot.turns[0]
		slot.turns = slot.turns[1:]
		if m.world.Crashed(send.Node, m.now) {
			continue
		}
		if send.Message = m.nodes.message(m, slot, send.Node); send.Message.Kind != nil {
			execution.Sends = append(execution.Sends, send)
			transmitters = append(transmitters, send.Node)
		}
	}
	m.self.scratch = transmitters
	m.addWork(slot, len(transmitters)*turnWork)
	for i := range transmitters {
		m.nodes.sent(m, slot, &execution.Sends[first+i])
	}
	m.run.finder.resolveRound(m.world, m.now, transmitters, func(i int, to int32) {
		m.nodes.hear(m, slot, to, &execution.Sends[first+i].Message)
	})
}

// end finishes an execution: the After rules run, claims are judged, and the slot's next execution is scheduled.
func (m *Machine) end(slot *slotRun) {
	execution := slot.current()
	m.addWork(slot, m.workOfExecution(slot))
	execution.Missed = slot.outcome.missed
	closeness := slot.outcome.closeness
	slot.outcome = nil
	slot.running = false
	if m.observer.Execution != nil {
		m.observer.Execution(execution)
	}
	execution.Closeness = closeness
	m.judgeUnlessRepeat(slot, claims.Delivered)
	execution.Closeness = nil
	m.nodes.after(m, slot)
	m.judgeUnlessRepeat(slot, claims.ExecutionEnded)
	if slot.place.EndsPhase() {
		m.judgeUnlessRepeat(slot, claims.PhaseEnded)
		if m.onPhaseEnd != nil {
			m.onPhaseEnd(slot)
		}
	}
	if m.nodes.deadline(slot.index) == slot.place.Frame {
		m.nodes.judge(m, slot, claims.DeadlinePassed)
	}
	switch {
	case slot.place.EndsPart():
		m.endProcedure(slot)
	case slot.place.EndsPhase() && (slot.repeating || m.settles(slot)):
		if !slot.repeating && m.onRepeat != nil {
			m.onRepeat(slot)
		}
		if !slot.repeating {
			slot.repeating, slot.settled = true, slices.Clone(slot.phase)
		}
		slot.skipAhead(m)
		// A halt makes the slot catch up, so that the scan sees the next repeat too.
		m.halt = m.halt || slot.changesWatched && m.watch != nil && m.watch.Looks
	default:
		slot.schedule(m, slot.next+1)
	}
	m.logExecution(execution, slot.repeating && !execution.Repeat)
	if slot.eventful || execution.EndsPhase() {
		// The states from the start of the phase can no longer show a repeat, and would only swell the snapshots.
		m.nodes.forgetEarlier(slot)
	}
	// An endless procedure stays busy after the goal, which would only crowd the timeline.
	pastGoal := m.run.Endless && m.goal < execution.Round(0) && m.now > m.run.LastProcedureStart()
	if !pastGoal && (!execution.Repeat || slot.events > 0) {
		m.run.activity.note(execution, slot.events, slot.landmarks)
	}
	slot.events, slot.landmarks = 0, 0
}

func (m *Machine) judgeUnlessRepeat(slot *slotRun, occasion claims.Occasion) {
	if !slot.repeating {
		m.nodes.judge(m, slot, occasion)
	}
}
