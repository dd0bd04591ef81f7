package proof

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// epochStep is Lemmas 2 and 4, which take a set's frontier nodes to inner ones over one epoch.
func (s *induction) epochStep() string {
	e, rows := s.epochOf(s.set), s.stepTable("of")
	first := e.start.Round(0)
	var sleepers []int32
	for _, u := range e.frontier {
		sleepers = append(sleepers, s.asleepAt(u, first)...)
	}
	sleepers = slices.Compact(slices.Sorted(slices.Values(sleepers)))
	wakers := s.WokenBy()
	for _, v := range sleepers {
		after := "awake ✓"
		if s.asleep(v) {
			after = "asleep ✗"
		}
		s.addChange(rows, s.nodeCell(v), table.Text("asleep"), s.waking(v, wakers[v]), table.Text(after), !s.asleep(v))
	}
	inner := 0
	for _, u := range e.frontier {
		c, after := s.turningInner(e, u), "frontier ✗"
		if c.refused == "" {
			after = "inner ✓"
			inner++
		}
		s.addChange(rows, s.nodeCell(u), table.Text("frontier"), c, table.Text(after), true)
	}
	s.addChange(rows, table.Text("frontier"), table.Int(len(e.frontier)), s.transmissions(), table.Int(len(e.frontier)-inner), true)
	s.fault = cmp.Or(s.sleeperFlaw(e), s.fault)
	s.Value, s.Bound = float64(len(e.nodes)), float64(e.estimate())

	s.Notef("The epoch runs from round %s to %s. Its set is {%s}, with %d on the frontier and %d inner, so it is %s.",
		words.Int(first), words.Int(s.Round), s.names(e.nodes), len(e.frontier), len(e.nodes)-len(e.frontier), e.describe())
	s.Notef("Lemma 2: a set of at most 2^i nodes wakes every neighbour, within r = %.6g. "+
		"Lemma 4: if it also has more than 2^(i−1), the proof counts its frontier nodes as made inner.", s.Net.Model.Range)
	near := s.Table("frontier node", "neighbour asleep at the start", "distance")
	for _, u := range e.frontier {
		for _, v := range s.asleepAt(u, first) {
			near.Row(true, s.nodeCell(u), s.nodeCell(v), s.distanceCell(u, v))
		}
	}
	if sleepers == nil {
		return "no neighbour of the set was asleep, so nothing changes"
	}
	return fmt.Sprintf("%s woke, and %s became inner", words.Count(len(sleepers), "neighbour"), words.Count(inner, "frontier node"))
}

// fits compares the set with the slot's estimate, which is the hypothesis of Lemma 2.
func (s *induction) fits() string {
	if s.oversized(s.set) {
		return fmt.Sprintf("not promised, %d > %d", len(s.set.nodes), s.estimate())
	}
	return fmt.Sprintf("%d ≤ %d", len(s.set.nodes), s.estimate())
}

func (s *induction) waking(v, waker int32) change {
	if s.asleep(v) {
		return change{what: s.name(v) + " sleeps on", by: "Lemma 2", refused: "it has a neighbour in the set", nodes: []int32{v}}
	}
	c := change{round: s.Woke[v], what: "a what-if wakes " + s.name(v), nodes: []int32{v}, weight: 2}
	if waker < 0 {
		return c
	}
	c.what = fmt.Sprintf("%d wakes %d", s.label(waker), s.label(v))
	switch slot := int((c.round - 1) % s.Stage.Stride() / s.Stage.Width); {
	case slot != s.view.Slot:
		c.by, c.because = fmt.Sprint("slot ", slot+1), "it was sooner"
	case !slices.Contains(s.set.nodes, waker):
		c.by, c.because = "another set", "it was sooner"
	default:
		c.by, c.because = "Lemma 2", s.fits()
	}
	return c
}

func (s *induction) turningInner(e epoch, u int32) change {
	c := change{what: s.name(u) + " turns inner", by: "Lemma 2", because: s.fits(), nodes: []int32{u}, weight: 1}
	if e.grade() != ungraded {
		c.by, c.because = "Lemma 4", fmt.Sprintf("%d < %s", e.estimate()/2, s.fits())
	}
	if left := keep(s.Net.Neighbours(u), s.asleep); left != nil {
		c.what, c.refused = s.name(u)+" stays on it", "asleep: "+s.names(left)
		return c
	}
	for _, v := range s.Net.Neighbours(u) {
		c.round = max(c.round, s.Woke[v])
	}
	return c
}

// transmissions is what the proof of Lemma 2 rests on: each node of the set is heard by all its neighbours.
func (s *induction) transmissions() change {
	heard := keep(s.set.nodes, s.memory.reached.has)
	c := change{what: fmt.Sprintf("%d of %d transmit", len(heard), len(s.set.nodes)), by: "Theorem 5", because: "all are heard", weight: 3}
	if unheard := keep(s.set.nodes, func(u int32) bool { return !s.memory.reached.has(u) }); unheard != nil {
		c.refused, c.nodes = "not "+s.names(unheard), unheard
	}
	return c
}
