package proof

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// judgeForest is Theorem 3.
func (c slotCheck) judgeForest(set group) {
	roots := keep(set.nodes, c.isLeader)
	var fault *flaw
	for _, u := range set.nodes {
		c.Poll()
		fault = cmp.Or(fault, c.familyFlaw(u))
	}
	fault = cmp.Or(fault, c.cycleFlaw(set.nodes))
	fullest, outcome := c.fullestBox(roots), "no two roots in a box"
	if len(fullest) > 1 && c.early() {
		outcome = fmt.Sprintf("and box %v still has %d roots", c.Net.Box(fullest[0]), len(fullest))
	} else {
		fault = cmp.Or(fault, c.crowding(fullest, 1, "roots", "type"))
	}
	c.report(forest, set, finding{
		fault:     fault,
		closeness: float64(len(set.nodes)),
		vacuous:   len(set.nodes) == 1,
		value:     float64(len(roots)),
		about:     roots,
		summary: func() string {
			return fmt.Sprintf("%s on %s, %s", words.Count(len(roots), "tree"), words.Count(len(set.nodes), "node"), outcome)
		},
		sheet: func(w worksheet) { w.forest(set, roots) },
	})
}

func (w worksheet) forest(set group, roots []int32) {
	inBox := map[int32]int{}
	for _, u := range roots {
		inBox[w.Net.BoxIndex(u)]++
	}
	lead := w.Lead("node", "my_leader", "sound", "roots in box", "T")
	w.Notef("Each child must be in its parent's T and nowhere else, and its parents must lead to a root.")
	chains := w.Table("child", "its parents")
	for _, u := range set.nodes {
		parents, rooted := w.ancestors(u)
		sound, count, crowd := rooted && w.familyFlaw(u) == nil, 0, table.Cell{}
		if !w.isLeader(u) {
			chains.Row(rooted, w.nodeCell(u), w.nodesCell(parents))
		} else if count = inBox[w.Net.BoxIndex(u)]; count > 1 && w.early() {
			crowd = table.Int(count).As(fmt.Sprint("still ", count))
		} else {
			crowd = boundCell(count, 1)
		}
		lead.Row(sound && (count <= 1 || w.early()), w.nodeCell(u), table.Node(w.States[u].Leader), tickCell(sound), crowd, listCell(w.States[u].T)).
			Tightness = float64(count)
	}
	if !w.early() {
		w.onePerBox(roots, "root")
	}
}

// familyFlaw checks that a node agrees with its parent and its children.
func (c slotCheck) familyFlaw(u int32) *flaw {
	s := c.States[u]
	parent, known := c.Net.Index(s.Leader)
	switch {
	case !known || (parent == u) != (s.Type == node.Leader):
		return flawed(fmt.Sprintf("%d is %s, with parent %d", s.Self, s.Type, s.Leader), u).in(s.Self, "leader")
	case parent != u && !c.States[parent].T.Has(s.Self):
		text := fmt.Sprintf("%d has parent %d, which does not list it", s.Self, s.Leader)
		return badEdge(text, u, parent).in(s.Leader, "children").despite(node.Offer, s.Self)
	}
	for label := range s.T.All() {
		child, known := c.Net.Index(label)
		if !known || child == u || c.States[child].Leader != s.Self {
			return flawed(fmt.Sprintf("%d lists %d, which is not its child", s.Self, label), u).in(s.Self, "children")
		}
	}
	return c.repeatFlaw(u)
}

// repeatFlaw finds a node that is listed twice in T.
func (c slotCheck) repeatFlaw(u int32) *flaw {
	s := c.States[u]
	if s.T.Len() < 2 || sim.SetOf(slices.Collect(s.T.All())...).Len() == s.T.Len() {
		return nil
	}
	return flawed(fmt.Sprintf("T(%d) lists a node twice: %s", s.Self, words.List(s.T)), u).in(s.Self, "children")
}

// ancestors follows a node's parents, and reports whether they end at a root.
func (c slotCheck) ancestors(u int32) (parents []int32, rooted bool) {
	var seen bitset
	for !c.isLeader(u) {
		parent, known := c.Net.Index(c.States[u].Leader)
		if !known || seen.has(parent) {
			return parents, false
		}
		seen.add(parent)
		parents = append(parents, parent)
		u = parent
	}
	return parents, true
}

func (c slotCheck) cycleFlaw(nodes []int32) *flaw {
	var rooted bitset
	var path []int32
	for _, start := range nodes {
		c.Poll()
		path = path[:0]
		for u, known := start, true; known && !rooted.has(u) && !c.isLeader(u); u, known = c.Net.Index(c.States[u].Leader) {
			path = append(path, u)
			if len(path) > len(nodes) {
				return flawed(fmt.Sprintf("the parents of %d lead round a cycle", c.label(start)), start).in(c.label(u), "leader")
			}
		}
		for _, u := range path {
			rooted.add(u)
		}
	}
	return nil
}
