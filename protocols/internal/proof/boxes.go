package proof

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/sinr"
)

// byBox groups nodes, which may repeat, by their box of the pivotal grid.
func (c slotCheck) byBox(nodes []int32) (boxes [][]int32) {
	nodes = slices.Clone(nodes)
	slices.SortStableFunc(nodes, func(a, b int32) int { return cmp.Compare(c.Net.BoxIndex(a), c.Net.BoxIndex(b)) })
	for start, end := 0, 0; start < len(nodes); start = end {
		for end < len(nodes) && c.Net.BoxIndex(nodes[end]) == c.Net.BoxIndex(nodes[start]) {
			end++
		}
		boxes = append(boxes, nodes[start:end])
	}
	return boxes
}

// fullestBox returns those of the nodes that lie in the box with the most.
func (c slotCheck) fullestBox(nodes []int32) []int32 {
	if len(nodes) < 2 {
		return nodes
	}
	if len(c.checker.perBox) < c.Net.Boxes() {
		c.checker.perBox = make([]int32, c.Net.Boxes())
	}
	counts, fullest := c.checker.perBox, c.Net.BoxIndex(nodes[0])
	for _, u := range nodes {
		box := c.Net.BoxIndex(u)
		counts[box]++
		if counts[box] > counts[fullest] {
			fullest = box
		}
	}
	for _, u := range nodes {
		counts[c.Net.BoxIndex(u)] = 0
	}
	return keep(nodes, func(u int32) bool { return c.Net.BoxIndex(u) == fullest })
}

// crowding is the flaw of a box that holds more than bound of the nodes, if it does.
// Field is the variable that makes a node one of them.
func (c slotCheck) crowding(box []int32, bound int, what, field string) *flaw {
	if len(box) <= bound {
		return nil
	}
	text := fmt.Sprintf("box %v holds %d %s, at %s", c.Net.Box(box[0]), len(box), what, c.names(box))
	return (&flaw{text: text, nodes: box, boxed: true}).in(c.label(c.lastToChangeRole(box)), field)
}

func (c slotCheck) lastToChangeRole(nodes []int32) int32 {
	return slices.MaxFunc(nodes, func(a, b int32) int { return cmp.Compare(c.States[a].Since, c.States[b].Since) })
}

// distanceToBox is the distance from a node to the nearest point of a box.
func (c slotCheck) distanceToBox(u int32, box sinr.Box) float64 {
	side, p := c.Net.Model.BoxSide(), c.Net.Points[u]
	gap := func(at float64, index int64) float64 {
		return max(float64(index)*side-at, at-float64(index+1)*side, 0)
	}
	return sinr.Point{X: gap(p.X, box.X), Y: gap(p.Y, box.Y)}.Distance(sinr.Point{})
}
