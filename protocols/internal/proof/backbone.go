package proof

import (
	"cmp"
	"fmt"
	"strconv"

	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

func (c slotCheck) inBackbone(u int32) bool { return c.States[u].Backbone }

func (c slotCheck) backboneNeighbours(u int32) []int32 {
	return keep(c.Net.Neighbours(u), c.inBackbone)
}

func (c slotCheck) judgeBackbone() {
	all := c.everyone()
	members := keep(all.nodes, c.inBackbone)
	parts := c.Net.ConnectedSets(members)
	c.judgeConnected(all, parts)
	c.judgeDominating(all, len(members))
	c.judgeConnectorBudget(true)
	c.judgeSize(all, members)
	c.judgeDiameter(all, parts)
}

func (c slotCheck) judgeConnected(all group, parts [][]int32) {
	w := c.sheet(backboneConnected, all, "member", "part", "backbone neighbours", "view H", "agree")
	var fault *flaw
	if len(parts) > 1 {
		fault = flawed(fmt.Sprintf("the backbone falls into %d parts: no path joins %d and %d", len(parts), c.label(parts[0][0]), c.label(parts[1][0])), parts[0][0], parts[1][0])
	}
	size := 0
	for i, part := range parts {
		size += len(part)
		for _, u := range part {
			truth, known := sim.SetOf(c.Net.LabelsOf(c.backboneNeighbours(u))...), c.States[u].H
			if truth != known {
				fault = cmp.Or(fault, flawed(fmt.Sprintf("%d's view H is {%s}, but its backbone neighbours are {%s}", c.label(u), known.List(), truth.List()), u))
			}
			if w != nil {
				w.checked(truth == known, c.name(u), strconv.Itoa(i+1), words.List(truth.List()), words.List(known.List()))
			}
		}
	}
	c.report(backboneConnected, all, fault, 0, func() string { return words.Count(size, "member") + " in one piece, every view H true" })
}

func (c slotCheck) judgeDominating(all group, members int) {
	w := c.sheet(backboneDominating, all, "outside node", "entry point", "sound")
	var fault *flaw
	for _, u := range all.nodes {
		if c.inBackbone(u) {
			continue
		}
		own := c.entryFlaw(u)
		if leader, _ := c.Net.Index(c.States[u].Leader); (own == nil || c.isLeader(u)) && !c.inBackbone(leader) {
			own = flawed(fmt.Sprintf("%d's leader %d is not in the backbone", c.label(u), c.label(leader)), u, leader)
		}
		if fault = cmp.Or(fault, own); w != nil {
			w.checked(own == nil, c.name(u), strconv.FormatInt(int64(c.States[u].Leader), 10))
		}
	}
	if w != nil && members == len(all.nodes) {
		w.note("Every node is in the backbone, so there was nothing to show.")
	}
	c.report(backboneDominating, all, fault, 0, func() string {
		return words.Count(len(all.nodes)-members, "outside node") + ", each with one entry point"
	})
}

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

func (c slotCheck) judgeConnectorBudget(final bool) {
	all := c.everyone()
	w := c.sheet(connectorBudget, all, "leader", "leaders known", "list sent", "length", "budget", "within")
	var fault *flaw
	used, allowed := 0, 0
	for _, u := range keep(all.nodes, c.isLeader) {
		known, sent := knownLeaders(c.States[u]), c.States[u].Announced
		budget := 2 * known.Len()
		if sent.Len() > budget {
			fault = cmp.Or(fault, flawed(fmt.Sprintf("%d lists %d connectors for %s", c.label(u), sent.Len(), words.Count(known.Len(), "known leader")), u))
		}
		if sent.Len()*max(allowed, 1) > used*budget {
			used, allowed = sent.Len(), budget
		}
		if w != nil {
			w.checked(sent.Len() <= budget, c.name(u), words.List(known.List()), words.List(sent.List()), strconv.Itoa(sent.Len()), strconv.Itoa(budget))
		}
	}
	summary, closeness := fmt.Sprintf("at most %d of %d connectors", used, allowed), 0.0
	if final {
		degree := 0
		for _, u := range keep(all.nodes, c.inBackbone) {
			degree = max(degree, len(c.backboneNeighbours(u)))
		}
		summary, closeness = fmt.Sprintf("%s; largest backbone degree %d", summary, degree), 1
	}
	c.report(connectorBudget, all, fault, closeness, func() string { return summary })
}

func (c slotCheck) judgeSize(all group, members []int32) {
	leaders, boxes := keep(all.nodes, c.isLeader), c.Net.Boxes()
	bound := words.Float(float64(boxes) / 21)
	if w := c.sheet(backboneSize, all, "quantity", "value"); w != nil {
		w.row("occupied boxes g", strconv.Itoa(boxes))
		w.row("leaders", strconv.Itoa(len(leaders)))
		w.row("backbone members", strconv.Itoa(len(members)))
		w.row("lower bound g/21", bound)
	}
	var fault *flaw
	if len(leaders) > boxes {
		fault = &flaw{fmt.Sprintf("%d leaders in %d occupied boxes", len(leaders), boxes), c.fullestBox(leaders), true}
	}
	c.report(backboneSize, all, fault, 0, func() string {
		return fmt.Sprintf("%s in %d boxes; size %d against g/21 = %s", words.Count(len(leaders), "leader"), boxes, len(members), bound)
	})
}

func (c slotCheck) judgeDiameter(all group, parts [][]int32) {
	w := c.sheet(backboneDiameter, all, "graph", "nodes", "diameter", "between")
	if len(parts) != 1 || c.Net.Components > 1 {
		if w != nil {
			w.note("The backbone or the network is not connected, so it has no diameter.")
		}
		c.report(backboneDiameter, all, flawed("the backbone is not connected, so it has no diameter"), 0, nil)
		return
	}
	whole, backbone := diameter(c.Net, all.nodes), diameter(c.Net, parts[0])
	if w != nil {
		w.row("network", strconv.Itoa(len(all.nodes)), strconv.Itoa(whole.hops), c.names(whole.ends[:]))
		w.row("backbone", strconv.Itoa(len(parts[0])), strconv.Itoa(backbone.hops), c.names(backbone.ends[:]))
	}
	text := fmt.Sprintf("diameter %d, against 3D+2 = %d", backbone.hops, 3*whole.hops+2)
	var fault *flaw
	if backbone.hops > 3*whole.hops+2 {
		fault = flawed(text, backbone.ends[:]...)
	}
	c.report(backboneDiameter, all, fault, 0, func() string { return text })
}
