// Package scene says what a picture of one round shows. The screen and the figures both draw from it.
package scene

import (
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Role is how a node is drawn.
type Role uint8

// The roles. Where nodes overlap, a later one matters more.
const (
	Asleep Role = iota
	// Idle is awake, but not in the running epoch of the slot in view.
	Idle
	Neutral
	Follower
	Connector
	Leader
	Crashed
	RoleCount
)

func (r Role) String() string {
	return [...]string{"asleep", "idle", "neutral", "follower", "connector", "leader", "crashed"}[r]
}

// Mark is something that sets a node apart in this round.
type Mark uint8

// The marks.
const (
	Transmitting Mark = 1 << iota
	Receiving
	Collided
	Changed
	Offending
)

// Scene is one round of one slot.
type Scene struct {
	Net   *sinr.Network
	Roles []Role
	Marks []Mark
	// Tree links each node to its parent or leader.
	Tree []sinr.Link
	// Backbone holds the links that a member has in its view H.
	Backbone   []sinr.Link
	Tokens     []engine.Token
	Channel    engine.Channel
	Receptions []engine.Reception
	// Boxes are those of a violation.
	Boxes []sinr.Box
}

// New describes a machine's round as one slot sees it. The transmissions are the round's, whichever slot owns it.
func New(m *engine.Machine, slot int, offenders claims.Evidence) *Scene {
	net := m.Net()
	s := &Scene{Net: net, Roles: make([]Role, net.Len()), Marks: make([]Mark, net.Len()), Tokens: m.Tokens(slot), Channel: m.Channel(), Boxes: offenders.Boxes}
	for node := range int32(net.Len()) {
		if _, awake := m.Woke(node); awake {
			s.Roles[node] = Idle
		}
	}
	s.addMembers(m, slot)
	for node := range int32(net.Len()) {
		if m.Crashed(node) {
			s.Roles[node] = Crashed
		}
	}
	s.addChannel()
	for _, change := range m.Changes() {
		s.Marks[change.Node] |= Changed
	}
	for _, event := range m.Events() {
		s.mark(event.Node, Changed)
	}
	for _, label := range offenders.Nodes {
		s.mark(label, Offending)
	}
	return s
}

func (s *Scene) mark(label sim.Label, mark Mark) {
	if node, ok := s.Net.Index(label); ok {
		s.Marks[node] |= mark
	}
}

func (s *Scene) addMembers(m *engine.Machine, slot int) {
	table := m.Stage().Slots[slot].Table
	reader := func(name string) func(int32) protocol.Value {
		field := m.Run().Field(name)
		return func(node int32) (value protocol.Value) {
			if field >= 0 {
				value = m.Value(table, node, field)
			}
			return value
		}
	}
	kind, leader, backbone, view := reader("type"), reader("leader"), reader("backbone"), reader("view")
	for _, node := range m.Members(slot) {
		switch s.Roles[node] = Neutral; kind(node).Text {
		case "leader":
			s.Roles[node] = Leader
		case "follower":
			s.Roles[node] = Follower
		}
		if parent, ok := s.Net.Index(sim.Label(leader(node).Int)); ok && parent != node {
			s.Tree = append(s.Tree, sinr.Link{From: node, To: parent})
		}
		if !backbone(node).Bool {
			continue
		}
		s.Roles[node] = max(s.Roles[node], Connector)
		for label := range view(node).List.All() {
			if other, ok := s.Net.Index(label); ok {
				s.Backbone = append(s.Backbone, sinr.Link{From: min(node, other), To: max(node, other)})
			}
		}
	}
	slices.SortFunc(s.Backbone, sinr.CompareLinks)
	s.Backbone = slices.Compact(s.Backbone)
}

func (s *Scene) addChannel() {
	s.Receptions = s.Channel.Receptions()
	for _, node := range s.Channel.Transmitters {
		s.Marks[node] |= Transmitting
	}
	for _, r := range s.Receptions {
		if r.Fate == engine.Heard {
			s.Marks[r.To] |= Receiving
		}
	}
	for _, r := range s.Channel.Collisions(s.Receptions) {
		s.Marks[r.To] |= Collided
	}
}
