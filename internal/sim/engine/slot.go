package engine

import (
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
