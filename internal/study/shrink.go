package study

import (
	"context"
	"math"
	"slices"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// edit changes a copy of a network, and reports whether the result is a simpler one.
type edit func(*scenario.Scenario) bool

// Shrink simplifies a counterexample until no single edit keeps it failing. Report sees each improvement.
func (s *Study) Shrink(ctx context.Context, c *Counterexample, report func(*Counterexample)) (*Counterexample, error) {
	c, err := s.nameStarters(c)
	if err != nil {
		return nil, err
	}
	for improved := true; improved; {
		improved = false
		for _, edits := range []func(*scenario.Scenario) []edit{removals, relabellings, roundings} {
			for {
				better, err := s.firstFailing(ctx, c, edits(c.Scenario))
				if err != nil {
					return nil, err
				}
				if better == nil {
					break
				}
				c = better
				improved = true
				report(c)
			}
		}
	}
	return c, nil
}

// nameStarters spells out the default awake set and source. Otherwise removing that node would only hand its part to another.
func (s *Study) nameStarters(c *Counterexample) (*Counterexample, error) {
	protocol, err := s.Protocols.Find(c.Protocol)
	if err != nil {
		return nil, err
	}
	network, named := *c.Scenario, *c
	network.NameStarters(protocol.Info)
	named.Scenario = &network
	return &named, nil
}

func (s *Study) firstFailing(ctx context.Context, c *Counterexample, edits []edit) (*Counterexample, error) {
	results := make([]*Counterexample, len(edits)+1)
	i, err := s.lowest(int64(len(edits)), func(i int64) (bool, error) {
		network := *c.Scenario
		network.Nodes = slices.Clone(network.Nodes)
		network.Awake = slices.Clone(network.Awake)
		network.Sources = slices.Clone(network.Sources)
		network.Notices = nil
		if !edits[i](&network) || !connected(&network) {
			return false, nil
		}
		o, err := s.finish(ctx, &network, Questions{Invariants: s.Invariants})
		if isUnevaluable(err) {
			return false, nil // the edit has taken away something that an expression reads
		}
		if err == nil {
			results[i] = o.counterexample(Wanted{c.Claim}, &network, c.Seed)
		}
		return results[i] != nil, err
	})
	return results[i], err
}

func connected(network *scenario.Scenario) bool {
	return connects(network.Points(), network.Model.Range)
}

// connects reports whether the points all differ, and are connected at a range.
func connects(points []sinr.Point, radioRange float64) bool {
	seen := map[sinr.Point]bool{}
	for _, p := range points {
		seen[p] = true
	}
	return len(seen) == len(points) && sinr.ConnectingRange(points) <= radioRange
}

// removals first keeps only the nodes nearest to some centre, since most faults are local.
// Then it removes single nodes, and then pairs.
func removals(network *scenario.Scenario) (edits []edit) {
	const fewEnoughForPairs, mostCentres = 24, 64
	n := len(network.Nodes)
	points := network.Points()
	for kept := n / 2; kept > 1 && kept < n-2; kept = (kept + n + 1) / 2 {
		for centre := 0; centre < n; centre += 1 + n/mostCentres {
			edits = append(edits, func(s *scenario.Scenario) bool {
				distances := make([]float64, n)
				for i, p := range points {
					distances[i] = p.SquaredDistance(points[centre])
				}
				limit := slices.Sorted(slices.Values(distances))[kept-1]
				return remove(s, func(i int) bool { return distances[i] > limit })
			})
		}
	}
	for a := range n {
		edits = append(edits, func(s *scenario.Scenario) bool { return remove(s, func(i int) bool { return i == a }) })
	}
	for a := 0; a < n && n <= fewEnoughForPairs; a++ {
		for b := range a {
			edits = append(edits, func(s *scenario.Scenario) bool { return remove(s, func(i int) bool { return i == a || i == b }) })
		}
	}
	return edits
}

func remove(s *scenario.Scenario, drop func(index int) bool) bool {
	var kept []scenario.Node
	gone := map[sim.Label]bool{}
	for i, node := range s.Nodes {
		gone[node.Label] = drop(i)
		if !gone[node.Label] {
			kept = append(kept, node)
		}
	}
	// An empty list would mean the default, and not nobody.
	for _, list := range []*[]sim.Label{&s.Awake, &s.Sources} {
		if len(*list) == 0 {
			continue
		}
		*list = slices.DeleteFunc(*list, func(label sim.Label) bool { return gone[label] })
		if len(*list) == 0 {
			return false
		}
	}
	simpler := len(kept) > 0 && len(kept) < len(s.Nodes)
	s.Nodes = kept
	return simpler
}

// relabellings keep the labels' order, which is what the protocols act on.
func relabellings(network *scenario.Scenario) []edit {
	edits := []edit{func(s *scenario.Scenario) (simpler bool) {
		for i := range s.Nodes {
			simpler = relabel(s, i, sim.Label(i+1)) || simpler
		}
		return simpler
	}, func(s *scenario.Scenario) bool {
		simpler := s.Family.LabelMax != 0
		s.Family.LabelMax = 0
		return simpler
	}}
	floor := sim.Label(1)
	for i, node := range network.Nodes {
		for _, label := range []sim.Label{floor, (floor + node.Label) / 2} {
			edits = append(edits, func(s *scenario.Scenario) bool { return relabel(s, i, label) })
		}
		floor = node.Label + 1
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

// roundings move a coordinate only to a coarser resolution than it has, so shrinking ends.
func roundings(network *scenario.Scenario) (edits []edit) {
	resolutions := []float64{2, 10, 20, 100, 1000}
	for k, perUnit := range resolutions {
		round := func(x *float64) bool {
			for _, coarser := range resolutions[:k+1] {
				if math.Round(*x*coarser)/coarser == *x {
					return false
				}
			}
			*x = math.Round(*x*perUnit)/perUnit + 0
			return true
		}
		for i := range network.Nodes {
			edits = append(edits,
				func(s *scenario.Scenario) bool { return round(&s.Nodes[i].X) },
				func(s *scenario.Scenario) bool { return round(&s.Nodes[i].Y) })
		}
	}
	return edits
}
