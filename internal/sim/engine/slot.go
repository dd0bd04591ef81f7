package engine

import (
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// slotRun is the progress of one slot of the current stage.
type slotRun struct {
	index int
	table int
	// next is the frame of the execution that is under way or comes next.
	next int64
	// due is the next round in which the slot has something to do, or never.
	due int64
	// place is that of the latest execution to begin.
	place schedule.Place

	// members lists the nodes that take part, ascending.
	members []int32
	// admitted counts the nodes of Machine.woken that have joined this slot.
	admitted int
	// actions holds each node's branch of the current step, from 1, or 0 for none.
	actions shared[uint8]
	// phase holds the executions of the current phase so far.
	phase []*record.Execution
	// running is set while an execution is under way. The nodes have had the first delivered of its outcome's deliveries.
	running   bool
	outcome   *outcome
	delivered int
	// gathering is set while its deliveries wait for its last round.
	gathering bool
	// oneOff is as in a request.
	oneOff bool
	// began is the first round of the running execution.
	began int64
	// turns holds the senders that have yet to transmit, by position, in a step where each transmits once.
	turns []record.Send

	// eventful is set once the next phase may differ from this one even if no state changes:
	// this one had an event or a what-if, or a node read the round.
	eventful bool
	// changesWatched is set once the phase has changed something that a scan watches.
	changesWatched bool
	// events counts those of the current execution, for the activity, and landmarks has their bits.
	events    int
	landmarks uint8
	// repeating is set once a phase has changed nothing. The rest of the procedure repeats
	// that phase, so the slot skips ahead, and can resume at any phase from frame skipFrom on.
	repeating bool
	skipFrom  int64
	// settled holds the executions of the phase that is being repeated.
	settled []*record.Execution
}

// current is the latest execution to begin.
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

// schedule makes the slot due at the start of a frame, or never if the stage ends before it.
func (slot *slotRun) schedule(m *Machine, frame int64) {
	slot.next = frame
	slot.due = never
	if frame < m.stage.Executions {
		slot.due = m.stage.Place(slot.index, frame).Round(0)
	}
}

// scheduleEpoch makes an idle slot due at the start of its next epoch, if a node has woken since its last.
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

// findDue makes the slot due at the running execution's next turn or delivery, or else at its end.
func (slot *slotRun) findDue() {
	switch stride := slot.place.Stage.Stride(); {
	case len(slot.turns) > 0:
		slot.due = slot.began + stride*int64(slot.turns[0].Position)
	case slot.delivered < len(slot.outcome.deliveries) && !slot.gathering:
		slot.due = slot.began + stride*int64(slot.outcome.deliveries[slot.delivered].position)
	default:
		slot.due = slot.place.LastRound()
	}
}

// admit makes members of the awake nodes that have not yet been in the slot, and starts its first procedure.
func (m *Machine) admit(slot *slotRun) {
	slot.members = slices.Sorted(slices.Values(m.woken[slot.admitted:]))
	slot.admitted = len(m.woken)
	m.touchMembers(slot)
	if m.stage.InEpochs {
		m.emit(slot, record.Event{Round: m.now, Kind: record.EpochStarted, Subject: sim.Label(len(slot.members))})
	}
	m.nodes.judge(m, slot, claims.EpochBegan)
	m.nodes.enter(m, slot, 0)
}

// endProcedure runs the Leave rules, and goes on to the next procedure. After its last one the slot is idle.
func (m *Machine) endProcedure(slot *slotRun) {
	slot.repeating, slot.settled = false, nil
	m.checkGoal(slot)
	m.nodes.leave(m, slot)
	m.nodes.judge(m, slot, claims.ProcedureEnded)
	if !slot.place.EndsEpoch() {
		m.entering = true
		m.nodes.enter(m, slot, slot.place.PartIndex+1)
		m.entering = false
		slot.schedule(m, slot.next+1)
		return
	}
	slot.schedule(m, m.stage.Executions)
	if m.stage.InEpochs {
		m.touchMembers(slot)
		slot.members = nil
		slot.actions = shared[uint8]{items: make([]uint8, m.world.Net.Len()), copied: true}
		slot.scheduleEpoch(m)
	}
}
