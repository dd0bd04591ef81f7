package unitdisk

import "math/bits"

// forbidden reports whether the graph has an induced subgraph that no unit disk graph has.
// docs/searching.md proves both rules.
func (g Graph) forbidden() bool {
	for u := range g.Nodes {
		if g.hasIndependent(g.neighbours(u), 6) {
			return true
		}
		for v := range u {
			if !g.Linked(u, v) && !g.splitsIntoTwoCliques(g.neighbours(u)&g.neighbours(v)) {
				return true
			}
		}
	}
	return false
}

// hasIndependent reports whether a set holds count vertices of which no two are linked.
func (g Graph) hasIndependent(set uint, count int) bool {
	if count == 0 || set == 0 {
		return count == 0
	}
	v := bits.TrailingZeros(set)
	rest := set &^ (1 << v)
	return g.hasIndependent(rest&^g.neighbours(v), count-1) || g.hasIndependent(rest, count)
}

func (g Graph) splitsIntoTwoCliques(set uint) bool {
	for part := range set + 1 {
		if g.isClique(set&part) && g.isClique(set&^part) {
			return true
		}
	}
	return false
}

func (g Graph) isClique(set uint) bool {
	for v := range g.Nodes {
		if set&(1<<v) != 0 && set&^g.neighbours(v) != 1<<v {
			return false
		}
	}
	return true
}
