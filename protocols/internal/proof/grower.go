package proof

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
)

// judgeGrowerPhase takes the senders of the phase's first execution to be those that were active in it.
func (c slotCheck) judgeGrowerPhase(set group) {
	var active []int32
	var isActive bitset
	for _, send := range c.Phase[0].Sends {
		if c.holds(set, send.Node) {
			active = append(active, send.Node)
			isActive.add(send.Node)
		}
	}
	var closest []sinr.Link
	// On a lattice, equal distances differ by rounding.
	const tie = 1 + 1e-8
	least := math.Inf(1)
	for _, u := range active {
		for _, v := range c.Net.Neighbours(u) {
			if v < u || !isActive.has(v) {
				continue
			}
			distance := c.Net.Points[u].SquaredDistance(c.Net.Points[v])
			if least = min(least, distance); distance <= least*tie {
				closest = append(closest, sinr.Link{From: u, To: v})
			}
		}
	}
	closest = slices.DeleteFunc(closest, func(l sinr.Link) bool { return c.Net.Points[l.From].SquaredDistance(c.Net.Points[l.To]) > least*tie })
	c.judgeClosestPair(set, closest)
	c.judgeProgress(set, active, closest)
}

func (c slotCheck) communicates(pair sinr.Link) bool {
	return !slices.ContainsFunc(c.Phase, func(x *record.Execution) bool {
		return x.Misses(pair.From, pair.To) || x.Misses(pair.To, pair.From)
	})
}

func (c slotCheck) judgeClosestPair(set group, closest []sinr.Link) {
	if w := c.sheet(closestPair, set, "from", "to", "distance", "heard in rounds (of the phase's first execution)"); w != nil {
		for _, pair := range closest {
			for _, l := range []sinr.Link{pair, {From: pair.To, To: pair.From}} {
				w.Add(!c.Phase[0].Misses(l.From, l.To), c.name(l.From), c.name(l.To), words.Float(c.Net.Distance(l.From, l.To)), c.roundsHeard(c.Phase[0], l))
			}
		}
		if len(closest) == 0 {
			w.note("No two active nodes were in range in this phase, so there was nothing to show.")
		}
	}
	if len(closest) == 0 {
		c.report(closestPair, set, nil, -1, func() string { return "no two active nodes were in range" })
		return
	}
	var fault *flaw
	pair := closest[0]
	if i := slices.IndexFunc(closest, c.communicates); i >= 0 {
		pair = closest[i]
	} else {
		fault = flawed(fmt.Sprintf("the closest active pair, %d and %d, did not hear each other", c.label(pair.From), c.label(pair.To)), pair.From, pair.To)
	}
	ranges := c.Net.Distance(pair.From, pair.To) / c.Net.Model.Range
	c.report(closestPair, set, fault, ranges, func() string {
		return fmt.Sprintf("heard both ways at up to %.2f r, by %d and %d", ranges, c.label(pair.From), c.label(pair.To))
	})
}

// roundsHeard works out again, from the definition of reception, when a link carried its message.
func (c slotCheck) roundsHeard(x *record.Execution, link sinr.Link) string {
	if x.Misses(link.From, link.To) {
		return "never"
	}
	family := c.checker.setup.Family
	var rounds []string
	for _, position := range family.Positions(int64(c.label(link.From))) {
		var transmitters []int32
		for _, send := range x.Sends {
			if family.Selects(int64(c.label(send.Node)), position) {
				transmitters = append(transmitters, send.Node)
			}
		}
		if !slices.Contains(transmitters, link.To) && c.Net.Receives(transmitters, link.From, link.To) {
			rounds = append(rounds, strconv.FormatInt(x.Round(position), 10))
		}
	}
	return words.Some(rounds)
}

func (c slotCheck) judgeProgress(set group, active []int32, closest []sinr.Link) {
	silenced := keep(active, func(u int32) bool { return !c.isLeader(u) })
	if w := c.sheet(growerProgress, set, "active node", "active neighbours", "at the end of the phase"); w != nil {
		for _, u := range active {
			outcome := "still active"
			if !c.isLeader(u) {
				outcome = fmt.Sprintf("child of %d", c.States[u].Leader)
			}
			w.row(c.name(u), c.names(keep(c.Net.Neighbours(u), func(v int32) bool { return slices.Contains(active, v) })), outcome)
		}
	}
	if len(closest) == 0 {
		c.report(growerProgress, set, nil, -1, func() string { return "no two active nodes were in range" })
		return
	}
	var fault *flaw
	if pair := closest[0]; len(silenced) == 0 {
		fault = flawed(fmt.Sprintf("phase %d silenced nobody, though %d and %d are active and in range", c.Place.Phase+1, c.label(pair.From), c.label(pair.To)), pair.From, pair.To)
	}
	c.report(growerProgress, set, fault, float64(c.Place.Phase+1)/float64(c.Part.Phases), func() string {
		return fmt.Sprintf("needed %d of %d phases", c.Place.Phase+1, c.Part.Phases)
	})
}

func (c slotCheck) judgeForest(set group) {
	roots := keep(set.nodes, c.isLeader)
	w := c.sheet(forest, set, "node", "box", "parent", "children", "agrees")
	var fault *flaw
	for _, u := range set.nodes {
		own := c.kinFlaw(u)
		if fault = cmp.Or(fault, own); w != nil {
			parent := "root"
			if !c.isLeader(u) {
				parent = strconv.FormatInt(int64(c.States[u].Leader), 10)
			}
			w.checked(own == nil, c.name(u), c.Net.Box(u).String(), parent, words.List(c.States[u].T))
		}
	}
	fault = cmp.Or(fault, c.cycleFlaw(set.nodes), c.crowding(c.fullestBox(roots), 1, "roots"))
	c.report(forest, set, fault, float64(len(set.nodes)), func() string {
		return fmt.Sprintf("%s on %s, no two roots in a box", words.Count(len(roots), "tree"), words.Count(len(set.nodes), "node"))
	})
}

func (c slotCheck) kinFlaw(u int32) *flaw {
	s := c.States[u]
	parent, known := c.Net.Index(s.Leader)
	switch {
	case !known || (parent == u) != (s.Type == node.Leader):
		return flawed(fmt.Sprintf("%d is %s, with parent %d", s.Self, s.Type, s.Leader), u)
	case parent != u && !c.States[parent].T.Has(s.Self):
		return flawed(fmt.Sprintf("%d has parent %d, which does not list it", s.Self, s.Leader), u, parent)
	}
	for label := range s.T.All() {
		if child, known := c.Net.Index(label); !known || child == u || c.States[child].Leader != s.Self {
			return flawed(fmt.Sprintf("%d lists %d, which is not its child", s.Self, label), u)
		}
	}
	return nil
}

func (c slotCheck) cycleFlaw(nodes []int32) *flaw {
	var rooted bitset
	var path []int32
	for _, start := range nodes {
		path = path[:0]
		for u, known := start, true; known && !rooted.has(u) && !c.isLeader(u); u, known = c.Net.Index(c.States[u].Leader) {
			if path = append(path, u); len(path) > len(nodes) {
				return flawed(fmt.Sprintf("the parents of %d lead round a cycle", c.label(start)), start)
			}
		}
		for _, u := range path {
			rooted.add(u)
		}
	}
	return nil
}
