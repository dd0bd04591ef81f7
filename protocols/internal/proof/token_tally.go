package proof

import (
	"math"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
)

// tokenTally sums up a slot's marks, and is kept up to date with them. On a long network most tokens are at home,
// where they can fail no claim by themselves. So the claims about tokens need look only at the others.
type tokenTally struct {
	// atHome counts the tokens at home.
	atHome boxTally
	// holders has the nodes with any other token.
	holders record.NodeSet
	// seated and announcing count the participants with those marks.
	seated, announcing int
	// leaders has those that lead, and leading counts them.
	leaders record.NodeSet
	leading boxTally
}

// note follows a change in a node's mark.
func (s *tokenTally) note(u, box int32, before, now mark) {
	gained := func(bit mark) int { return int(now&bit/bit) - int(before&bit/bit) }
	if (before^now)&(seated|announcing) != 0 {
		s.seated += gained(seated)
		s.announcing += gained(announcing)
	}
	if (before^now)&hasOthers != 0 {
		s.holders.Flip(u)
	}
	if (before^now)&hasOwn != 0 {
		s.atHome.add(box, gained(hasOwn))
	}
	if (before^now)&leads != 0 {
		s.leaders.Flip(u)
		s.leading.add(box, gained(leads))
	}
}

// boxTally counts things in all and in each box. Surplus counts those that are not a box's first.
type boxTally struct {
	total, surplus int
	inBox          []int32
}

func (t *boxTally) add(box int32, change int) {
	was := t.inBox[box]
	t.inBox[box] += int32(change)
	t.total += change
	t.surplus += int(max(t.inBox[box], 1) - max(was, 1))
}

func newTokenTally(net *sinr.Network) tokenTally {
	return tokenTally{
		atHome: boxTally{inBox: make([]int32, net.Boxes())}, holders: record.NodeSet{}.Emptied(net.Len()),
		leading: boxTally{inBox: make([]int32, net.Boxes())}, leaders: record.NodeSet{}.Emptied(net.Len()),
	}
}

func (s *tokenTally) owners(owning mark) int {
	switch owning {
	case seated:
		return s.seated
	case announcing:
		return s.announcing
	default:
		return 0
	}
}

// tokenFigures is what the three claims about tokens find in a set where they all hold.
type tokenFigures struct {
	count, fullest int
	longest        float64
}

// talliedTokens is not ok if any of the claims may fail. The slot must have just one set.
func (c slotCheck) talliedTokens() (f tokenFigures, ok bool) {
	marks, s, net := c.marks(), &c.memory.tokens, c.Net
	away := c.checker.room.tokens[:0]
	for u := range s.holders.All() {
		away = c.appendTokens(away, u)
	}
	c.checker.room.tokens = away
	if s.atHome.surplus != 0 || s.atHome.total+len(away) < max(s.owners(c.owningMark()), 1) {
		return f, false
	}
	seen := c.checker.room.emptySet(net.Len())
	// A token well within r is within every reach, and most are. Distances are squared, which spares a root for each.
	near, longest := 0.998*net.Model.Range*net.Model.Range, 0.0
	for _, t := range away {
		if marks[t.owner]&hasOwn != 0 || c.tokenFlaw(t, seen) != nil {
			return f, false
		}
		seen.add(t.owner)
		distance := net.Points[t.at].SquaredDistance(net.Points[t.owner])
		if distance >= near && (!c.withinReach(t) || !c.reaches(t.owner, net.Box(t.at))) {
			return f, false
		}
		if distance > longest {
			longest = distance
		}
	}
	fullest := int32(1)
	for _, t := range away {
		count := &s.atHome.inBox[net.BoxIndex(t.at)]
		*count++
		fullest = max(fullest, *count)
	}
	for _, t := range away {
		s.atHome.inBox[net.BoxIndex(t.at)]--
	}
	f = tokenFigures{count: s.atHome.total + len(away), fullest: int(fullest), longest: math.Sqrt(longest) / net.Model.Range}
	return f, f.fullest <= c.tokenBound().tokens
}

// countTokenCases enters the three cases without their evidence, and reports whether that will do.
// It does if they hold, and the ledger will only count them.
func (c slotCheck) countTokenCases(set group) bool {
	if len(c.memory.sets) > 1 || c.Ledger.Listener != nil || c.early() {
		return false
	}
	f, ok := c.talliedTokens()
	bound := c.tokenBound()
	ids := [...]string{tokensPerBox, tokenReach, tokenConserved}
	var cases [len(ids)]claims.Case
	for i, closeness := range [...]float64{float64(f.fullest) / float64(bound.tokens), f.longest / 2, float64(f.count)} {
		cases[i] = claims.Case{Holds: true, Excused: c.oversized(set), Closeness: closeness}
		if !ok || c.Cites(ids[i], cases[i]) {
			return false
		}
	}
	measure(c, set, bound.measure, f.fullest, bound.tokens)
	measure(c, set, tokenDistance, f.longest, 2)
	for i, id := range ids {
		c.Report(id, cases[i])
	}
	return true
}
