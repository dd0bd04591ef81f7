package proof

import (
	"sinrdbg/internal/words"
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
		words.Int(w.Stage.Place(w.view.Slot, w.endOf(cutterID)).LastRound()))
}
