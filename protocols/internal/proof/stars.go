package proof

import (
	"fmt"
	"math"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
)

// leadersOf lists a set's leaders, ascending. The list is valid until the next call.
func (c slotCheck) leadersOf(set group) []int32 {
	marks, room := c.marks(), &c.checker.room
	room.nodes = room.nodes[:0]
	if len(c.memory.sets) == 1 {
		room.nodes = c.memory.tokens.leaders.AppendTo(room.nodes)
		return room.nodes
	}
	for _, u := range set.nodes {
		if marks[u]&leads != 0 {
			room.nodes = append(room.nodes, u)
		}
	}
	return room.nodes
}

// judgeLeadersPerBox is Inv₁.
func (c slotCheck) judgeLeadersPerBox(set group) {
	leaders := c.leadersOf(set)
	if len(leaders) == 0 {
		c.report(oneLeaderPerBox, set, nothingToCheck("the set has no leader"))
		return
	}
	if len(set.nodes) == 1 {
		c.report(oneLeaderPerBox, set, nothingToCheck(c.name(leaders[0])+" is alone in its set"))
		return
	}
	fullest := leaders[:1]
	if c.memory.tokens.leading.surplus > 0 {
		fullest = c.fullestBox(leaders)
	}
	c.report(oneLeaderPerBox, set, finding{
		fault:     c.crowding(fullest, 1, "leaders", "type"),
		closeness: float64(len(leaders)),
		value:     float64(len(fullest)),
		bound:     1,
		about:     leaders,
		summary:   func() string { return words.Count(len(leaders), "leader") + ", at most 1 in a box" },
		sheet:     func(w worksheet) { w.leadersPerBox(set, leaders) },
	})
}

func (w worksheet) leadersPerBox(set group, leaders []int32) {
	rows := w.Lead("box", "leaders", "which", "still neutral")
	for _, box := range w.byBox(set.nodes) {
		own := keep(box, w.isLeader)
		neutral := keep(box, func(u int32) bool { return w.States[u].Type == node.Neutral })
		// Only a neutral node can become a box's second leader.
		rows.Row(len(own) <= 1, w.boxCell(box[0]), boundCell(len(own), 1), w.nodesCell(own), table.Int(len(neutral))).
			Tightness = float64(len(own)) + share(len(neutral), len(set.nodes)+1)
		w.PerBox = append(w.PerBox, claims.BoxCount{Box: w.Net.Box(box[0]), Count: len(own), Bound: 1})
	}
	w.onePerBox(leaders, "leader")
}

// judgeStars is Theorem 4. Followers empty T only in the last line of Tree-Cutter, so that is checked only once it is over.
func (c slotCheck) judgeStars(set group, over bool) {
	leaders := keep(set.nodes, c.isLeader)
	closeness := float64(len(set.nodes))
	if over {
		closeness += 0.5
	}
	c.report(stars, set, finding{
		fault:     c.starFlaw(set.nodes, over),
		closeness: closeness,
		value:     float64(len(leaders)),
		about:     leaders,
		summary: func() string {
			return fmt.Sprintf("%s over %s", words.Count(len(leaders), "star"), words.Count(len(set.nodes), "node"))
		},
		sheet: func(w worksheet) { w.stars(set, over) },
	})
}

func (w worksheet) stars(set group, over bool) {
	w.noteRange()
	w.Notef("A follower must be in range of a leader and in its T. A leader must name itself, and list only its followers, once each.")
	if over {
		w.Notef("Tree-Cutter is over, so a follower's T must be empty.")
	} else {
		w.Notef("Tree-Cutter is not over, so a follower may still have its T from Tree-Grower.")
	}
	lead := w.Lead("node", "type", "my_leader", "sound", "because")
	working := w.Table("node", "at", "distance to my_leader", "T")
	for _, u := range set.nodes {
		s, distance, tightness := w.States[u], table.Cell{}, 0.0
		if leader, known := w.Net.Index(s.Leader); known && leader != u {
			distance, tightness = w.distanceCell(u, leader), w.ranges(u, leader)
		}
		fault := w.starFlaw([]int32{u}, over)
		w.promiseRow(lead, fault == nil, tightness,
			w.nodeCell(u), table.Text(s.Type.String()), table.Node(s.Leader), w.promised(fault == nil), flawCell(fault))
		working.Row(true, w.nodeCell(u), table.Text(w.at(u)), distance, listCell(s.T))
	}
}

func (c slotCheck) starFlaw(nodes []int32, over bool) (fault *flaw) {
	for _, u := range nodes {
		c.Poll()
		switch s := c.States[u]; s.Type {
		case node.Neutral:
			fault = flawed(fmt.Sprintf("%d is still neutral", s.Self), u).in(s.Self, "type")
		case node.Leader:
			fault = c.leaderFlaw(u)
		case node.Follower:
			fault = c.entryFlaw(u)
			if fault == nil && over && s.T.Len() > 0 {
				fault = flawed(fmt.Sprintf("the follower %d still has %s in T", s.Self, words.List(s.T)), u).in(s.Self, "children")
			}
		}
		if fault != nil {
			return fault
		}
	}
	return nil
}

// leaderFlaw checks that a leader is its own, and lists only its followers.
func (c slotCheck) leaderFlaw(u int32) *flaw {
	s := c.States[u]
	if s.Leader != s.Self {
		return flawed(fmt.Sprintf("%d is a leader, but names %d as its leader", s.Self, s.Leader), u).in(s.Self, "leader")
	}
	for label := range s.T.All() {
		v, known := c.Net.Index(label)
		if !known {
			return flawed(fmt.Sprintf("T(%d) holds %d, which is no node", s.Self, label), u).in(s.Self, "children")
		}
		if v == u || c.States[v].Type != node.Follower || c.States[v].Leader != s.Self {
			text := fmt.Sprintf("T(%d) holds %d, whose leader is %d", s.Self, label, c.States[v].Leader)
			return badEdge(text, u, v).in(s.Self, "children").despite(node.Role, label)
		}
	}
	return c.repeatFlaw(u)
}

// entryFlaw checks that a node's leader is a leader, is in range, and lists it.
func (c slotCheck) entryFlaw(u int32) *flaw {
	s := c.States[u]
	switch leader, known := c.Net.Index(s.Leader); {
	case !known || !c.isLeader(leader):
		return flawed(fmt.Sprintf("%d has no leader to follow", s.Self), u).in(s.Self, "leader")
	case !c.Net.InRange(u, leader):
		return badEdge(fmt.Sprintf("%d is out of range of its leader %d", s.Self, s.Leader), u, leader).in(s.Self, "leader")
	case !c.States[leader].T.Has(s.Self):
		text := fmt.Sprintf("%d follows %d, but is not in T(%d)", s.Self, s.Leader, s.Leader)
		return badEdge(text, u, leader).in(s.Leader, "children").despite(node.Role, s.Self)
	}
	return nil
}

// judgeLeadersApart is the second half of Lemma 8, on which the proof of Theorem 6 relies.
func (c slotCheck) judgeLeadersApart(set group) {
	leaders := keep(set.nodes, c.isLeader)
	if len(leaders) < 2 {
		c.report(leadersApart, set, nothingToCheck("there is no second leader"))
		return
	}
	var fault *flaw
	for _, u := range leaders {
		c.Poll()
		rivals := keep(c.Net.Neighbours(u), func(v int32) bool { return c.isLeader(v) && among(leaders)(v) })
		if rivals != nil {
			v := rivals[0]
			text := fmt.Sprintf("the leaders %d and %d are in range, %.2f r apart", c.label(u), c.label(v), c.ranges(u, v))
			fault = badEdge(text, u, v).in(c.label(c.lastToChangeRole([]int32{u, v})), "type")
			break
		}
	}
	c.report(leadersApart, set, finding{
		fault:     fault,
		closeness: float64(len(leaders)),
		value:     float64(len(leaders)),
		about:     leaders,
		summary:   func() string { return words.Count(len(leaders), "leader") + ", no two in range" },
		sheet:     func(w worksheet) { w.leadersApart(leaders) },
	})
}

func (w worksheet) leadersApart(leaders []int32) {
	w.noteRange()
	rows := w.Lead("leader", "nearest", "distance", "apart", "their positions")
	for _, u := range leaders {
		nearest, least := u, math.Inf(1)
		for _, v := range leaders {
			if distance := w.Net.Points[u].SquaredDistance(w.Net.Points[v]); v != u && distance < least {
				nearest, least = v, distance
			}
		}
		apart := !w.Net.InRange(u, nearest)
		rows.Row(apart, w.nodeCell(u), w.nodeCell(nearest), w.distanceCell(u, nearest), tickCell(apart), table.Text(w.at(u)+", "+w.at(nearest))).Tightness = -least
	}
}

// judgeThreeHops is Lemma 12.
func (c slotCheck) judgeThreeHops(set group) {
	leaders := keep(set.nodes, c.isLeader)
	if len(leaders) < 2 {
		c.report(threeHops, set, nothingToCheck("there is no second leader"))
		return
	}
	nearest, hops := c.nearestLeaders(set.nodes, leaders)
	worst := slices.Index(hops, slices.Max(hops))
	farthest := leaders[worst]
	f := finding{
		closeness: float64(hops[worst]) / 3,
		value:     float64(hops[worst]),
		bound:     3,
		about:     []int32{farthest, nearest[worst]},
		summary: func() string {
			return fmt.Sprintf("%d is farthest from another leader, at %d of 3 hops", c.label(farthest), hops[worst])
		},
		sheet: func(w worksheet) {
			w.Notef("A hop is at most r = %.6g long. Each path is a shortest one to any other leader.", w.Net.Model.Range)
			lead := w.Lead("leader", "hops", "within 3", "path, with the length of each hop")
			for i, leader := range leaders {
				path := table.Text(w.path(w.shortestPath(leader, nearest[i], among(set.nodes))))
				w.promiseRow(lead, hops[i] <= 3, float64(hops[i]), w.nodeCell(leader), table.Int(hops[i]), w.promised(hops[i] <= 3), path)
			}
		},
	}
	if hops[worst] > 3 {
		f.fault = flawed(fmt.Sprintf("the nearest leader to %d is %d hops away", c.label(farthest), hops[worst]), f.about...)
	}
	measure(c, set, leaderHops, hops[worst], 3)
	c.report(threeHops, set, f)
}
