package proof

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// judgeDilution is what Theorem 1 promises once few enough nodes send in each box.
func (c slotCheck) judgeDilution(x *record.Execution) {
	if len(x.Sends) == 0 {
		return
	}
	for i, m := range c.margins(x) {
		if m.senders > 0 {
			c.judgeReach(group{int32(i), c.memory.sets[i]}, x, m)
		}
	}
}

func (c slotCheck) judgeReach(set group, x *record.Execution, m margin) {
	if m.links == 0 {
		c.report(dilution, set, nothingToCheck("no sender has a neighbour"))
		return
	}
	f := finding{
		closeness: m.toPass(c.Net.Model.Beta),
		summary:   func() string { return c.describeMargin(m) },
		sheet:     func(w worksheet) { w.dilution(set, x) },
	}
	if !math.IsInf(m.least, 1) {
		f.value, f.about = m.least, []int32{m.link.From, m.link.To}
	}
	if i := slices.IndexFunc(x.Missed, func(l sinr.Link) bool { return c.contains(set, l.From) }); i >= 0 {
		from, to := x.Missed[i].From, x.Missed[i].To
		message, _ := sendOf(x, from)
		text := fmt.Sprintf("%d never reached its neighbour %d in a whole execution", c.label(from), c.label(to))
		f.fault, f.closeness = c.lostMessage(text, message.Kind, from, to), 1
	}
	c.report(dilution, set, f)
}

func (c slotCheck) describeMargin(m margin) string {
	text := "every neighbour reached, by " + words.Count(m.senders, "sender")
	if c.early() {
		text = fmt.Sprintf("so far the SINR has reached β on %d of %s", m.reached, words.Count(m.links, "link"))
	}
	if beta := c.Net.Model.Beta; !math.IsInf(m.least, 1) {
		text += fmt.Sprintf("; the weakest first reception, from %d to %d, has SINR %s against β = %v",
			c.label(m.link.From), c.label(m.link.To), beside(m.least, beta), beta)
	}
	return text
}

// reception is a round in which a link's SINR reached β. The round is 0 if there is none.
type reception struct {
	sinr.Link
	round int64
	ratio float64
}

func (w worksheet) firstReceptions(x *record.Execution, u int32) (all []reception) {
	for _, v := range w.Net.Neighbours(u) {
		all = append(all, reception{Link: sinr.Link{From: u, To: v}})
	}
	isOpen := func(r reception) bool { return r.round == 0 && !x.Misses(r.From, r.To) }
	for _, position := range w.checker.setup.Family.Positions(int64(w.label(u))) {
		if x.Round(position) > w.Round || !slices.ContainsFunc(all, isOpen) {
			break
		}
		senders := w.sendersAt(x, position)
		for i, r := range all {
			if isOpen(r) && !slices.Contains(senders, r.To) && w.Net.Receives(senders, u, r.To) {
				all[i].round, all[i].ratio = x.Round(position), w.Net.SINR(senders, u, r.To)
			}
		}
	}
	return all
}

// weakestCopy is the reception with the least SINR so far, whether or not it was a link's first.
func (w worksheet) weakestCopy(set group, x *record.Execution) (weakest reception) {
	for block := range w.checker.setup.Family.Blocks {
		w.eachPosition(x, block, nil, func(position int64, senders []int32) {
			for _, u := range keep(senders, func(u int32) bool { return w.contains(set, u) }) {
				for _, v := range w.Net.Neighbours(u) {
					if slices.Contains(senders, v) || x.Misses(u, v) {
						continue
					}
					if ratio := w.Net.SINR(senders, u, v); ratio >= w.Net.Model.Beta && (weakest.round == 0 || ratio < weakest.ratio) {
						weakest = reception{Link: sinr.Link{From: u, To: v}, round: x.Round(position), ratio: ratio}
					}
				}
			}
		})
	}
	return weakest
}

func (w worksheet) dilution(set group, x *record.Execution) {
	lead := w.Lead("sender", "reached", "least SINR", "at", "in round")
	w.Notef("A neighbour counts as reached in the first round in which its SINR is at least β. Later copies decide nothing.")
	if copied := w.weakestCopy(set, x); copied.round > 0 {
		w.Notef("Of all copies, the weakest to reach β is from %d to %d in round %s, with SINR %s.",
			w.label(copied.From), w.label(copied.To), words.Int(copied.round), beside(copied.ratio, w.Net.Model.Beta))
	}
	senders := w.Table("sender", "message", "neighbours", "missed")
	weaker := func(a, b reception) int { return cmp.Compare(a.ratio, b.ratio) }
	var all []reception
	for _, send := range x.Sends {
		if u := send.Node; w.contains(set, u) {
			w.Poll()
			own, lost := w.firstReceptions(x, u), missedBy(x, u)
			all = append(all, own...)
			slices.SortStableFunc(own, weaker)
			w.senderRow(lead, u, own, lost == nil)
			senders.Row(lost == nil, w.nodeCell(u), table.Text(send.Message.Kind.Name), w.nodesCell(w.Net.Neighbours(u)), w.nodesCell(lost))
		}
	}
	slices.SortStableFunc(all, weaker)
	var links []sinr.Link
	for _, r := range all {
		if r.round > 0 || !w.early() {
			links = append(links, r.Link)
		}
	}
	w.receptions(x, links)
}

// senderRow is given a sender's links with the weakest first.
func (w worksheet) senderRow(lead *claims.Section, u int32, links []reception, holds bool) {
	reached := slices.DeleteFunc(slices.Clone(links), func(r reception) bool { return r.round == 0 })
	count := table.Int(len(reached)).As(fmt.Sprintf("%d of %d", len(reached), len(links)))
	if len(reached) == 0 {
		lead.Row(holds, w.nodeCell(u), count, table.None, table.None, table.None)
		return
	}
	r, beta := reached[0], w.Net.Model.Beta
	lead.Row(holds, w.nodeCell(u), count, table.Real(r.ratio).As(beside(r.ratio, beta)), w.nodeCell(r.To), table.Round(r.round)).
		Tightness = beta / r.ratio
}
