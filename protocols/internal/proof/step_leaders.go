package proof

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
)

// boxChanges lists a step's changes by the box in which they happen.
type boxChanges map[sinr.Box][]change

func (b boxChanges) add(box sinr.Box, c change) { b[box] = append(b[box], c) }

// inBoxes sorts nodes, which may repeat, into their boxes.
func (c slotCheck) inBoxes(nodes []int32) map[sinr.Box][]int32 {
	boxes := map[sinr.Box][]int32{}
	for _, u := range nodes {
		boxes[c.Net.Box(u)] = append(boxes[c.Net.Box(u)], u)
	}
	return boxes
}

// complete gives a row to each box that holds something but has no change, and returns all the boxes in order.
func (b boxChanges) complete(contents ...map[sinr.Box][]int32) (boxes []sinr.Box) {
	for _, content := range contents {
		for box := range content {
			if b[box] == nil {
				b.add(box, unchanged)
			}
		}
	}
	for box := range b {
		boxes = append(boxes, box)
	}
	slices.SortFunc(boxes, func(p, q sinr.Box) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	return boxes
}

// assumeInvariants checks the hypothesis of Lemmas 8 and 10: both invariants hold as the phase begins.
func (s *induction) assumeInvariants() {
	leaders, holders := s.was.fullestBox(keep(s.set.nodes, s.was.isLeader)), s.was.fullestBox(holdersOf(s.was.allTokens(s.set)))
	bound := s.tokenBound().tokens
	s.assume(s.was.crowding(leaders, 1, "leaders", "type"))
	s.assume(s.was.crowding(holders, bound, "tokens", "tokens"))
	source := "Hypothesis, as phase " + words.Int(s.phase) + " begins"
	if s.phase == 1 {
		source = "Base case, by Theorem 3, where each root has one token"
	}
	s.Notef("%s: the most leaders in a box are %s (Inv₁), and the most tokens %s (Inv₂).",
		source, atMost(len(leaders), 1), atMost(len(holders), bound))
}

// leadersStep is Lemma 8, which takes Inv₁ over one phase.
func (s *induction) leadersStep() string {
	s.assumeInvariants()
	earlier, later := keep(s.set.nodes, s.was.isLeader), keep(s.set.nodes, s.isLeader)
	before, after, changes := s.was.inBoxes(earlier), s.inBoxes(later), s.roleChanges()
	s.addMoves(changes, earlier)
	rows := s.stepTable("box")
	for _, box := range changes.complete(before, after) {
		enough := len(after[box]) <= 1
		for _, c := range changes[box] {
			s.addChange(rows, table.Box(box), s.leadersCell(before[box], ""), c, s.leadersCell(after[box], " "+tick(enough)), enough)
		}
		if after[box] != nil {
			s.PerBox = append(s.PerBox, claims.BoxCount{Box: box, Count: len(after[box]), Bound: 1})
		}
	}
	fullest := s.fullestBox(later)
	s.Value, s.Bound = float64(len(fullest)), 1
	s.fault = cmp.Or(s.crowding(fullest, 1, "leaders", "type"), s.fault)
	if s.fault != nil && len(fullest) <= 1 {
		s.fault.text += "; the proof fails, though Inv₁ itself is kept"
		if _, _, found := s.pairInRange(keep(later, s.wins), later); found {
			s.fault.text += fmt.Sprintf(", and %s finds leaders in range in round %s", leadersApart, words.Int(s.cutterEnd()))
		}
	}
	s.noteLeadersInRange(keep(later, s.wins), later)
	s.Notef("Before and after name a box's leaders. Lemma 7: each potential leader wins, or follows a winner in range. " +
		"Lemma 8: a winner is alone in its box and out of range of other leaders, and no node in range of a new leader stays neutral.")
	nearest := s.Table("winner", "nearest other leader", "distance")
	for _, u := range keep(later, s.wins) {
		if v, found := s.nearestOther(u, later); found {
			nearest.Row(true, s.nodeCell(u), s.nodeCell(v), table.Real(s.ranges(u, v)).As(s.apart(u, v)))
		}
	}
	s.positions(slices.Concat(later, s.changed))
	return fmt.Sprintf("Inv₁ is kept %s: %s", s.span(), s.orNothing(words.Count(len(keep(later, s.wins)), "new leader")))
}

func (s *induction) leadersCell(leaders []int32, mark string) table.Cell {
	if leaders == nil {
		return table.Nodes(nil).As("none" + mark)
	}
	return s.nodesCell(leaders).As(s.names(leaders) + mark)
}

func (s *induction) wins(u int32) bool { return s.isLeader(u) && !s.was.isLeader(u) }

func (s *induction) roleChanges() boxChanges {
	changes := boxChanges{}
	for _, u := range s.set.nodes {
		s.Poll()
		box, before, after := s.Net.Box(u), s.was.States[u], s.States[u]
		switch {
		case s.wins(u):
			changes.add(box, s.win(u))
		case before.Type != node.Neutral && after.Type != before.Type:
			what := fmt.Sprintf("%s %d turns %s", before.Type, after.Self, after.Type)
			changes.add(box, change{what: what, by: "Lemma 11", refused: "a role is for good", nodes: []int32{u}})
		case before.Candidate:
			changes.add(box, s.defeat(u))
		case before.Type == node.Neutral && after.Type == node.Follower:
			changes.add(box, s.following(u, "Lemma 8", "follows"))
		case after.Type == node.Neutral:
			if near := s.leadersInRange(u, func(v int32) bool { return s.phase == 1 || s.wins(v) }); near != nil {
				changes.add(box, change{what: s.name(u) + " stays neutral", by: "Lemma 8",
					refused: fmt.Sprintf("new leader %d is in range", s.label(near[0])), nodes: []int32{u, near[0]}})
			}
		}
	}
	return changes
}

func (s *induction) leadersInRange(u int32, test func(int32) bool) []int32 {
	return keep(s.Net.Neighbours(u), func(v int32) bool {
		_, inSet := slices.BinarySearch(s.set.nodes, v)
		return inSet && s.isLeader(v) && test(v)
	})
}

func (s *induction) win(u int32) change {
	c := change{round: s.States[u].Since, what: s.name(u) + " wins", by: "Lemma 8", because: "no leader in range", nodes: []int32{u}, weight: 3}
	others := s.leadersInRange(u, anyNode)
	winnersInBox := keep(others, func(v int32) bool { return s.wins(v) && s.Net.Box(v) == s.Net.Box(u) })
	_, announced := sendOf(s.Phase[announceStep], u)
	switch {
	case !s.was.States[u].Candidate:
		c.by, c.refused = "Lemma 7", "it was no potential leader"
	case winnersInBox != nil:
		c.by, c.refused = "Lemma 7", fmt.Sprintf("so does %d, in its box", s.label(winnersInBox[0]))
	case others != nil && s.wins(others[0]):
		c.refused = fmt.Sprintf("so does %d, in range", s.label(others[0]))
	case others != nil:
		c.refused = fmt.Sprintf("leader %d is in range", s.label(others[0]))
	case !announced:
		c.refused = "it never says so"
	}
	return c
}

// defeat is the change of a potential leader that does not win.
func (s *induction) defeat(u int32) change {
	if after := s.States[u]; after.Type == node.Neutral || after.Since > s.Phase[claimStep].LastRound() {
		return change{what: s.name(u) + " stands", by: "Lemma 7", refused: "it is left undecided", nodes: []int32{u}}
	}
	c := s.following(u, "Lemma 7", "loses to")
	c.weight = 2
	return c
}

func (s *induction) following(u int32, by, verb string) change {
	after := s.States[u]
	c := change{round: after.Since, what: fmt.Sprintf("%d %s %d", after.Self, verb, after.Leader), by: by, nodes: []int32{u}, weight: 1}
	switch leader, known := s.Net.Index(after.Leader); {
	case !known || !slices.Contains(s.leadersInRange(u, anyNode), leader):
		c.refused = "that is no leader in range"
	default:
		c.because = "a leader at " + s.apart(u, leader)
	}
	return c
}

// addMoves adds the nodes that a what-if has put in another box.
func (s *induction) addMoves(changes boxChanges, nodes []int32) {
	for _, u := range nodes {
		if from, to := s.was.Net.Box(u), s.Net.Box(u); from != to {
			c := change{what: fmt.Sprintf("%d is moved from %v to %v", s.label(u), from, to), by: "the model", refused: "nodes stay put", nodes: []int32{u}}
			changes.add(from, c)
			changes.add(to, c)
		}
	}
}
