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

// pairInRange finds one of some nodes with one of the others in its range, but in another box. Lemma 7's statement allows that.
func (c slotCheck) pairInRange(some, others []int32) (u, v int32, found bool) {
	for _, u := range some {
		for _, v := range c.Net.Neighbours(u) {
			if c.Net.Box(u) != c.Net.Box(v) && among(others)(v) {
				return u, v, true
			}
		}
	}
	return 0, 0, false
}

// noteLeadersInRange says what a winner in range of another leader breaks, and which claim finds it.
func (w worksheet) noteLeadersInRange(winners, leaders []int32) {
	u, v, found := w.pairInRange(winners, leaders)
	if !found {
		return
	}
	broken := "the second half of Lemma 8"
	if among(winners)(v) {
		broken = "the invariant in the proof of Lemma 7, and " + broken
	}
	w.Notef("%d and %d both lead, %s r apart. Their boxes differ, so Inv₁ and the statement of Lemma 7 allow that. "+
		"It breaks %s: the nodes in range of a new leader are followers. The claim %s checks this as Tree-Cutter ends, in round %s.",
		w.label(u), w.label(v), beside(w.ranges(u, v), 1), broken, leadersApart,
		words.Int(w.cutterEnd()))
}

// cutterEnd is the last round of Tree-Cutter in this epoch.
func (c slotCheck) cutterEnd() int64 { return c.Stage.Place(c.Slot, c.endOf(cutterID)).LastRound() }

func (w worksheet) noteNearestCandidate(u int32) {
	var all []int32
	for i := range w.memory.candidates {
		all = append(all, w.memory.candidates[i].node)
	}
	v, found := w.nearestOther(u, all)
	if !found {
		w.Notef("%d is the only potential leader of its phase.", w.label(u))
		return
	}
	w.Notef("No other potential leader is in range of %d. The nearest is %d, at %s, which is %s r away.",
		w.label(u), w.label(v), w.at(v), beside(w.ranges(u, v), 1))
}

// skippedPositions says why each of a candidate's own positions before R is not R.
func (w worksheet) skippedPositions(candidates []int32) {
	if !w.isOver(reportStep) {
		return
	}
	rows := w.Table("u", "skips", "round", "because")
	for _, u := range candidates {
		w.Poll()
		s := w.asCandidate(u)
		for label := range node.Firsts(s.Rivals).All() {
			v, _ := w.Net.Index(label)
			if _, reports := sendOf(w.Phase[reportStep], v); s.R < 0 && (!reports || w.Phase[reportStep].Misses(v, u)) {
				rows.Row(true, w.nodeCell(u), table.Text("all"), table.None, table.Text(fmt.Sprintf("the report of %d never reached it", label)))
			}
		}
		for _, position := range w.checker.setup.Family.Positions(int64(s.Self)) {
			if position == s.R {
				break
			}
			for label := range node.Firsts(s.Rivals).All() {
				v, _ := w.Net.Index(label)
				if !slices.Contains(positionsHeard(w.asCandidate(v), s.Self), sim.Label(position+1)) {
					round := w.Phase[standStep].Round(position)
					rows.Row(true, w.nodeCell(u), table.Int(position+1), table.Round(round), table.Text(w.whyUnheard(u, v, position)))
				}
			}
		}
	}
}

// whyUnheard says why v did not hear u stand at one of u's positions.
func (w worksheet) whyUnheard(u, v int32, position int64) string {
	senders, beta := w.sendersAt(w.Phase[standStep], position), w.Net.Model.Beta
	switch {
	case slices.Contains(senders, v):
		return w.name(v) + " was sending itself"
	case !w.Net.InRange(u, v):
		return w.name(v) + " is out of range"
	case w.Net.Receives(senders, u, v):
		return "a what-if kept it from " + w.name(v)
	}
	return fmt.Sprintf("SINR %s < %v at %d, with interference from %s",
		beside(w.Net.SINR(senders, u, v), beta), beta, w.label(v), w.interferers(senders, sinr.Link{From: u, To: v}))
}
