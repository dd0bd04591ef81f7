package engine

import (
	"context"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/sim"
)

// advance runs to the end of round target, or of an earlier round in which a halt was asked for.
func (m *Machine) advance(ctx context.Context, target int64) (err error) {
	if fault := m.run.fault; fault != nil && target >= fault.Round {
		if err := m.advance(ctx, fault.Round-1); err != nil || m.halt {
			return err
		}
		return fault
	}
	defer m.catch(&err)
	m.ctx = ctx
	m.target = target
	m.halt = false
	m.logged = m.round
	for m.round < target && !m.halt {
		if err := m.intervene(); err != nil {
			return err
		}
		if m.halt {
			// The what-if's own events belong to the next round, which must still be played.
			target = m.round + 1
			m.halt = false
		}
		if err := m.runTo(min(target, m.nextBarrier())); err != nil {
			return err
		}
		if m.round == m.stage.End {
			m.leaveStage()
		}
	}
	if m.run.Guarded() {
		m.checkNoEffectIsMissing()
	}
	m.logQuietRounds()
	m.run.activity.explored = max(m.run.activity.explored, m.round)
	return nil
}

// nextBarrier is the next round after which the rules change: a what-if, or the end of the stage.
func (m *Machine) nextBarrier() int64 {
	if m.applied < len(m.run.Interventions) {
		return min(m.stage.End, m.run.Interventions[m.applied].Round)
	}
	return m.stage.End
}

// runTo plays the rounds up to limit in which some slot is due, and jumps over the others.
// Slots that were skipping repeats then catch up, so that every state is exact in the round reached.
func (m *Machine) runTo(limit int64) error {
	for !m.halt {
		slot := m.earliest()
		if slot.due > limit {
			break
		}
		if slot.next > m.frame {
			m.enterFrame(slot.next)
		}
		m.round = slot.due
		if err := m.play(slot); err != nil {
			return err
		}
	}
	if !m.halt {
		m.round = limit
	}
	for i := range m.slots {
		slot := &m.slots[i]
		if slot.due > m.round && m.mayLag(slot, limit) {
			continue
		}
		slot.catchUp(m)
		for slot.due <= m.round {
			if err := m.play(slot); err != nil {
				return err
			}
			slot.catchUp(m)
		}
	}
	m.frame = m.stage.FrameAt(m.round)
	return nil
}

// earliest is the slot that is due first.
func (m *Machine) earliest() *slotRun {
	first := &m.slots[0]
	for i := range m.slots {
		if m.slots[i].due < first.due {
			first = &m.slots[i]
		}
	}
	return first
}

// enterFrame moves on to a later frame. No execution is under way between frames, so snapshots are taken here.
func (m *Machine) enterFrame(frame int64) {
	m.round = max(m.round, m.stage.Before(m.frame+1))
	m.frame = frame
	m.report(m.ctx)
	if !m.replaying {
		m.run.history.maybeSnapshot(m)
	}
	if m.cycles != nil {
		m.lookForCycle()
	}
}

// enterStage sets up a stage's slots. Outside epochs, every awake node joins every slot at once.
func (m *Machine) enterStage(stage *schedule.StageClock) {
	m.stage = stage
	m.frame = 0
	m.now = m.round
	m.slots = make([]slotRun, len(stage.Slots))
	for i := range m.slots {
		slot := &m.slots[i]
		slot.index = i
		slot.table = stage.Slots[i].Table
		slot.place = stage.Place(i, 0)
		slot.actions.items = make([]uint8, m.run.Net.Len())
		slot.schedule(m, 0)
		if i > 0 && !stage.InEpochs {
			m.nodes.copyMainTable(slot.table)
		}
	}
	for i := range m.slots {
		if !stage.InEpochs {
			m.admit(&m.slots[i])
		}
	}
}

func (m *Machine) leaveStage() {
	m.now = m.round
	m.nodes.judge(m, &m.slots[0], claims.StageEnded)
	next := m.stage.Index + 1
	if next < len(m.run.Schedule.Stages) {
		m.lastOfStageBefore = m.Execution(len(m.slots) - 1)
		m.entering = true
		m.enterStage(m.run.Schedule.Stages[next])
		m.entering = false
		m.touchAll()
		m.checkGoal(&m.slots[0])
	}
}

// intervene applies the what-ifs that act from the next round.
func (m *Machine) intervene() error {
	first, end := m.applied, m.applied
	for end < len(m.run.Interventions) && m.run.Interventions[end].Round == m.round {
		end++
	}
	for m.applied < end {
		change := m.run.Interventions[m.applied]
		m.applied++
		m.world = m.run.worlds[m.applied]
		m.now = m.round + 1
		m.version++
		m.touchAll()
		// The first of a round's what-ifs ends the repeats, and the last settles the deliveries.
		for i := 0; i < len(m.slots) && (m.applied == first+1 || m.applied == end); i++ {
			if err := m.worldChanged(&m.slots[i]); err != nil {
				return err
			}
		}
		node, _ := m.world.Net.Index(change.Node) // Branch has checked the label
		if change.Kind == whatif.Wake && m.woke.items[node] == record.Asleep {
			m.wake(&m.slots[0], node, 0)
			m.checkGoal(&m.slots[0])
		}
	}
	return nil
}

// wake wakes a sleeping node. By is the sender of the message that did so, or 0 for a what-if.
func (m *Machine) wake(slot *slotRun, node int32, by sim.Label) {
	m.woke.edit()[node] = m.now
	m.woken = append(m.woken, node)
	m.wakers = append(m.wakers, by)
	m.version++
	m.touchInEverySlot(node)
	m.emit(slot, record.Event{Round: m.now, Kind: record.Woke, Node: m.world.Net.Labels[node], Peer: by})
	if m.run.OnWake.Kind != nil && m.stage.InEpochs {
		event := m.run.OnWake
		event.Round = m.now
		event.Node = m.world.Net.Labels[node]
		m.emit(slot, event)
	}
	if m.stage.Open {
		m.nodes.join(m, slot, node)
	}
	for i := range m.slots {
		m.slots[i].scheduleEpoch(m)
	}
	if len(m.woken) == m.world.Net.Len() {
		m.nodes.judge(m, slot, claims.EveryoneAwake)
	}
}

func (m *Machine) checkGoal(slot *slotRun) {
	if m.goal == never && m.nodes.goalMet(m, slot) {
		m.goal = m.now
		m.nodes.judge(m, slot, claims.GoalMet)
		m.halt = m.halt || m.haltAtGoal
	}
}

// emit records an event. Only the events of one round are kept.
func (m *Machine) emit(slot *slotRun, event record.Event) {
	if len(m.events) > 0 && m.events[0].Round != event.Round {
		m.events = m.events[:0]
	}
	m.events = append(m.events, event)
	slot.eventful = true
	slot.events++
	slot.landmarks |= m.run.LandmarkBits(event)
	if m.observer.Event != nil && m.observer.Event(event) {
		m.halt = true
	}
}
