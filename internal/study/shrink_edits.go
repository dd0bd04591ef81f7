package study

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// edit changes a copy of a network, and reports whether the result is a simpler one.
type edit func(*scenario.Scenario) bool

// halves yields the bounds of all n items, then of each half, each quarter and so on down to single items.
func halves(n int) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for size := n; size > 0; size = (size + 1) / 2 {
			for from := 0; from < n; from += size {
				if !yield(from, min(from+size, n)) {
					return
				}
			}
			if size == 1 {
				return
			}
		}
	}
}

// graphOf gives the links of a network that has been run, and so is valid and in the order of its labels.
func graphOf(s *scenario.Scenario) (*sinr.Network, error) {
	labels := make([]sim.Label, len(s.Nodes))
	for i, node := range s.Nodes {
		labels[i] = node.Label
	}
	return sinr.NewNetwork(sinr.Model(s.Model), labels, s.Points())
}

// removals first keeps only the nodes nearest to the offender, since most faults are local.
// Then it removes ever fewer nodes at once, the farthest first, and last tries pairs.
func removals(c *Counterexample) (edits []edit) {
	const fewEnoughForPairs = 24
	order := nearestFirst(c)
	offender, whole := order[0], connected(c.Scenario)
	without := func(labels ...sim.Label) edit {
		return func(s *scenario.Scenario) bool {
			// An edit may come after others have taken some of its nodes. What is left of it has its own turn.
			gone := slices.ContainsFunc(labels, func(label sim.Label) bool { return indexOf(s, label) < 0 })
			return !gone && remove(s, labels) && (!whole || keepOnePart(s, offender))
		}
	}
	for kept := 2; kept < len(order)/2; kept *= 2 {
		edits = append(edits, without(order[kept:]...))
	}
	for from, to := range halves(len(order)) {
		edits = append(edits, without(order[len(order)-to:len(order)-from]...))
	}
	for a := 0; a < len(order) && len(order) <= fewEnoughForPairs; a++ {
		for b := range a {
			edits = append(edits, without(order[a], order[b]))
		}
	}
	return edits
}

// nearestFirst lists the labels by their distance from the first node that the violation names.
func nearestFirst(c *Counterexample) (labels []sim.Label) {
	centre := c.Nodes[max(indexOf(c.Scenario, c.offender), 0)]
	distance := func(node scenario.Node) float64 { return pointOf(node).SquaredDistance(pointOf(centre)) }
	nearer := func(a, b scenario.Node) int { return cmp.Compare(distance(a), distance(b)) }
	for _, node := range slices.SortedStableFunc(slices.Values(c.Nodes), nearer) {
		labels = append(labels, node.Label)
	}
	return labels
}

func pointOf(node scenario.Node) sinr.Point { return sinr.Point{X: node.X, Y: node.Y} }

// indexOf finds a label among the ascending nodes, or returns −1.
func indexOf(s *scenario.Scenario, label sim.Label) int {
	if i, found := slices.BinarySearchFunc(s.Nodes, label, func(n scenario.Node, l sim.Label) int { return cmp.Compare(n.Label, l) }); found {
		return i
	}
	return -1
}

// remove reports whether a network is left that can be run.
func remove(s *scenario.Scenario, labels []sim.Label) bool {
	gone := sim.SetOf(labels...)
	// An empty list would mean the default, and not nobody.
	for _, list := range []*[]sim.Label{&s.Awake, &s.Sources} {
		if len(*list) == 0 {
			continue
		}
		*list = slices.DeleteFunc(*list, gone.Has)
		if len(*list) == 0 {
			return false
		}
	}
	s.Nodes = slices.DeleteFunc(s.Nodes, func(node scenario.Node) bool { return gone.Has(node.Label) })
	return len(s.Nodes) > 0
}

// keepOnePart removes whatever is cut off from a node, or if that is gone, from the largest part.
func keepOnePart(s *scenario.Scenario, label sim.Label) bool {
	net, err := graphOf(s)
	if err != nil {
		return false
	}
	parts := net.ConnectedSets(net.Everyone())
	slices.SortStableFunc(parts, func(a, b []int32) int { return len(b) - len(a) })
	kept := max(slices.IndexFunc(parts, func(part []int32) bool { return slices.Contains(net.LabelsOf(part), label) }), 0)
	return remove(s, net.LabelsOf(slices.Concat(slices.Delete(parts, kept, kept+1)...)))
}

// relabellings keep the labels' order, which is what the protocols act on.
func relabellings(c *Counterexample) (edits []edit) {
	dropLabelMax := func(s *scenario.Scenario) bool {
		simpler := s.Family.LabelMax != 0
		s.Family.LabelMax = 0
		return simpler
	}
	for _, lower := range []func(least, label sim.Label) sim.Label{
		func(least, _ sim.Label) sim.Label { return least },
		func(least, label sim.Label) sim.Label { return least + (label-least)/16 },
		func(least, label sim.Label) sim.Label { return least + (label-least)/2 },
	} {
		for from, to := range halves(len(c.Nodes)) {
			edits = append(edits, func(s *scenario.Scenario) (simpler bool) {
				for i := from; i < to; i++ {
					least := sim.Label(1)
					if i > 0 {
						least = s.Nodes[i-1].Label + 1
					}
					simpler = relabel(s, i, lower(least, s.Nodes[i].Label)) || simpler
				}
				return simpler
			})
		}
		edits = append(edits, dropLabelMax)
	}
	return edits
}

func relabel(s *scenario.Scenario, index int, label sim.Label) bool {
	old := s.Nodes[index].Label
	for _, list := range [][]sim.Label{s.Awake, s.Sources} {
		if i := slices.Index(list, old); i >= 0 {
			list[i] = label
		}
	}
	s.Nodes[index].Label = label
	return label < old
}

// roundings move nodes to the coarsest lattice on which they keep their neighbours, or failing that to a finer one.
func roundings(c *Counterexample) (edits []edit) {
	perUnit := []float64{2, 10, 20, 100, 1000}
	for _, coarsest := range []int{0, 1, 3} {
		for from, to := range halves(len(c.Nodes)) {
			edits = append(edits, func(s *scenario.Scenario) (simpler bool) {
				for i := from; i < to; i++ {
					simpler = round(s, i, perUnit, coarsest) || simpler
				}
				return simpler
			})
		}
	}
	return edits
}

// round moves a node only to a coarser lattice than it is on.
func round(s *scenario.Scenario, index int, perUnit []float64, coarsest int) bool {
	node, reach := &s.Nodes[index], s.Model.Range*s.Model.Range
	from := pointOf(*node)
	for i, steps := range perUnit {
		to := sinr.Point{X: math.Round(from.X*steps)/steps + 0, Y: math.Round(from.Y*steps)/steps + 0}
		if to == from {
			return false
		}
		disturbed := func(other scenario.Node) bool {
			p := pointOf(other)
			return p != from && (p == to || (p.SquaredDistance(from) <= reach) != (p.SquaredDistance(to) <= reach))
		}
		if i >= coarsest && !slices.ContainsFunc(s.Nodes, disturbed) {
			node.X, node.Y = to.X, to.Y
			return true
		}
	}
	return false
}
