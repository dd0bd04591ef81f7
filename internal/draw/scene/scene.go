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

// The roles that the debugger gives to nodes, whatever the protocol.
var (
	asleep = protocol.Role{Name: "asleep", Glyph: protocol.Dot, Colour: protocol.Grey}
	// idle is awake, but not in the running epoch of the slot in view.
	idle    = protocol.Role{Name: "idle", Glyph: protocol.SmallRing}
	crashed = protocol.Role{Name: "crashed", Glyph: protocol.Cross, Colour: protocol.Red}
)

// NoSelection stands for the selected node in a picture that has none.
const NoSelection = -1

// Mark is something that sets a node apart in this round.
type Mark uint8

// The marks.
const (
	Transmitting Mark = 1 << iota
	Receiving
	Collided
	Changed
	Offending
	// Cited marks a node that the open worksheet is about.
	Cited
	// Root marks a root of the wake tree, while that is shown.
	Root
)

// Scene is one round of one slot.
type Scene struct {
	Net *sinr.Network
	// Roles go from the least important to the most, and Ranks holds each node's index among them.
	Roles []protocol.Role
	Ranks []uint8
	Marks []Mark
	// Edges holds the kinds of edge of which there are any.
	Edges      []Edges
	Tokens     []engine.Token
	Channel    engine.Channel
	Receptions []engine.Reception
	// Boxes are those of a violation, and CitedBoxes those that the open worksheet is about.
	Boxes, CitedBoxes []sinr.Box
}

// Edges are all the edges of one kind.
type Edges struct {
	Kind   protocol.Edge
	Stroke Stroke
	Links  []sinr.Link
}

// Stroke tells kinds of edge apart where colour cannot.
type Stroke uint8

// The strokes.
const (
	Thin Stroke = iota
	Thick
	Dashed
	Directed
	// Faulty is the stroke of an edge that a violation is about.
	Faulty
)

func strokeOf(kind protocol.Edge) Stroke {
	switch {
	case kind.Thick:
		return Thick
	case kind.OfSelected:
		return Dashed
	}
	return Thin
}

// New describes a machine's round as one slot sees it. The transmissions are the round's, whichever slot owns it.
func New(m *engine.Machine, slot int, selected int32, offenders claims.Evidence) *Scene {
	s := &Scene{
		Net:     m.Net(),
		Marks:   make([]Mark, m.Net().Len()),
		Tokens:  m.Tokens(slot),
		Channel: m.Channel(),
		Boxes:   offenders.Boxes,
	}
	s.addRoles(m, slot)
	for _, kind := range m.Run().Edges {
		s.addDeclaredEdges(m, slot, selected, kind)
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
	s.addEdges(offence, Faulty, offenders.Edges)
	return s
}

// offence is the edge that a violation is about, whether it is wrongly there or wrongly missing.
var offence = protocol.Edge{Name: "offending edge", Colour: protocol.Red, Thick: true}

// addEdges draws edges between nodes with the given labels.
func (s *Scene) addEdges(kind protocol.Edge, stroke Stroke, edges [][2]sim.Label) {
	var links []sinr.Link
	for _, edge := range edges {
		from, fromExists := s.Net.Index(edge[0])
		to, toExists := s.Net.Index(edge[1])
		if fromExists && toExists && from != to {
			links = append(links, sinr.Link{From: from, To: to})
		}
	}
	s.addLinks(kind, stroke, links)
}

func (s *Scene) addLinks(kind protocol.Edge, stroke Stroke, links []sinr.Link) {
	if len(links) > 0 {
		slices.SortFunc(links, sinr.CompareLinks)
		s.Edges = append(s.Edges, Edges{Kind: kind, Stroke: stroke, Links: slices.Compact(links)})
	}
}

// Cite marks what a case that holds is about.
func (s *Scene) Cite(evidence claims.Evidence) {
	for _, label := range evidence.Nodes {
		s.mark(label, Cited)
	}
	s.CitedBoxes = evidence.Boxes
}

// Role is how a node is drawn.
func (s *Scene) Role(node int32) protocol.Role { return s.Roles[s.Ranks[node]] }

func (s *Scene) mark(label sim.Label, mark Mark) {
	if node, ok := s.Net.Index(label); ok {
		s.Marks[node] |= mark
	}
}

func (s *Scene) addRoles(m *engine.Machine, slot int) {
	const idleRank, firstOwnRank = 1, 2
	s.Roles = slices.Concat([]protocol.Role{asleep, idle}, m.Run().Roles, []protocol.Role{crashed})
	s.Ranks = make([]uint8, s.Net.Len())
	for node := range int32(s.Net.Len()) {
		if _, awake := m.Woke(node); awake {
			s.Ranks[node] = idleRank
		}
	}
	table := m.Stage().Slots[slot].Table
	for _, node := range m.Members(slot) {
		s.Ranks[node] = uint8(firstOwnRank + m.Role(table, node))
	}
	for node := range int32(s.Net.Len()) {
		if m.Crashed(node) {
			s.Ranks[node] = uint8(len(s.Roles) - 1)
		}
	}
}

func (s *Scene) addDeclaredEdges(m *engine.Machine, slot int, selected int32, kind protocol.Edge) {
	var edges [][2]sim.Label
	link := func(from, to sim.Label) { edges = append(edges, [2]sim.Label{from, to}) }
	table := m.Stage().Slots[slot].Table
	for _, node := range m.Members(slot) {
		if !kind.OfSelected || node == selected {
			kind.Links(s.Net.Labels[node], m.Read(table, node, kind.Field), link)
		}
	}
	s.addEdges(kind, strokeOf(kind), edges)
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
