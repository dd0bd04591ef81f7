package proof

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
)

// crossing is a link between two stars. The backbone's diameter is O(D) because it replaces each by three hops.
type crossing struct {
	link, leaders sinr.Link
	// joined is set if the backbone has such a path between the leaders.
	joined bool
}

// crossings finds one link for each pair of stars that have any. A leader outside the backbone is left to backbone-dominating.
func (c slotCheck) crossings(all group) (found []crossing) {
	leaderOf := make([]int32, c.Net.Len())
	for _, u := range all.nodes {
		leader, known := c.Net.Index(c.States[u].Leader)
		if !known || !c.isLeader(leader) || !c.inBackbone(leader) {
			leader = -1
		}
		leaderOf[u] = leader
	}
	leaders := keep(all.nodes, c.isLeader)
	near := c.leadersWithinThreeHops(leaders, c.inBackbone)
	seen := map[sinr.Link]bool{}
	for _, u := range all.nodes {
		c.Poll()
		for _, v := range c.Net.Neighbours(u) {
			pair := sinr.Link{From: leaderOf[u], To: leaderOf[v]}
			if pair.From < 0 || pair.From >= pair.To || seen[pair] {
				continue
			}
			seen[pair] = true
			i, _ := slices.BinarySearch(leaders, pair.From)
			joined := among(near[i])(pair.To)
			found = append(found, crossing{link: sinr.Link{From: u, To: v}, leaders: pair, joined: joined})
		}
	}
	return found
}

func (c slotCheck) crossingFlaw(crossings []crossing) *flaw {
	i := slices.IndexFunc(crossings, func(x crossing) bool { return !x.joined })
	if i < 0 {
		return nil
	}
	x := crossings[i]
	text := fmt.Sprintf("%s are neighbours, but the backbone does not join their leaders, %s, within three hops",
		c.pairName(x.link), c.pairName(x.leaders))
	return badEdge(text, x.leaders.From, x.leaders.To).in(c.label(x.leaders.From), "announced")
}

func (w worksheet) crossings(crossings []crossing) {
	if crossings == nil {
		return
	}
	w.Notef("The bound rests on this: where two stars have a link, the backbone joins their leaders within three hops.")
	rows := w.Table("neighbours", "distance", "their leaders", "hops", "within 3", "shortest path in the backbone")
	for _, x := range crossings {
		hops, route := "no path", ""
		path := w.shortestPath(x.leaders.From, x.leaders.To, w.inBackbone)
		if path != nil {
			hops, route = number(len(path)-1), w.path(path)
		}
		w.promiseRow(rows, x.joined, 0, w.nodesCell([]int32{x.link.From, x.link.To}), w.distanceCell(x.link.From, x.link.To),
			w.nodesCell([]int32{x.leaders.From, x.leaders.To}), table.Text(hops), w.promised(x.joined), table.Text(route))
	}
}
