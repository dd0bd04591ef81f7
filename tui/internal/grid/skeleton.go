package grid

import (
	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/sinr"
)

// isBackbone reports whether edges are the protocol's thick ones, and not an overlay's.
func (g *painter) isBackbone(edges scene.Edges) bool {
	return edges.Stroke == scene.Thick && g.View.Overlay.Kind == debug.EdgesOverlay
}

// wouldFill reports whether so many links are in sight that they would merge into a slab.
func (g *painter) wouldFill(links []sinr.Link) bool {
	const fewest, cellsPerLink = 100, 10
	inSight := 0
	for _, link := range links {
		if at := g.places[link.From]; g.Covers(at.X, at.Y) {
			inSight++
		}
	}
	return inSight >= fewest && inSight*cellsPerLink > g.Size()
}

// drawSkeleton draws just enough of some edges to show which leaders they join.
func (g *painter) drawSkeleton(edges scene.Edges) {
	leads := func(node int32) bool { return g.scene.Role(node).Glyph == protocol.Star }
	with := thinPen
	if g.byShape() {
		with = g.penFor(edges.Stroke)
	}
	g.drawKind(lineEntry, edges.Kind.Name+" (some)", skeleton(len(g.places), edges.Links, leads), with, inkOf(edges.Kind))
}

// drawCrowdLinks draws the backbone among the dots, if its links are long enough to be seen as lines.
func (g *painter) drawCrowdLinks() {
	if g.byShape() || g.Spread != 0 || g.scene.Net.Model.Range*g.scale < shortestLink {
		return
	}
	for _, edges := range g.scene.Edges {
		if g.isBackbone(edges) {
			g.drawSkeleton(edges)
		}
	}
}

// skeleton picks a forest of the links that joins the same chosen nodes as all the links do, and has no other leaves.
func skeleton(nodes int, links []sinr.Link, chosen func(node int32) bool) (forest []sinr.Link) {
	neighbours := make([][]int32, nodes)
	for _, link := range links {
		neighbours[link.From] = append(neighbours[link.From], link.To)
		neighbours[link.To] = append(neighbours[link.To], link.From)
	}
	reached, joined, towards := make([]bool, nodes), make([]bool, nodes), make([]int32, nodes)
	for root := range int32(nodes) {
		if reached[root] || !chosen(root) {
			continue
		}
		reached[root], joined[root] = true, true
		for queue := []int32{root}; len(queue) > 0; queue = queue[1:] {
			node := queue[0]
			for at := node; chosen(node) && !joined[at]; at = towards[at] {
				joined[at] = true
				forest = append(forest, sinr.Link{From: at, To: towards[at]})
			}
			for _, next := range neighbours[node] {
				if !reached[next] || joined[node] && !joined[next] {
					towards[next] = node
				}
				if !reached[next] {
					reached[next] = true
					queue = append(queue, next)
				}
			}
		}
	}
	return forest
}
