package proof

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
)

// judgeElection counts as decided only those that announced a role, since the undecided stay silent
// in the fourth execution, and may pick up a leader there.
func (c slotCheck) judgeElection(set group) {
	w := c.sheet(election, set, "potential leader", "box", "outcome")
	var candidates, winners []int32
	var fault *flaw
	for _, send := range c.Phase[0].Sends {
		u := send.Node
		if !c.holds(set, u) {
			continue
		}
		candidates = append(candidates, u)
		_, announced := slices.BinarySearchFunc(c.Phase[3].Sends, u, func(s record.Send, u int32) int { return int(s.Node - u) })
		outcome := "follower of " + strconv.FormatInt(int64(c.States[u].Leader), 10)
		switch {
		case !announced || c.States[u].Type == node.Neutral:
			outcome = "STILL NEUTRAL"
			fault = cmp.Or(fault, flawed(fmt.Sprintf("%d left its election neither leader nor follower", c.label(u)), u))
		case c.isLeader(u):
			outcome, winners = "leader", append(winners, u)
		}
		if w != nil {
			w.Add(announced && c.States[u].Type != node.Neutral, c.name(u), c.Net.Box(u).String(), outcome)
		}
	}
	if w != nil && len(candidates) == 0 {
		w.note("This phase had no potential leader.")
	}
	fault = cmp.Or(fault, c.crowding(c.fullestBox(winners), 1, "new leaders"))
	c.report(election, set, fault, float64(len(candidates)), func() string {
		if len(candidates) == 0 {
			return "no election was needed"
		}
		return fmt.Sprintf("at most %s at once, of which %d won", words.Count(len(candidates), "potential leader"), len(winners))
	})
}

func (c slotCheck) judgeLeadersPerBox(set group) {
	leaders := keep(set.nodes, c.isLeader)
	if w := c.sheet(oneLeaderPerBox, set, "box", "nodes", "leaders", "count", "at most 1"); w != nil {
		for _, box := range c.byBox(set.nodes) {
			own := keep(box, c.isLeader)
			w.checked(len(own) <= 1, c.Net.Box(box[0]).String(), c.names(box), c.names(own), strconv.Itoa(len(own)))
		}
	}
	c.report(oneLeaderPerBox, set, c.crowding(c.fullestBox(leaders), 1, "leaders"), float64(len(leaders)), func() string {
		return words.Count(len(leaders), "leader") + ", at most 1 in a box"
	})
}

func (c slotCheck) judgeStars(set group) {
	if w := c.sheet(stars, set, "node", "type", "leader", "distance/r", "T", "sound"); w != nil {
		for _, u := range set.nodes {
			s, distance, tree := c.States[u], "", ""
			if leader, known := c.Net.Index(s.Leader); c.isLeader(u) {
				tree = words.List(s.T)
			} else if known {
				distance = words.Float(c.Net.Distance(u, leader) / c.Net.Model.Range)
			}
			w.checked(c.starFlaw([]int32{u}) == nil, c.name(u), s.Type.String(), strconv.FormatInt(int64(s.Leader), 10), distance, tree)
		}
	}
	c.report(stars, set, c.starFlaw(set.nodes), float64(len(set.nodes)), func() string {
		return fmt.Sprintf("%s over %s", words.Count(len(keep(set.nodes, c.isLeader)), "star"), words.Count(len(set.nodes), "node"))
	})
}

func (c slotCheck) starFlaw(nodes []int32) *flaw {
	for _, u := range nodes {
		s := c.States[u]
		switch s.Type {
		case node.Neutral:
			return flawed(fmt.Sprintf("%d is still neutral", s.Self), u)
		case node.Follower:
			if fault := c.entryFlaw(u); fault != nil {
				return fault
			}
		case node.Leader:
			for label := range s.T.All() {
				if v, _ := c.Net.Index(label); v == u || c.States[v].Type != node.Follower || c.States[v].Leader != s.Self {
					return flawed(fmt.Sprintf("T(%d) holds %d, whose leader is %d", s.Self, label, c.States[v].Leader), u, v)
				}
			}
		}
	}
	return nil
}

// entryFlaw checks that a node's leader is a leader, is in range, and lists it.
func (c slotCheck) entryFlaw(u int32) *flaw {
	s := c.States[u]
	switch leader, known := c.Net.Index(s.Leader); {
	case !known || !c.isLeader(leader):
		return flawed(fmt.Sprintf("%d has no leader to follow", s.Self), u)
	case !c.Net.InRange(u, leader):
		return flawed(fmt.Sprintf("%d is out of range of its leader %d", s.Self, s.Leader), u, leader)
	case !c.States[leader].T.Has(s.Self):
		return flawed(fmt.Sprintf("%d follows %d, but is not in T(%d)", s.Self, s.Leader, s.Leader), u, leader)
	}
	return nil
}

func (c slotCheck) judgeThreeHops(set group) {
	leaders := keep(set.nodes, c.isLeader)
	w := c.sheet(threeHops, set, "leader", "nearest other leader", "hops", "at most 3")
	if len(leaders) < 2 {
		if w != nil {
			w.note("There is no second leader, so there was nothing to show.")
		}
		c.report(threeHops, set, nil, 0, func() string { return "there is no second leader" })
		return
	}
	nearest, hops := c.nearestLeaders(set.nodes, leaders)
	loneliest := 0
	for i, leader := range leaders {
		if hops[i] > hops[loneliest] {
			loneliest = i
		}
		if w != nil {
			w.checked(hops[i] <= 3, c.name(leader), c.name(nearest[i]), strconv.Itoa(hops[i]))
		}
	}
	var fault *flaw
	if hops[loneliest] > 3 {
		fault = flawed(fmt.Sprintf("the nearest leader to %d is %d hops away", c.label(leaders[loneliest]), hops[loneliest]), leaders[loneliest], nearest[loneliest])
	}
	c.report(threeHops, set, fault, float64(hops[loneliest]), func() string {
		return fmt.Sprintf("at most %d of 3 hops, from %d", hops[loneliest], c.label(leaders[loneliest]))
	})
}

// nearestLeaders searches outwards from all leaders at once. A leader's nearest
// fellow lies across some link between its territory and another's.
func (c slotCheck) nearestLeaders(nodes, leaders []int32) (nearest []int32, hops []int) {
	const outside, unseen = 0, -1
	owner, depth := make([]int32, c.Net.Len()), make([]int32, c.Net.Len())
	for _, u := range nodes {
		owner[u] = unseen
	}
	for i, leader := range leaders {
		owner[leader] = int32(i + 1)
	}
	nearest, hops = make([]int32, len(leaders)), slices.Repeat([]int{c.Net.Len()}, len(leaders))
	for queue := slices.Clone(leaders); len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		for _, v := range c.Net.Neighbours(u) {
			switch own, across := owner[u]-1, int(depth[u]+depth[v]+1); {
			case owner[v] == unseen:
				owner[v], depth[v], queue = owner[u], depth[u]+1, append(queue, v)
			case owner[v] != outside && owner[v] != owner[u] && across < hops[own]:
				nearest[own], hops[own] = leaders[owner[v]-1], across
			}
		}
	}
	return nearest, hops
}
