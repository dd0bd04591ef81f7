package proof

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

func (c slotCheck) inBackbone(u int32) bool { return c.States[u].Backbone }

func (c slotCheck) backboneNeighbours(u int32) []int32 {
	return keep(c.Net.Neighbours(u), c.inBackbone)
}

// judgeBackbone is Theorem 6.
func (c slotCheck) judgeBackbone() {
	all := c.everyone()
	members := keep(all.nodes, c.inBackbone)
	parts := c.Net.ConnectedSets(members)
	c.Poll()
	census := c.takeCensus(all, members)
	c.judgeConnected(all, members, parts)
	c.judgeDominating(all, len(members))
	c.judgeConnectorBudget()
	c.judgeDegree(all, census)
	c.judgeSize(all, census)
	c.judgeDiameter(all, parts)
}

// viewFlaw checks that a member's H lists just the members in its range.
func (c slotCheck) viewFlaw(u int32) *flaw {
	neighbours, s := c.backboneNeighbours(u), c.States[u]
	truth := sim.SetOf(c.Net.LabelsOf(neighbours)...)
	if truth == s.H {
		return nil
	}
	text := fmt.Sprintf("%d's view H is {%s}, but its backbone neighbours are {%s}", s.Self, s.H.List(), truth.List())
	if lacking := keep(neighbours, func(v int32) bool { return !s.H.Has(c.label(v)) }); lacking != nil {
		return badEdge(text, u, lacking[0]).in(s.Self, "view").despite(node.Belonging, c.label(lacking[0]))
	}
	return flawed(text, u).in(s.Self, "view")
}

func (c slotCheck) judgeConnected(all group, members []int32, parts [][]int32) {
	var fault *flaw
	if len(parts) == 0 {
		fault = flawed("the backbone has no members")
	}
	if len(parts) > 1 {
		u, v := parts[0][0], parts[1][0]
		text := fmt.Sprintf("the backbone falls into %d parts: no path joins %d and %d", len(parts), c.label(u), c.label(v))
		fault = c.gapFlaw(badEdge(text, u, v), parts)
	}
	for _, u := range members {
		c.Poll()
		fault = cmp.Or(fault, c.viewFlaw(u))
	}
	c.report(backboneConnected, all, finding{
		fault:   fault,
		value:   float64(len(members)),
		about:   members,
		summary: func() string { return words.Count(len(members), "member") + " in one piece, every view H true" },
		sheet:   func(w worksheet) { w.connected(parts) },
	})
}

// gapFlaw finds why the first outsider on a path between two parts is no connector. Either a list
// that names it never reached it, or a leader did not act on its announcement.
func (c slotCheck) gapFlaw(fault *flaw, parts [][]int32) *flaw {
	if len(parts) < 2 {
		return fault
	}
	path := c.shortestPath(parts[0][0], parts[1][0], anyNode)
	i := slices.IndexFunc(path, func(u int32) bool { return !c.inBackbone(u) })
	if i < 0 {
		return fault
	}
	outsider := c.label(path[i])
	for _, u := range keep(c.Net.Everyone(), c.isLeader) {
		if c.States[u].Announced.Has(outsider) {
			return fault.in(c.label(u), "announced")
		}
	}
	listener := slices.IndexFunc(path, func(u int32) bool {
		return c.isLeader(u) && c.States[path[i]].Leader != c.label(u) && c.Net.InRange(u, path[i])
	})
	if listener < 0 {
		listener = i + 1
	}
	return fault.in(c.label(path[min(listener, len(path)-1)]), "foreign").despite(node.Following, outsider)
}

func (w worksheet) connected(parts [][]int32) {
	w.Notef("Members within r = %.6g of each other are joined. A part is all that can be reached that way.", w.Net.Model.Range)
	lead := w.Lead("member", "part", "joined", "H is true", "H")
	rows := w.Table("member", "at", "members in range, at distance")
	for i, part := range parts {
		for _, u := range part {
			var neighbours []string
			for _, v := range w.backboneNeighbours(u) {
				neighbours = append(neighbours, fmt.Sprintf("%d at %s", w.label(v), words.Float(w.Net.Distance(u, v))))
			}
			sound := w.viewFlaw(u) == nil
			w.promiseRow(lead, sound && i == 0, 0,
				w.nodeCell(u), table.Int(i+1), w.promised(i == 0), w.promised(sound), listCell(w.States[u].H.List()))
			rows.Row(true, w.nodeCell(u), table.Text(w.at(u)), table.Text(strings.Join(neighbours, ", ")))
		}
	}
	w.promiseRow(w.Table("parts", "in one piece"), len(parts) == 1, 0, table.Int(len(parts)), w.promised(len(parts) == 1))
	if len(parts) < 2 {
		return
	}
	if path := w.shortestPath(parts[0][0], parts[1][0], anyNode); path != nil {
		outside := keep(path, func(u int32) bool { return !w.inBackbone(u) })
		w.Notef("The network has the path %s, of which the backbone lacks %s.", w.path(path), w.names(outside))
	}
}

// outsiderFlaw checks the entry point of a node outside the backbone.
func (c slotCheck) outsiderFlaw(u int32) *flaw {
	fault := c.entryFlaw(u)
	leader, known := c.Net.Index(c.States[u].Leader)
	if known && (fault == nil || c.isLeader(u)) && !c.inBackbone(leader) {
		text := fmt.Sprintf("%d's leader %d is not in the backbone", c.label(u), c.label(leader))
		return flawed(text, u, leader).in(c.label(leader), "backbone")
	}
	return fault
}

func (c slotCheck) judgeDominating(all group, members int) {
	outside := keep(all.nodes, func(u int32) bool { return !c.inBackbone(u) })
	if members == len(all.nodes) {
		c.report(backboneDominating, all, nothingToCheck("every node is in the backbone"))
		return
	}
	var fault *flaw
	for _, u := range outside {
		c.Poll()
		fault = cmp.Or(fault, c.outsiderFlaw(u))
	}
	c.report(backboneDominating, all, finding{
		fault:   fault,
		value:   float64(len(outside)),
		about:   outside,
		summary: func() string { return words.Count(len(outside), "outside node") + ", each with one entry point" },
		sheet: func(w worksheet) {
			w.noteRange()
			w.Notef("An outside node's my_leader must be a leader, in range and in the backbone, and have the node in its T.")
			lead := w.Lead("outside node", "my_leader", "sound", "because")
			rows := w.Table("outside node", "at", "my_leader", "at", "distance", "it is a member", "its T")
			for _, u := range outside {
				fault, tightness := w.outsiderFlaw(u), 0.0
				if leader, known := w.Net.Index(w.States[u].Leader); known {
					tightness = w.ranges(u, leader)
					rows.Row(true, w.nodeCell(u), table.Text(w.at(u)), w.nodeCell(leader), table.Text(w.at(leader)), w.distanceCell(u, leader),
						table.Bool(w.inBackbone(leader)), listCell(w.States[leader].T))
				}
				w.promiseRow(lead, fault == nil, tightness, w.nodeCell(u), table.Node(w.States[u].Leader), w.promised(fault == nil), flawCell(fault))
			}
		},
	})
}

func (c slotCheck) judgeDiameter(all group, parts [][]int32) {
	if len(parts) != 1 || c.Net.Components > 1 {
		c.report(backboneDiameter, all, finding{
			fault: c.gapFlaw(flawed("the backbone is not connected, so it has no diameter"), parts),
			sheet: func(w worksheet) { w.connected(parts) },
		})
		return
	}
	whole, backbone := c.diameter(all.nodes), c.diameter(parts[0])
	bound, crossings := 3*whole.hops+2, c.crossings(all)
	text := fmt.Sprintf("diameter %d, against 3D+2 = %d", backbone.hops, bound)
	f := finding{
		closeness: float64(backbone.hops) / float64(bound),
		value:     float64(backbone.hops),
		bound:     float64(bound),
		about:     backbone.ends[:],
		summary:   func() string { return text },
		sheet: func(w worksheet) {
			w.Notef("A hop is at most r = %.6g long. No shortest path in either graph has more hops than these.", w.Net.Model.Range)
			rows := w.Table("graph", "nodes", "diameter", "path, with the length of each hop")
			rows.Row(true, table.Text("network"), table.Int(len(all.nodes)), table.Text("D = "+number(whole.hops)),
				table.Text(w.path(w.shortestPath(whole.ends[0], whole.ends[1], anyNode))))
			rows.Row(true, table.Text("backbone"), table.Int(len(parts[0])), table.Int(backbone.hops),
				table.Text(w.path(w.shortestPath(backbone.ends[0], backbone.ends[1], w.inBackbone))))
			w.promiseRow(w.Lead("diameter", "3D+2", "within it"), backbone.hops <= bound, 0,
				table.Int(backbone.hops), table.Int(bound), w.promised(backbone.hops <= bound))
			w.crossings(crossings)
			w.Notef("Both diameters can be counted from these links. The backbone uses only those between two members.")
			links := w.Table("node", "member", "neighbours")
			for _, u := range all.nodes {
				member := "no"
				if w.inBackbone(u) {
					member = "yes"
				}
				links.Row(true, w.nodeCell(u), table.Text(member), w.nodesCell(w.Net.Neighbours(u)))
			}
		},
	}
	if backbone.hops > bound {
		f.fault = flawed(text, backbone.ends[:]...)
	}
	f.fault = cmp.Or(f.fault, c.crossingFlaw(crossings))
	measure(c, all, memberHops, backbone.hops, bound)
	c.report(backboneDiameter, all, f)
}
