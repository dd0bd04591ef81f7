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

// mostConnectors is the bound on one leader's connectors in the proof of Theorem 8.
const mostConnectors = 120

// knownLeaders are the other leaders that a leader has heard of.
func knownLeaders(s *node.State) (known sim.Set) {
	for _, leader := range node.Pairs(s.Foreign) {
		known = known.With(leader)
	}
	for report := range node.Triples(s.Relayed) {
		known = known.With(report[2])
	}
	return known
}

func (c slotCheck) judgeConnectorBudget() {
	all := c.everyone()
	leaders := keep(all.nodes, c.isLeader)
	f := finding{sheet: func(w worksheet) { w.routes(leaders) }}
	used, allowed := 0, 0
	for _, u := range leaders {
		c.Poll()
		s := c.States[u]
		known, sent := knownLeaders(s).Len(), s.Announced.Len()
		if sent > 2*known {
			text := fmt.Sprintf("%d lists %d connectors for %s", s.Self, sent, words.Count(known, "known leader"))
			f.fault = cmp.Or(f.fault, flawed(text, u).in(s.Self, "announced"))
		}
		if sent*max(allowed, 1) > used*2*known {
			used, allowed, f.about = sent, 2*known, []int32{u}
		}
	}
	f.closeness = float64(used) / float64(max(allowed, 1))
	f.value, f.bound, f.vacuous = float64(used), float64(allowed), f.about == nil
	f.summary = func() string {
		if f.about == nil {
			return "no leader lists a connector"
		}
		return fmt.Sprintf("the fullest list, of %d, has %d of the %d connectors allowed", c.label(f.about[0]), used, allowed)
	}
	measure(c, all, listedConnectors, used, allowed)
	c.report(connectorBudget, all, f)
}

func (w worksheet) routes(leaders []int32) {
	w.Notef("A leader picks one route to each leader that it knows of, over at most two connectors. A hop is at most r = %.6g long.",
		w.Net.Model.Range)
	routes := w.Table("leader", "route, with the length of each hop")
	lists := w.Lead("leader", "length against 2 each", "leaders known", "list sent")
	for _, u := range leaders {
		s := w.States[u]
		for route := range node.Triples(s.Routes) {
			path := []int32{u}
			for _, label := range []sim.Label{route[1], route[2], route[0]} {
				if v, known := w.Net.Index(label); known {
					path = append(path, v)
				}
			}
			routes.Row(true, w.nodeCell(u), table.Text(w.path(path)))
		}
		known, sent := knownLeaders(s), s.Announced
		lists.Row(sent.Len() <= 2*known.Len(), w.nodeCell(u), boundCell(sent.Len(), 2*known.Len()), listCell(known.List()), listCell(sent.List())).
			Tightness = share(sent.Len(), 2*known.Len())
	}
}

// census counts what the proof of Theorem 6 bounds.
type census struct {
	members, leaders []int32
	// near lists, for each leader, the X others within three hops, and connectors its followers that are in the backbone.
	near, connectors [][]int32
}

func (c slotCheck) takeCensus(all group, members []int32) census {
	count := census{members: members, leaders: keep(all.nodes, c.isLeader)}
	count.near = c.leadersWithinThreeHops(count.leaders, anyNode)
	count.connectors = make([][]int32, len(count.leaders))
	for _, u := range members {
		leader, known := c.Net.Index(c.States[u].Leader)
		if i, isLeader := slices.BinarySearch(count.leaders, leader); known && isLeader && leader != u {
			count.connectors[i] = append(count.connectors[i], u)
		}
	}
	return count
}

// judgeDegree is property 1(b), by its proof: a leader with X others within three hops has at most 2X connectors among its followers.
func (c slotCheck) judgeDegree(all group, count census) {
	if len(count.leaders) == 0 || len(count.members) == 0 {
		c.report(backboneDegree, all, nothingToCheck("there is no backbone"))
		return
	}
	var fault *flaw
	fullest, x := 0, 0
	for i, u := range count.leaders {
		connectors, near := count.connectors[i], len(count.near[i])
		if len(connectors) > min(2*near, mostConnectors) && fault == nil {
			text := fmt.Sprintf("%d has %s among its followers, with %s within three hops",
				c.label(u), words.Count(len(connectors), "connector"), words.Count(near, "other leader"))
			fault = flawed(text, append([]int32{u}, connectors...)...).in(c.label(connectors[len(connectors)-1]), "backbone")
		}
		if len(connectors) > len(count.connectors[fullest]) {
			fullest = i
		}
		x = max(x, near)
	}
	hub, degree := count.members[0], 0
	for _, u := range count.members {
		c.Poll()
		if own := len(c.backboneNeighbours(u)); own > degree {
			hub, degree = u, own
		}
	}
	bound, most := 2*x+2*x*x+x, len(count.connectors[fullest])
	if degree > bound {
		fault = cmp.Or(fault, flawed(fmt.Sprintf("%d has backbone degree %d, over the bound of %d for X = %d", c.label(hub), degree, bound, x), hub))
	}
	measure(c, all, starConnectors, most, mostConnectors)
	measure(c, all, memberDegree, degree, bound)
	c.report(backboneDegree, all, finding{
		fault:     fault,
		closeness: float64(most) / mostConnectors,
		value:     float64(most),
		bound:     mostConnectors,
		about:     append([]int32{count.leaders[fullest]}, count.connectors[fullest]...),
		summary: func() string {
			return fmt.Sprintf("the fullest star has %d of %d connectors; backbone degree %d of %d", most, mostConnectors, degree, bound)
		},
		sheet: func(w worksheet) {
			w.connectors(count)
			w.Notef("The largest X is %d, so a member has at most 2X + 2X² + X = %d members in range.", x, bound)
			w.Table("member with the most", "degree", "members in range").
				Row(degree <= bound, w.nodeCell(hub), boundCell(degree, bound), w.nodesCell(w.backboneNeighbours(hub)))
		},
	})
}

func (w worksheet) connectors(count census) {
	w.Notef("X counts the other leaders within three hops, each at most r = %.6g long. A path is listed once, and counts for both ends.",
		w.Net.Model.Range)
	paths := w.Table("leader", "shortest path to each of them")
	rows := w.Lead("leader", "X", "connectors against 2X", "against 120", "its followers in the backbone")
	for i, u := range count.leaders {
		for _, v := range count.near[i] {
			if u < v && len(paths.Rows) < mostLinks {
				paths.Row(true, w.nodeCell(u), table.Text(w.path(w.shortestPath(u, v, anyNode))))
			}
		}
		x, connectors := len(count.near[i]), len(count.connectors[i])
		rows.Row(connectors <= min(2*x, mostConnectors),
			w.nodeCell(u), table.Int(x), boundCell(connectors, 2*x), boundCell(connectors, mostConnectors), w.nodesCell(count.connectors[i])).
			Tightness = share(connectors, 2*x)
	}
	if len(paths.Rows) == mostLinks {
		w.Notef("Only the first %d paths are shown.", mostLinks)
	}
}

// judgeSize is property 2, by its proof: each leader brings at most 2X connectors, and there is at most one leader to a box.
func (c slotCheck) judgeSize(all group, count census) {
	leaders, members, boxes := len(count.leaders), len(count.members), c.Net.Boxes()
	pairs := 0
	for _, near := range count.near {
		pairs += len(near)
	}
	bound, least := leaders+2*pairs, words.Float(float64(boxes)/20)
	f := finding{
		closeness: float64(members) / float64(max(bound, 1)),
		value:     float64(members),
		bound:     float64(bound),
		about:     count.members,
		summary: func() string {
			return fmt.Sprintf("%d of at most %d members, with %s in %d boxes", members, bound, words.Count(leaders, "leader"), boxes)
		},
		sheet: func(w worksheet) {
			w.Notef("X counts the other leaders within three hops. The worksheet of backbone-degree has the paths.")
			stars := w.Table("leader", "box", "X", "which are", "its connectors")
			for i, u := range count.leaders {
				stars.Row(true, w.nodeCell(u), w.boxCell(u), table.Int(len(count.near[i])), w.nodesCell(count.near[i]), w.nodesCell(count.connectors[i]))
			}
			rows := w.Lead("count", "against", "here")
			rows.Row(members <= bound, table.Text("leaders and connectors"), table.Text(fmt.Sprintf("L + 2ΣX = %d + 2·%d", leaders, pairs)), boundCell(members, bound)).
				Tightness = share(members, bound)
			rows.Row(leaders <= boxes, table.Text("leaders L"), table.Text("occupied boxes g"), boundCell(leaders, boxes)).Tightness = share(leaders, boxes)
			w.Notef("Any dominating set has at least g/20 = %s nodes, so the backbone is within a constant factor of the smallest.", least)
			occupied := w.Table("occupied box", "its nodes")
			for _, box := range w.byBox(all.nodes) {
				occupied.Row(true, w.boxCell(box[0]), w.nodesCell(box))
			}
		},
	}
	switch {
	case leaders > boxes:
		f.fault = c.crowding(c.fullestBox(count.leaders), 1, "leaders", "type")
		f.fault.text = fmt.Sprintf("%d leaders in %d occupied boxes", leaders, boxes)
	case members > bound:
		last := count.members[members-1]
		text := fmt.Sprintf("%d members, and %s allow %d", members, words.Count(leaders, "leader"), bound)
		f.fault = flawed(text, count.members...).in(c.label(last), "backbone")
	}
	measure(c, all, memberCount, members, bound)
	c.report(backboneSize, all, f)
}
