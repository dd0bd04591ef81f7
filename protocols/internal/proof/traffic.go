package proof

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// traffic follows the links that Theorem 7 promises will carry a message.
type traffic struct {
	claim string
	// deadline is the number of executions allowed, or 0 outside backbone traffic.
	deadline int64
	labels   []sim.Label
	links    []sinr.Link
	// carried holds, for each link, the execution in which it first carried a message, from 1.
	carried []int64
	fresh   []int
	waiting int
}

func (t traffic) clone() traffic {
	t.carried, t.fresh = slices.Clone(t.carried), slices.Clone(t.fresh)
	return t
}

func (c slotCheck) beginTraffic() {
	if c.checker.task != Traffic || c.Stage.InEpochs || len(c.Stage.Slots) != 2 {
		return
	}
	t := traffic{claim: exchange, deadline: 4 * mostConnectors, labels: c.Net.Labels}
	if c.Slot == 1 {
		t.claim, t.deadline = transmit, int64(max(4*c.Net.MaxDegree, 1))
	}
	for _, u := range c.Members {
		for _, v := range c.Net.Neighbours(u) {
			needed := c.isLeader(u) || c.inBackbone(u) && c.inBackbone(v)
			if t.claim == transmit {
				needed = c.States[u].Type == node.Follower && c.States[u].Leader == c.label(v)
			}
			if needed {
				t.links = append(t.links, sinr.Link{From: u, To: v})
			}
		}
	}
	t.carried, t.waiting = make([]int64, len(t.links)), len(t.links)
	c.memory.traffic = t
	if t.waiting == 0 {
		c.judgeTraffic()
	}
}

// carry notes the sender that a listener has newly stored a message from.
func (t *traffic) carry(listener int32, before, after sim.Set) {
	for label := range after.All() {
		if before.Has(label) {
			continue
		}
		sender, _ := slices.BinarySearch(t.labels, label)
		link := sinr.Link{From: int32(sender), To: listener}
		if i, needed := slices.BinarySearchFunc(t.links, link, sinr.CompareLinks); needed {
			t.fresh = append(t.fresh, i)
			t.waiting--
		}
	}
}

// stamp dates the links that have just carried, and reports whether they were the last.
func (t *traffic) stamp(frame int64) bool {
	complete := len(t.fresh) > 0 && t.waiting == 0
	for _, i := range t.fresh {
		t.carried[i] = frame + 1
	}
	t.fresh = t.fresh[:0]
	return complete && frame+1 < t.deadline
}

// turns is how many followers the token of a node's star must go round: its connectors in Algorithm 11, and all in Algorithm 12.
func (c slotCheck) turns(u int32) int64 {
	leader, known := c.Net.Index(c.States[u].Leader)
	if !known {
		return 1
	}
	return int64(max(len(c.borrowers(leader)), 1))
}

// borrowers lists the followers that should get a leader's token.
func (c slotCheck) borrowers(leader int32) (followers []int32) {
	for label := range c.States[leader].T.All() {
		if v, exists := c.Net.Index(label); exists && (c.memory.traffic.claim == transmit || c.inBackbone(v)) {
			followers = append(followers, v)
		}
	}
	return followers
}

// judgeTraffic is Theorem 7. Each link is also held to the step of the proof: four executions for each turn of its sender's star.
func (c slotCheck) judgeTraffic() {
	t := &c.memory.traffic
	if len(t.links) == 0 {
		c.report(t.claim, wholeNetwork, nothingToCheck("no link has to carry a message"))
		return
	}
	kind, duration := node.Exchange, exchangeTime
	if t.claim == transmit {
		kind, duration = node.Upload, transmitTime
	}
	var fault *flaw
	slowest := 0
	for i, link := range t.links {
		if t.carried[i] > t.carried[slowest] {
			slowest = i
		}
		if fault != nil {
			continue
		}
		from, to := c.label(link.From), c.label(link.To)
		if t.carried[i] == 0 {
			text := fmt.Sprintf("nothing went from %d to %d in %d executions", from, to, t.deadline)
			text = c.tense(text, fmt.Sprintf("nothing has gone from %d to %d", from, to))
			fault = c.lostMessage(text, kind, link.From, link.To)
		} else if allowed := 4 * c.turns(link.From); t.carried[i] > allowed {
			text := fmt.Sprintf("a message went from %d to %d only in execution %d, and its star needs %d", from, to, t.carried[i], allowed)
			fault = badEdge(text, link.From, link.To).in(c.States[link.From].Leader, "relays")
			fault.final = true
		}
	}
	measure(c, wholeNetwork, duration, t.carried[slowest], t.deadline)
	c.report(t.claim, wholeNetwork, finding{
		fault:     fault,
		closeness: float64(t.carried[slowest]) / float64(t.deadline),
		value:     float64(t.carried[slowest]),
		bound:     float64(t.deadline),
		about:     []int32{t.links[slowest].From, t.links[slowest].To},
		summary: func() string {
			return fmt.Sprintf("%s served within %d of %d executions", words.Count(len(t.links), "link"), t.carried[slowest], t.deadline)
		},
		sheet: func(w worksheet) { w.traffic(t) },
	})
}

func (w worksheet) traffic(t *traffic) {
	turn, bound := "connectors", fmt.Sprintf("4·%d = %d", mostConnectors, t.deadline)
	asked := "from a leader to each neighbour, and between any two members in range"
	if t.claim == transmit {
		turn, bound = "followers", fmt.Sprintf("4Δ = 4·%d = %d", w.Net.MaxDegree, t.deadline)
		asked = "from each follower to its leader"
	}
	w.Notef("A star's token goes round its %s in four executions each, and a star with none takes four too. "+
		"The paper's bound is %s executions.", turn, bound)
	stars := w.Table("leader", "turns", "its "+turn)
	for _, u := range keep(w.Net.Everyone(), w.isLeader) {
		stars.Row(true, w.nodeCell(u), table.Int(w.turns(u)), w.nodesCell(w.borrowers(u)))
	}
	w.Notef("A message must go %s, within 4 executions for each turn of the sender's star. The range is r = %.6g.",
		asked, w.Net.Model.Range)
	lead := w.Lead("from", "to", "in execution", "sender's leader", "its turns", "distance")
	for i, link := range t.links {
		turns, carried := w.turns(link.From), t.carried[i]
		allowed := min(4*turns, t.deadline)
		cells := []table.Cell{
			w.nodeCell(link.From), w.nodeCell(link.To), boundCell(carried, allowed),
			table.Node(w.States[link.From].Leader), table.Int(turns), w.distanceCell(link.From, link.To),
		}
		if carried > 0 {
			lead.Row(carried <= allowed, cells...).Tightness = share(carried, allowed)
			continue
		}
		cells[2] = table.Result(w.hasTime(), w.tense("never ✗", "not yet"))
		w.promiseRow(lead, false, 0, cells...)
	}
}
