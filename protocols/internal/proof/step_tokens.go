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
	"sinrdbg/sim"
)

// allTokens reads the states themselves, and so serves for earlier ones too.
func (c slotCheck) allTokens(set group) (tokens []token) {
	for _, u := range set.nodes {
		tokens = c.appendTokens(tokens, u)
	}
	return tokens
}

func holdersOf(tokens []token) (holders []int32) {
	for _, t := range tokens {
		holders = append(holders, t.at)
	}
	return holders
}

// handover is a token that is sent in a phase of Tree-Cutter.
type handover struct {
	owner, from int32
	target      sim.Label
	// to and round are set if it arrives.
	to    int32
	round int64
}

func (s *induction) handovers() (all []handover) {
	for _, send := range s.Phase[passStep].Sends {
		if !s.contains(s.set, send.Node) {
			continue
		}
		for owner, target := range node.Pairs(send.Message.List) {
			h := handover{from: send.Node, target: target, round: s.arrival(owner, s.label(send.Node), target)}
			h.owner, _ = s.Net.Index(owner)
			h.to, _ = s.Net.Index(target)
			all = append(all, h)
		}
	}
	return all
}

// creates reports whether a node ends the phase of its election with a token of its own.
func (s *induction) creates(u int32) bool { return s.wins(u) && holdsTokenOf(s.States[u], s.label(u)) }

// tokensStep is Lemma 10, which takes Inv₂ over one phase.
func (s *induction) tokensStep() string {
	s.assumeInvariants()
	earlier, later := s.was.allTokens(s.set), s.allTokens(s.set)
	before, after := s.was.inBoxes(holdersOf(earlier)), s.inBoxes(holdersOf(later))
	passed, created := s.handovers(), keep(s.set.nodes, s.creates)
	changes, gains := s.tokenChanges(passed, created)
	s.addMoves(changes, holdersOf(earlier))
	bound, rows := s.tokenBound().tokens, s.stepTable("box")
	var crowded *flaw
	for _, box := range changes.complete(before, after) {
		had, has, near := len(before[box]), len(after[box]), len(s.leadersNear(s.set, box))
		if stray := has - had - gains[box]; stray != 0 {
			changes.add(box, change{what: fmt.Sprintf("%+d in box %v", stray, box), by: "Lemma 10", refused: "neither passed nor created",
				nodes: slices.Concat(after[box], before[box])})
		}
		allowed := min(bound, near)
		crowded = cmp.Or(crowded, s.crowding(after[box], allowed, fmt.Sprintf("tokens where %d may be", allowed), "tokens"))
		for _, c := range changes[box] {
			if c.what != unchanged.what {
				c.weight = 1 + float64(has)
			}
			s.addChange(rows, table.Box(box), table.Int(had), c, table.Int(has).As(atMost(has, allowed)), has <= allowed)
		}
		if has <= near {
			allowed = bound
		}
		if has > 0 {
			s.PerBox = append(s.PerBox, claims.BoxCount{Box: box, Count: has, Bound: allowed})
		}
	}
	s.fault = cmp.Or(crowded, s.fault)
	s.Value, s.Bound = float64(len(s.fullestBox(holdersOf(later)))), float64(bound)
	s.Notef("Before and after count a box's tokens, and \"◆2: 9 → 4\" is the token of 2 going from 9 to 4. "+
		"Lemma 9: a pass arrives, within two hops and 2r of the token's owner. "+
		"Lemma 8: a box gains at most one leader, and so one new token. So a box has no more tokens than leaders within 2r, "+
		"which is the bound shown, and by Inv₁ those are at most %d.", bound)
	s.tokenPlaces(changes.complete(), before, after)
	s.positions(slices.Concat(keep(s.set.nodes, s.isLeader), holdersOf(earlier), holdersOf(later)))
	return fmt.Sprintf("Inv₂ is kept %s, with the most tokens in a box %d before and %v after, of %d allowed: %s",
		s.span(), len(s.was.fullestBox(holdersOf(earlier))), s.Value, bound,
		s.orNothing(fmt.Sprintf("%s passed, %d created", words.Count(len(passed), "token"), len(created))))
}

// tokenChanges also adds up what each box gains by them.
func (s *induction) tokenChanges(passed []handover, created []int32) (boxChanges, map[sinr.Box]int) {
	changes, gains := boxChanges{}, map[sinr.Box]int{}
	add := func(u int32, gain int, c change) {
		c.what = [...]string{"−1 ", "±0 ", "+1 "}[gain+1] + c.what
		changes.add(s.Net.Box(u), c)
		gains[s.Net.Box(u)] += gain
	}
	for _, h := range passed {
		c := change{round: h.round, what: fmt.Sprintf("◆%d: %d → %d", s.label(h.owner), s.label(h.from), h.target), nodes: []int32{h.from}}
		switch {
		case h.round == 0:
			c.by, c.refused = "Lemma 9", "it never arrives"
			// A sender that has crashed keeps what it was passing.
			add(h.from, min(s.States[h.from].Passing.Len(), 1)-1, c)
		case s.Net.Box(h.from) == s.Net.Box(h.to):
			add(h.to, 0, s.withinTwoHops(c, h))
		default:
			add(h.to, +1, s.withinTwoHops(c, h))
			add(h.from, -1, c)
		}
	}
	winners := s.inBoxes(keep(s.set.nodes, s.wins))
	for _, u := range created {
		c := change{round: s.Round, what: s.name(u) + " creates one", by: "Lemma 8", because: "the box's one winner", nodes: []int32{u}}
		if inBox := winners[s.Net.Box(u)]; len(inBox) > 1 {
			c.refused = s.sentenceOf(inBox) + " win in one box"
		}
		add(u, +1, c)
	}
	return changes, gains
}

func (s *induction) withinTwoHops(c change, h handover) change {
	t := token{owner: h.owner, at: h.to}
	distance := "owner at " + beside(s.ranges(h.to, h.owner), 2) + " r, "
	c.by, c.nodes = "Lemma 9", []int32{h.to, h.from}
	switch {
	case !s.withinReach(t):
		c.refused = distance + "over 2 hops"
	case h.to == h.owner:
		c.because = "back home"
	default:
		c.because = distance + words.Count(s.hops(t), "hop")
	}
	return c
}

func (s *induction) tokenPlaces(boxes []sinr.Box, before, after map[sinr.Box][]int32) {
	rows := s.Table("box", "holders before", "holders after", "leaders within 2r")
	for _, box := range boxes {
		rows.Row(true, table.Box(box), s.nodesCell(before[box]), s.nodesCell(after[box]), s.nodesCell(s.leadersNear(s.set, box)))
	}
}
