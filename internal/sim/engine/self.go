package engine

import (
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// selfView is the sim.Node that a protocol's code is given. A machine has one, and points it at each node in turn.
type selfView struct {
	machine *Machine
	slot    *slotRun
	call

	// scratch, sends and nodes are buffers that the machine reuses from one execution to the next.
	scratch, nodes []int32
	sends          []record.Send
}

// call is one run of the protocol's code.
type call struct {
	node int32
	// peer is the peer of the last event that the running code emitted.
	peer sim.Label
	// emitted is a digest of all the events that the running code of a user's protocol emitted, or 0.
	emitted uint64
	// eventful is set once the running code has emitted an event or read the round.
	eventful bool
}

// as returns the view for a node whose code is about to run.
func (m *Machine) as(node int32) *selfView {
	m.self.call = call{node: node}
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

// Round keeps the phase from being skipped, since code that reads the clock may act differently next time.
func (s *selfView) Round() int64 {
	s.eventful, s.slot.eventful, s.machine.readRound = true, true, true
	return s.machine.now
}

func (s *selfView) Emit(kind *sim.EventKind, peer, subject sim.Label) {
	if kind == nil {
		panic("Emit needs a kind of event, and was given nil")
	}
	s.peer, s.eventful = peer, true
	event := record.Event{Round: s.machine.now, Kind: kind, Node: s.Label(), Peer: peer, Subject: subject}
	if s.machine.run.Guarded() {
		s.emitted = 31*s.emitted + protocol.Digest(event)
	}
	s.machine.emit(s.slot, event)
}
