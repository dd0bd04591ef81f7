package proof

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
)

// progressStep is one phase of the count in the proof of Lemma 11.
func (s *induction) progressStep() string {
	r, rows := s.recordOf(s.set), s.stepTable("of")
	events := 0
	// add shows one progress event of a node, given the phases of all its events of that sort.
	add := func(u int32, sort string, phases [][]int64, c change) {
		i, _ := slices.BinarySearch(s.set.nodes, u)
		has := len(phases[i])
		had := has - len(slices.DeleteFunc(slices.Clone(phases[i]), func(phase int64) bool { return phase != s.phase }))
		if has > mostReceipts {
			c.by, c.refused = "Lemma 11", fmt.Sprintf("more than %d times", mostReceipts)
		}
		c.nodes, c.weight = []int32{u}, float64(has)
		s.addChange(rows, s.nodeCell(u), table.Int(had).As(fmt.Sprint(sort, " ", had)), c, table.Int(has).As(atMost(has, mostReceipts)), true)
		events++
	}
	moved := 0
	for _, h := range s.handovers() {
		switch {
		case h.round == 0:
			what := fmt.Sprintf("%d passes a token to %d", s.label(h.from), h.target)
			c := change{what: what, by: "Lemma 9", refused: "it never arrives", nodes: []int32{h.from}}
			s.addChange(rows, s.nodeCell(h.from), table.Cell{}, c, table.Cell{}, true)
			continue
		case goesDown(s.States[h.from], s.label(h.owner), h.target):
			add(h.to, "got", r.receipts, s.receipt(h))
		default:
			add(h.from, "gave", r.returns, s.giveBack(h))
		}
		moved++
	}
	for _, u := range keep(s.set.nodes, s.creates) {
		add(u, "got", r.receipts, change{round: s.Round, what: s.name(u) + " creates one", by: "case 4", because: "a new leader"})
	}
	s.addNeutral(rows, moved, events)
	s.Value, s.Bound = float64(len(r.receipts[r.busiest()])), mostReceipts
	s.Notef("A progress event is a node getting a token, or giving one back. A node gets one at most %d times, in the proof's four cases: "+
		"1, while neutral, from its old parent; 2, as a follower, from its old parent; 3, from a leader that is not that parent; "+
		"4, by creating one. It gives back no more. So there are at most 8n = %d events, and each phase that leaves a node neutral has one.",
		mostReceipts, s.Part.Phases)
	if s.phase == 1 {
		s.Notef("Base case: each root has got one token, by creating it, and no other node any. The roots are %s.",
			s.names(keep(s.set.nodes, s.was.isLeader)))
	}
	s.Notef("Up to the end of this phase:")
	s.receipts(s.Table(receiptColumns...), s.set, r)
	return fmt.Sprintf("Lemma 11's count is kept %s: %s", s.span(), s.orNothing(words.Count(events, "progress event")))
}

// addNeutral adds the row that asks for progress for as long as a node is neutral.
func (s *induction) addNeutral(rows *claims.Section, moved, events int) {
	neutralIn := func(c slotCheck) []int32 {
		return keep(s.set.nodes, func(u int32) bool { return c.States[u].Type == node.Neutral })
	}
	before, after := neutralIn(s.was), neutralIn(s.slotCheck)
	c := change{what: words.Count(events, "progress event"), by: "Lemma 11", because: "at least 1", weight: mostReceipts + 1}
	switch {
	case after == nil:
		c.because = "none is needed"
	case moved == 0:
		c.refused, c.nodes = fmt.Sprintf("%d waits, and no token moves", s.label(after[0])), after[:1]
	case s.EndsPart():
		c.refused, c.nodes = fmt.Sprintf("%d ends neutral", s.label(after[0])), after[:1]
	}
	s.addChange(rows, table.Text("neutral"), table.Int(len(before)), c, table.Int(len(after)), true)
}

// receipt finds which of the proof's cases covers a token from above.
func (s *induction) receipt(h handover) change {
	c := change{round: h.round, what: fmt.Sprintf("%d gets one from %d", h.target, s.label(h.from))}
	switch to, from := s.States[h.to], s.label(h.from); {
	case from == to.OldParent && to.Type == node.Neutral:
		c.by, c.because = "case 1", "neutral, old parent"
	case from == to.OldParent && to.Type == node.Follower:
		c.by, c.because = "case 2", "follower, old parent"
	case from == to.Leader && to.Type == node.Follower:
		c.by, c.because = "case 3", "from its leader"
	default:
		c.by, c.refused = "Lemma 11", "none of its four cases"
	}
	return c
}

// giveBack checks that a token goes up to a node from which it can have come.
func (s *induction) giveBack(h handover) change {
	c := change{round: h.round, what: fmt.Sprintf("%d returns one to %d", s.label(h.from), h.target), by: "Lemma 11"}
	switch from := s.States[h.from]; h.target {
	case from.OldParent:
		c.because = "to its old parent"
	case from.Leader:
		c.because = "to its leader"
	default:
		c.refused = "that is no parent of it"
	}
	return c
}
