package proof

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// childrenStep is Lemma 6: as phase i begins there are i − 1 children, or no two active nodes are in range.
func (s *induction) childrenStep() string {
	// In Wakeup the first phase's nodes turn active only in its first round.
	wasActive := func(u int32) bool { return s.phase == 1 || s.was.isLeader(u) }
	speaks := func(u int32) bool {
		return slices.ContainsFunc(s.Phase, func(x *record.Execution) bool { _, sent := sendOf(x, u); return sent })
	}
	earlier := keep(s.set.nodes, wasActive)
	active := keep(earlier, speaks)
	silenced := keep(earlier, func(u int32) bool { return !s.isLeader(u) })
	pairs, left := s.pairsAmong(active), s.pairsAmong(keep(active, s.isLeader))
	had := int64(len(s.set.nodes) - len(earlier))
	has := had + int64(len(silenced))

	before, broken := s.childrenCell(had, s.phase, pairs)
	after, fault := s.childrenCell(has, s.phase+1, left)
	s.assume(broken)
	rows := s.stepTable("of")
	s.addChange(rows, table.Text("children"), before, s.someChild(pairs, silenced), after, fault == nil)
	for _, u := range silenced {
		s.addChange(rows, s.nodeCell(u), table.Text("active"), s.adoption(u), table.Text("child"), true)
	}
	for _, pair := range left {
		if s.hearEachOther(pair) {
			c := change{what: s.pairName(pair) + " stay active", by: "Claim 1", refused: "they hear each other", nodes: []int32{pair.To, pair.From}}
			s.addChange(rows, s.nodeCell(pair.To), table.Text("active"), c, table.Text("active"), true)
		}
	}
	s.fault, s.Value = cmp.Or(s.fault, fault), float64(len(silenced))

	s.Notef("As phase i begins, at least i − 1 nodes are children, or else no two active nodes are in range, and so all stay leaders.")
	if s.phase == 1 {
		s.Notef("Base case: before phase 1 no node is a child, and none need be.")
	}
	if len(active) < len(earlier) {
		s.Notef("Silenced by a what-if, and so in no pair: %s.", s.names(keep(earlier, func(u int32) bool { return !speaks(u) })))
	}
	s.Notef("Active before: %s. Active after: %s. The range is r = %.6g.", s.names(earlier), s.names(keep(earlier, s.isLeader)), s.Net.Model.Range)
	links := s.Table("active pair in range", "distance", "hear each other")
	for _, pair := range pairs {
		links.Row(true, s.nodesCell([]int32{pair.From, pair.To}), table.Text(s.apart(pair.From, pair.To)), table.Bool(s.hearEachOther(pair)))
	}
	return fmt.Sprintf("Lemma 6's invariant is kept %s: %s", s.span(), s.orNothing(words.Count(len(silenced), "node")+" silenced"))
}

func (s *induction) pairsAmong(active []int32) []sinr.Link {
	p := growerPhase{active: active}
	for _, u := range active {
		p.isActive.add(u)
	}
	return slices.Collect(s.activePairs(&p))
}

// childrenCell holds the count of children to the invariant, as a phase begins.
func (s *induction) childrenCell(children, phase int64, pairs []sinr.Link) (table.Cell, *flaw) {
	cell := table.Int(children)
	switch {
	case children >= phase-1:
		return cell.As(fmt.Sprintf("%d ≥ %d ✓", children, phase-1)), nil
	case pairs == nil:
		return cell.As(fmt.Sprintf("%d, no pair ✓", children)), nil
	}
	text := fmt.Sprintf("phase %d begins with only %d of %d children, and %s active and in range", phase, children, phase-1, s.pairName(pairs[0]))
	return cell.As(fmt.Sprintf("%d < %d ✗", children, phase-1)), flawed(text, pairs[0].From, pairs[0].To)
}

// someChild is the step's use of Lemma 5: while two active nodes are in range, some two hear each other.
func (s *induction) someChild(pairs []sinr.Link, silenced []int32) change {
	if pairs == nil && silenced == nil {
		return unchanged
	}
	c := change{what: fmt.Sprintf("+%d children", len(silenced)), by: "Lemma 5", refused: "no two hear each other", weight: 2}
	if len(silenced) == 1 {
		c.what = "+1 child"
	}
	if i := slices.IndexFunc(pairs, s.hearEachOther); i >= 0 {
		c.because, c.refused = s.pairName(pairs[i])+" hear each other", ""
	} else if pairs != nil {
		c.nodes = []int32{pairs[0].From, pairs[0].To}
	}
	return c
}

func (s *induction) adoption(u int32) change {
	after := s.States[u]
	c := change{round: after.Since, what: fmt.Sprintf("%d joins %d", after.Self, after.Leader), by: "Claim 1", nodes: []int32{u}, weight: 1}
	switch parent, known := s.Net.Index(after.Leader); {
	case !known || after.Leader >= after.Self:
		c.refused = "a parent's label is lower"
	case !s.Net.InRange(u, parent) || !s.hearEachOther(sinr.Link{From: parent, To: u}):
		c.refused = "one misses the other"
	default:
		c.because = fmt.Sprintf("both hear, %d < %d", after.Leader, after.Self)
	}
	return c
}
