package engine

import (
	"cmp"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Run is the run to which the machine belongs.
func (m *Machine) Run() *Run { return m.run }

// Round is the last round that is over.
func (m *Machine) Round() int64 { return m.round }

// Net is the network as it stands.
func (m *Machine) Net() *sinr.Network { return m.world.Net }

// World is the network with its crashes and dropped links.
func (m *Machine) World() *World { return m.world }

// Stage is the stage whose state the nodes hold. In a stage's last round, that is already the next one.
func (m *Machine) Stage() *schedule.StageClock { return m.stage }

// Version differs between two looks of a scan if any node changed in between.
func (m *Machine) Version() int64 { return m.version }

// Goal is the round at which the protocol's goal was first met.
func (m *Machine) Goal() (int64, bool) { return m.goal, m.goal != never }

// Woke is the round in which a node woke, if it has.
func (m *Machine) Woke(node int32) (int64, bool) {
	return m.woke.items[node], m.woke.items[node] != record.Asleep
}

// Awake counts the nodes that are awake.
func (m *Machine) Awake() int { return len(m.woken) }

// Crashed reports whether a node is down.
func (m *Machine) Crashed(node int32) bool { return m.world.Crashed(node, m.round) }

// Ledger holds the claims' standings. The caller must not change it.
func (m *Machine) Ledger() *claims.Ledger { return &m.ledger }

// Value reads one field of one node in one table.
func (m *Machine) Value(table int, node int32, field int) protocol.Value {
	fields := m.run.Fields
	if field < len(fields) && fields[field].WhileAsleep != "" && m.woke.items[node] == record.Asleep {
		return protocol.Value{Kind: protocol.Text, Text: fields[field].WhileAsleep}
	}
	return m.nodes.value(table, node, field)
}

// MainTable is the table to show for a node when no slot is chosen.
// In a stage that runs in epochs, it is the one that Plan.Recency ranks highest.
func (m *Machine) MainTable(node int32) int {
	if !m.stage.InEpochs {
		return 0
	}
	best := m.slots[0].table
	for i := range m.slots {
		table := m.slots[i].table
		if m.nodes.recency(table, node) > m.nodes.recency(best, node) {
			best = table
		}
	}
	return best
}

// Applies reports whether a field means anything in this round. One with WhileAsleep does only in a stage that runs in epochs.
func (m *Machine) Applies(field protocol.FieldInfo) bool {
	return field.WhileAsleep == "" || m.stage.InEpochs
}

// Members lists the nodes that take part in a slot's current epoch.
func (m *Machine) Members(slot int) []int32 { return m.slots[slot].members }

// Repeating returns the last round of the repeated stretch that a slot is in, if it is in one.
func (m *Machine) Repeating(slot int) (until int64, ok bool) {
	progress := &m.slots[slot]
	if !progress.repeating {
		return 0, false
	}
	return RepeatsUntil(progress.place), true
}

// Settled lists the executions of the phase that a slot is repeating, if it is. The caller must not change them.
func (m *Machine) Settled(slot int) []*record.Execution { return m.slots[slot].settled }

// RepeatsUntil is the last round of an execution's procedure, as far as its stage goes.
func RepeatsUntil(place schedule.Place) int64 {
	last := min(place.PartStart()+place.Part.Phases*place.Part.Steps, place.Stage.Executions) - 1
	return place.Stage.Place(place.Slot, last).LastRound()
}

// Execution returns a slot's execution in the current frame, or nil if it has not begun one.
func (m *Machine) Execution(slot int) *record.Execution {
	progress := &m.slots[slot]
	if len(progress.phase) == 0 || progress.place.Frame != m.stage.FrameAt(m.round) {
		return nil
	}
	return progress.current()
}

// Events lists the round's events, apart from those of Channel.Events.
func (m *Machine) Events() []record.Event {
	if len(m.events) == 0 || m.events[0].Round != m.round {
		return nil
	}
	return m.events
}

// Visits lists the lines at which nodes arrived in this round.
func (m *Machine) Visits() []Visit {
	if len(m.visits) == 0 || m.visits[0].Round != m.round {
		return nil
	}
	return m.visits
}

// Changes lists this round's changes, or the first few thousand of them.
func (m *Machine) Changes() []Change {
	if len(m.changes) == 0 || m.changes[0].Round != m.round {
		return nil
	}
	return m.changes
}

// Line is the line that a node is at in a slot, or nil if it takes no part there.
// In a procedure's last round that is still a line of that procedure, if the node has one.
func (m *Machine) Line(slot int, node int32) *sim.Line {
	var early *sim.Line
	for _, visit := range slices.Backward(m.Visits()) {
		switch {
		case visit.Node != node || visit.Slot != slot:
		case !visit.Early:
			return visit.Line
		default:
			early = cmp.Or(early, visit.Line)
		}
	}
	progress := &m.slots[slot]
	if _, member := slices.BinarySearch(progress.members, node); !member {
		return nil
	}
	if m.Execution(slot) != nil {
		return m.nodes.line(progress.place, node, progress.actions.items[node])
	}
	return cmp.Or(early, m.nodes.line(m.stage.Place(slot, m.stage.FrameAt(m.round)), node, 0))
}

// HearLine is the line by which a node deals with messages in a slot's execution, or nil if there is none.
func (m *Machine) HearLine(slot int, node int32) *sim.Line {
	progress := &m.slots[slot]
	if m.Execution(slot) == nil || progress.actions.items[node] == 0 {
		return nil
	}
	return m.nodes.hearLine(progress.place, progress.actions.items[node])
}

// WokenBy lists, for each node, the one whose message woke it, or −1.
func (m *Machine) WokenBy() []int32 {
	wakers := slices.Repeat([]int32{-1}, m.Net().Len())
	for i, node := range m.woken[len(m.woken)-len(m.wakers):] {
		if waker, known := m.Net().Index(m.wakers[i]); known {
			wakers[node] = waker
		}
	}
	return wakers
}

// DifferingNodes lists the nodes whose state differs from that in another branch's machine at the same round.
func (m *Machine) DifferingNodes(other *Machine) (differing []int32) {
	for node := range int32(len(m.woke.items)) {
		if m.woke.items[node] != other.woke.items[node] || !m.nodes.equal(other.nodes, node) {
			differing = append(differing, node)
		}
	}
	return differing
}
