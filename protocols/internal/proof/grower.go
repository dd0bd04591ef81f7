package proof

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
)

// growerPhase is what happened in one phase of Tree-Grower, within one set.
type growerPhase struct {
	// active lists the phase's senders. One that a what-if silences throughout takes no part.
	active   []int32
	isActive bitset
	// closest is the closest pair of active nodes in range, and talking the closest that hear each other.
	closest, talking     sinr.Link
	anyClose, anyTalking bool
}

func (c slotCheck) judgeGrowerPhase(set group) {
	var p growerPhase
	for _, x := range c.Phase {
		c.Poll()
		for _, send := range x.Sends {
			if !p.isActive.has(send.Node) && c.contains(set, send.Node) {
				p.active = append(p.active, send.Node)
				p.isActive.add(send.Node)
			}
		}
	}
	if len(c.Phase) == 0 {
		p.active = keep(set.nodes, c.isLeader)
		for _, u := range p.active {
			p.isActive.add(u)
		}
	}
	slices.Sort(p.active)
	least, leastTalking := math.Inf(1), math.Inf(1)
	for pair := range c.activePairs(&p) {
		distance := c.Net.Points[pair.From].SquaredDistance(c.Net.Points[pair.To])
		if distance < least {
			least, p.closest, p.anyClose = distance, pair, true
		}
		if distance < leastTalking && c.hearEachOther(pair) {
			leastTalking, p.talking, p.anyTalking = distance, pair, true
		}
	}
	if !p.anyClose {
		c.report(closestPair, set, nothingToCheck("no two active nodes are in range"))
		c.report(growerProgress, set, nothingToCheck("no two active nodes are in range"))
		return
	}
	if c.early() {
		c.showPairs(set, &p)
		return
	}
	c.judgeSomePair(set, &p)
	c.judgeProgress(set, &p)
}

// activePairs yields each pair of active nodes in range once, with the lower label first.
func (c slotCheck) activePairs(p *growerPhase) iter.Seq[sinr.Link] {
	return func(yield func(sinr.Link) bool) {
		for _, u := range p.active {
			c.Poll()
			for _, v := range c.Net.Neighbours(u) {
				if v > u && p.isActive.has(v) && !yield(sinr.Link{From: u, To: v}) {
					return
				}
			}
		}
	}
}

// hearEachOther is the paper's bidirectional communication, in every execution of the phase.
func (c slotCheck) hearEachOther(pair sinr.Link) bool {
	if !c.isOver(0) {
		return len(c.Phase) > 0 && c.States[pair.From].Heard.Has(c.label(pair.To)) && c.States[pair.To].Heard.Has(c.label(pair.From))
	}
	return c.sentLabel(pair.From) && c.sentLabel(pair.To) && !slices.ContainsFunc(c.Phase, func(x *record.Execution) bool {
		return x.Misses(pair.From, pair.To) || x.Misses(pair.To, pair.From)
	})
}

// sentLabel reports whether a node spoke in the phase's first execution, without which no link to it is known.
func (c slotCheck) sentLabel(u int32) bool {
	_, sent := sendOf(c.Phase[0], u)
	return sent
}

func (c slotCheck) pairName(pair sinr.Link) string {
	return fmt.Sprintf("%d and %d", c.label(pair.From), c.label(pair.To))
}

// showPairs is Lemmas 5 and 6 within a phase. Nobody becomes a child before its end.
func (c slotCheck) showPairs(set group, p *growerPhase) {
	pairs, talking := slices.Collect(c.activePairs(p)), 0
	for _, pair := range pairs {
		if c.hearEachOther(pair) {
			talking++
		}
	}
	f := finding{
		about: p.active,
		summary: func() string {
			return fmt.Sprintf("%s; of %s in range, %d %s heard each other so far",
				words.Count(len(p.active), "active node"), words.Count(len(pairs), "pair"), talking, words.Agree(talking, "has", "have"))
		},
		sheet: func(w worksheet) {
			lead := w.Lead("u", "v", "distance", "hear each other")
			for _, pair := range pairs {
				talk := notYet
				if w.hearEachOther(pair) {
					talk = table.Text("so far")
				} else if w.isOver(0) {
					talk = table.Text("no")
				}
				lead.Row(true, w.nodeCell(pair.From), w.nodeCell(pair.To), w.distanceCell(pair.From, pair.To), talk).
					Tightness = -w.ranges(pair.From, pair.To)
			}
			w.Notef("By the end of the phase some pair must hear each other, and of each such pair one must become a child.")
		},
	}
	c.report(closestPair, set, f)
	f.value, f.bound = float64(c.Place.Phase+1), float64(c.Part.Phases)
	c.report(growerProgress, set, f)
}

// judgeSomePair is Lemma 5. Its proof uses the closest pair, but any pair will do.
func (c slotCheck) judgeSomePair(set group, p *growerPhase) {
	f := finding{sheet: func(w worksheet) { w.somePair(p) }}
	if !p.anyTalking {
		from, to := p.closest.From, p.closest.To
		if c.Phase[0].Misses(to, from) || !c.sentLabel(to) {
			from, to = to, from
		}
		text := fmt.Sprintf("no two active nodes heard each other, not even the closest, %s", c.pairName(p.closest))
		f.fault = c.lostMessage(text, node.LabelMessage, from, to)
		c.report(closestPair, set, f)
		return
	}
	f.closeness = c.ranges(p.talking.From, p.talking.To)
	f.value = f.closeness
	f.about = []int32{p.talking.From, p.talking.To}
	f.summary = func() string {
		text := fmt.Sprintf("%s heard each other, at %.2f r", c.pairName(p.talking), c.ranges(p.talking.From, p.talking.To))
		if p.talking != p.closest {
			text += fmt.Sprintf("; the closest pair, %s, did not", c.pairName(p.closest))
		}
		return text
	}
	c.report(closestPair, set, f)
}

func (w worksheet) somePair(p *growerPhase) {
	pairs := slices.Collect(w.activePairs(p))
	w.Notef("Phase %d has %s, with %s in range. One pair that hears each other is enough.",
		w.view.Place.Phase+1, words.Count(len(p.active), "active node"), words.Count(len(pairs), "pair"))
	if p.anyTalking {
		pairs = slices.Compact([]sinr.Link{p.closest, p.talking})
		w.Notef("The closest pair is %s, and the closest that hears each other is %s.", w.pairName(p.closest), w.pairName(p.talking))
	}
	lead := w.Lead("u", "v", "distance", "hear each other")
	var links []sinr.Link
	for _, pair := range pairs {
		talk := table.Text("no")
		if talks := w.hearEachOther(pair); talks || !p.anyTalking {
			talk = tickCell(talks)
		}
		lead.Row(p.anyTalking, w.nodeCell(pair.From), w.nodeCell(pair.To), w.distanceCell(pair.From, pair.To), talk).
			Tightness = -w.ranges(pair.From, pair.To)
		if w.sentLabel(pair.From) && w.sentLabel(pair.To) {
			links = append(links, pair, sinr.Link{From: pair.To, To: pair.From})
		}
	}
	if mute := keep(p.active, func(u int32) bool { return !w.sentLabel(u) }); mute != nil {
		w.Table("active, but sent no label").Row(p.anyTalking, w.nodesCell(mute))
	}
	if links == nil {
		return
	}
	// The four executions have the same senders, so they differ only through a what-if.
	worst := slices.MaxFunc(w.Phase, func(a, b *record.Execution) int { return len(a.Missed) - len(b.Missed) })
	w.receptions(worst, links)
}

// judgeProgress is Claim 1 for every pair that hears each other, and the step of Lemma 6 that rests on it.
func (c slotCheck) judgeProgress(set group, p *growerPhase) {
	phase := c.Place.Phase + 1
	silenced := keep(p.active, func(u int32) bool { return !c.isLeader(u) })
	f := finding{
		closeness: float64(phase) / float64(c.Part.Phases),
		value:     float64(phase),
		bound:     float64(c.Part.Phases),
		about:     silenced,
		summary: func() string {
			return fmt.Sprintf("phase %d of %d silenced %s", phase, c.Part.Phases, words.Count(len(silenced), "node"))
		},
		sheet: func(w worksheet) { w.progress(p, silenced) },
	}
	for pair := range c.activePairs(p) {
		if c.isLeader(pair.From) && c.isLeader(pair.To) && c.hearEachOther(pair) {
			text := fmt.Sprintf("%s heard each other in phase %d, and neither became a child", c.pairName(pair), phase)
			f.fault = badEdge(text, pair.To, pair.From).in(c.label(pair.To), "type").despite(node.Offer, c.label(pair.From))
			break
		}
	}
	if len(silenced) == 0 {
		text := fmt.Sprintf("phase %d silenced nobody, though %s are active and in range", phase, c.pairName(p.closest))
		f.fault = c.lostMessage(text, node.Offer, p.closest.From, p.closest.To)
	}
	measure(c, set, growerPhases, phase, c.Part.Phases)
	c.report(growerProgress, set, f)
}

func (w worksheet) progress(p *growerPhase, silenced []int32) {
	outcome := func(u int32) string {
		if w.isLeader(u) {
			return "active"
		}
		return "child of " + number(w.States[u].Leader)
	}
	w.Notef("These pairs were active and within r = %.6g in phase %d. For any reception, use why heard.", w.Net.Model.Range, w.view.Place.Phase+1)
	rows := w.Lead("u", "v", "hear each other", "one is a child", "u afterwards", "v afterwards", "distance")
	for pair := range w.activePairs(p) {
		u, v := pair.From, pair.To
		talk, holds, check := "no", true, "not asked"
		if w.hearEachOther(pair) {
			holds = !w.isLeader(u) || !w.isLeader(v)
			talk, check = "yes", tick(holds)
		}
		rows.Row(holds, w.nodeCell(u), w.nodeCell(v), table.Text(talk), table.Text(check), table.Text(outcome(u)), table.Text(outcome(v)), w.distanceCell(u, v)).
			Tightness = -w.ranges(u, v)
	}
	count := len(silenced)
	w.Table("Lemma 6 needs", "silenced", "which are").Row(count > 0, table.Text("at least 1"), table.Text(number(count)+" "+tick(count > 0)), w.nodesCell(silenced))
}
