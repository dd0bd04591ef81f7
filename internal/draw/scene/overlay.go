package scene

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// The roles of a wake tree.
var (
	woken = protocol.Role{Name: "woken", Glyph: protocol.Disc, Colour: protocol.Blue}
	root  = protocol.Role{Name: "root", Glyph: protocol.Triangle}
)

// WithWakeTree is the scene with who woke whom in place of the protocol's roles, edges and tokens.
// The chain of wakings that led to the selected node stands out.
func (s *Scene) WithWakeTree(m *engine.Machine, selected int32) *Scene {
	const wokenRank, rootRank, crashedRank = 1, 2, 3
	tree := s.withoutEdges()
	tree.Tokens = nil
	tree.Roles = []protocol.Role{asleep, woken, root, crashed}
	tree.Ranks = make([]uint8, s.Net.Len())
	tree.Marks = slices.Clone(s.Marks)
	wakers := m.WokenBy()
	var wakings, chain []sinr.Link
	for node := range int32(s.Net.Len()) {
		if wakers[node] >= 0 {
			wakings = append(wakings, sinr.Link{From: wakers[node], To: node})
		}
		switch _, awake := m.Woke(node); {
		case m.Crashed(node):
			tree.Ranks[node] = crashedRank
		case wakers[node] >= 0:
			tree.Ranks[node] = wokenRank
		case awake:
			tree.Ranks[node] = rootRank
			tree.Marks[node] |= Root
		}
	}
	tree.addLinks(protocol.Edge{Name: "woke", Colour: protocol.Blue}, Directed, wakings)
	for node := selected; node != NoSelection && wakers[node] >= 0; node = wakers[node] {
		chain = append(chain, sinr.Link{From: wakers[node], To: node})
	}
	tree.addLinks(protocol.Edge{Name: "chain to the root", OfSelected: true}, Thick, chain)
	return tree
}

// Trunk lists the wakings that led to at least so many nodes.
func Trunk(m *engine.Machine, least int) (trunk []sinr.Link) {
	wakers := m.WokenBy()
	// A node's descendants are counted before it, from the leaves up.
	uncounted, descendants := make([]int, len(wakers)), make([]int, len(wakers))
	for _, waker := range wakers {
		if waker >= 0 {
			uncounted[waker]++
		}
	}
	for first := range int32(len(wakers)) {
		for node := first; uncounted[node] == 0 && wakers[node] >= 0; node = wakers[node] {
			uncounted[node] = -1
			uncounted[wakers[node]]--
			descendants[wakers[node]] += descendants[node] + 1
			if descendants[node]+1 >= least {
				trunk = append(trunk, sinr.Link{From: wakers[node], To: node})
			}
		}
	}
	return trunk
}

// Trail is the way that one token has come.
type Trail struct {
	Owner sim.Label
	// Procedure names the one in which the token made its hops.
	Procedure string
	Hops      []Hop
}

// Hop is a token's arrival at a node.
type Hop struct {
	sinr.Link
	Round int64
}

// WithTrail is the scene with one token's trail in place of the protocol's edges and the other tokens.
func (s *Scene) WithTrail(trail *Trail) *Scene {
	with := s.withoutEdges()
	with.Tokens = slices.DeleteFunc(slices.Clone(s.Tokens), func(t engine.Token) bool { return t.Owner != trail.Owner })
	var links []sinr.Link
	for _, hop := range trail.Hops {
		links = append(links, hop.Link)
	}
	latest := slices.Clone(links[max(len(links)-1, 0):])
	with.addLinks(protocol.Edge{Name: fmt.Sprint("trail of token ", trail.Owner)}, Directed, links)
	with.addLinks(protocol.Edge{Name: "latest hop"}, Thick, latest)
	return with
}

// withoutEdges keeps only the edges of a violation.
func (s *Scene) withoutEdges() *Scene {
	bare := *s
	bare.Edges = slices.DeleteFunc(slices.Clone(s.Edges), func(e Edges) bool { return e.Stroke != Faulty })
	return &bare
}
