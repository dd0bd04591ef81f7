// Package unitdisk lists the small connected graphs, with a placement of each that we know to be a unit disk graph.
package unitdisk

import (
	"cmp"
	"math/bits"
	"slices"
)

// MaxNodes is the size of the largest graphs for which placements are shipped.
const MaxNodes = 7

// Graph is a graph on the vertices 0…Nodes−1.
type Graph struct {
	Nodes int
	// edges has the bit of each linked pair set.
	edges uint32
}

// Labelling numbers the vertices: vertex v gets the number Labelling[v], counted from 0.
type Labelling [MaxNodes]uint8

func pairs(n int) int { return n * (n - 1) / 2 }

func pairBit(u, v int) uint32 { return 1 << (pairs(max(u, v)) + min(u, v)) }

// Linked reports whether two vertices are neighbours.
func (g Graph) Linked(u, v int) bool { return u != v && g.edges&pairBit(u, v) != 0 }

// Links is the number of edges.
func (g Graph) Links() int { return bits.OnesCount32(g.edges) }

// neighbours is a set of vertices, with a bit for each.
func (g Graph) neighbours(u int) (set uint) {
	for v := range g.Nodes {
		if g.Linked(u, v) {
			set |= 1 << v
		}
	}
	return set
}

func (g Graph) connected() bool {
	reached := uint(1)
	for range g.Nodes {
		for u := range g.Nodes {
			if reached&(1<<u) != 0 {
				reached |= g.neighbours(u)
			}
		}
	}
	return bits.OnesCount(reached) == g.Nodes
}

func (g Graph) relabelled(l Labelling) (edges uint32) {
	rest := g.edges
	for v := range g.Nodes {
		for u := range v {
			edges |= pairBit(int(l[u]), int(l[v])) * (rest & 1)
			rest >>= 1
		}
	}
	return edges
}

// permutations lists all n! labellings, in lexicographic order.
func permutations(n int) (all []Labelling) {
	var l Labelling
	var fill func(vertex int)
	fill = func(vertex int) {
		if vertex == n {
			all = append(all, l)
			return
		}
		for number := range uint8(n) {
			if !slices.Contains(l[:vertex], number) {
				l[vertex] = number
				fill(vertex + 1)
			}
		}
	}
	fill(0)
	return all
}

// Labellings lists one labelling for each distinct labelled graph. There are n! divided by the number of automorphisms.
func (g Graph) Labellings() (distinct []Labelling) {
	seen := map[uint32]bool{}
	for _, l := range permutations(g.Nodes) {
		edges := g.relabelled(l)
		if !seen[edges] {
			seen[edges] = true
			distinct = append(distinct, l)
		}
	}
	return distinct
}

// connectedGraphs lists the connected graphs on n vertices up to isomorphism, those with the fewest links first.
// Each is given in the labelling whose edges make the least number.
func connectedGraphs(n int) (graphs []Graph) {
	labellings := permutations(n)
	seen := make([]bool, 1<<pairs(n))
	for edges := range uint32(len(seen)) {
		if seen[edges] {
			continue
		}
		g := Graph{Nodes: n, edges: edges}
		for _, l := range labellings {
			seen[g.relabelled(l)] = true
		}
		if g.connected() {
			graphs = append(graphs, g)
		}
	}
	slices.SortStableFunc(graphs, func(a, b Graph) int { return cmp.Compare(a.Links(), b.Links()) })
	return graphs
}
