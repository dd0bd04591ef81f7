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
func (m *Machine) advance(ctx context.Context, target int64) error {
	m.ctx, m.target, m.halt = ctx, target, false
	for m.round < target && !m.halt {
		if err := m.intervene(); err != nil {
			return err
		}
		if m.halt {
			// The what-if's own events belong to the next round, which must still be played.
			target, m.halt = m.round+1, false
		}
		if err := m.runTo(min(target, m.nextBarrier())); err != nil {
			return err
		}
		if m.round == m.stage.End {
			m.leaveStage()
		}
	}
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

// runTo does the slots' work in order of round. Resting slots are then made to catch up.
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
		for slot.catchUp(m); slot.due <= m.round; slot.catchUp(m) {
			if err := m.play(slot); err != nil {
				return err
			}
		}
	}
	m.frame = m.stage.FrameAt(m.round)
	return nil
}

func (m *Machine) earliest() *slotRun {
	first := &m.slots[0]
	for i := range m.slots {
		if m.slots[i].due < first.due {
			first = &m.slots[i]
		}
	}
	return first
}

// enterFrame offers a snapshot: between frames, no execution is under way.
func (m *Machine) enterFrame(frame int64) {
	m.round = max(m.round, m.stage.Before(m.frame+1))
	m.frame = frame
	m.run.progress.Store(m.round)
	if !m.replaying {
		m.run.history.maybeSnapshot(m)
	}
}

func (m *Machine) enterStage(stage *schedule.StageClock) {
	m.stage, m.frame, m.now = stage, 0, m.round
	m.slots = make([]slotRun, len(stage.Slots))
	for i := range m.slots {
		slot := &m.slots[i]
		slot.index, slot.table, slot.place = i, stage.Slots[i].Table, stage.Place(i, 0)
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
	if next := m.stage.Index + 1; next < len(m.run.Schedule.Stages) {
		m.lastOfStageBefore = m.Execution(len(m.slots) - 1)
		m.enterStage(m.run.Schedule.Stages[next])
		m.checkGoal(&m.slots[0])
	}
}

// intervene makes the what-ifs that act from the next round.
func (m *Machine) intervene() error {
	for m.applied < len(m.run.Interventions) && m.run.Interventions[m.applied].Round == m.round {
		change := m.run.Interventions[m.applied]
		m.applied++
		m.world, m.now = m.run.worlds[m.applied], m.round+1
		m.version++
		for i := range m.slots {
			if err := m.worldChanged(&m.slots[i]); err != nil {
				return err
			}
		}
		if node, _ := m.world.Net.Index(change.Node); change.Kind == whatif.Wake && m.woke.items[node] == record.Asleep {
			m.wake(&m.slots[0], node, 0)
			m.checkGoal(&m.slots[0])
		}
	}
	return nil
}

func (m *Machine) wake(slot *slotRun, node int32, by sim.Label) {
	m.woke.edit()[node] = m.now
	m.woken = append(m.woken, node)
	m.version++
	m.emit(slot, record.Event{Round: m.now, Kind: record.Woke, Node: m.world.Net.Labels[node], Peer: by})
	if m.run.OnWake.Kind != nil && m.stage.InEpochs {
		event := m.run.OnWake
		event.Round, event.Node = m.now, m.world.Net.Labels[node]
		m.emit(slot, event)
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

func (m *Machine) emit(slot *slotRun, event record.Event) {
	if len(m.events) > 0 && m.events[0].Round != event.Round {
		m.events = m.events[:0]
	}
	m.events = append(m.events, event)
	slot.eventful = true
	slot.events++
	if m.observer.Event != nil && m.observer.Event(event) {
		m.halt = true
	}
}
