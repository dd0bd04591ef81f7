package engine

import (
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// selfView is the sim.Node handed to whichever node is running.
type selfView struct {
	machine *Machine
	slot    *slotRun
	node    int32
	// peer is the peer of the last event that the running code emitted.
	peer sim.Label

	scratch []int32
	sends   []record.Send
}

func (m *Machine) as(slot *slotRun, node int32) sim.Node {
	if m.self.slot != slot {
		m.self.machine, m.self.slot = m, slot
	}
	m.self.node, m.self.peer = node, 0
	return &m.self
}

func (s *selfView) Label() sim.Label    { return s.machine.run.Net.Labels[s.node] }
func (s *selfView) Count() int          { return s.machine.run.Net.Len() }
func (s *selfView) LabelMax() sim.Label { return sim.Label(s.machine.run.Family.LabelMax) }
func (s *selfView) Position() int64     { return max(s.slot.place.Elapsed(s.machine.now)-1, 0) }

func (s *selfView) Positions() sim.List {
	positions := make([]sim.Label, s.machine.run.Family.Blocks)
	for block := range positions {
		positions[block] = sim.Label(s.machine.run.finder.position(s.node, int64(block)))
	}
	return sim.ListOf(positions...)
}

func (s *selfView) Round() int64 {
	s.slot.eventful = true
	return s.machine.now
}

func (s *selfView) Emit(kind *sim.EventKind, peer, subject sim.Label) {
	s.peer = peer
	s.machine.emit(s.slot, record.Event{Round: s.machine.now, Kind: kind, Node: s.Label(), Peer: peer, Subject: subject})
}

func labelCount(nodes []int32) sim.Label { return sim.Label(len(nodes)) }
