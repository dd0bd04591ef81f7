package proof

import (
	"cmp"
	"math"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
)

// margin is how narrowly one set's messages arrived in an execution.
type margin struct {
	// reached counts the links on which the SINR has reached β. It is complete only if somebody is listening.
	senders, links, reached int
	// least is the lowest SINR with which a link first carried its message, and link is that link.
	least float64
	link  sinr.Link
	// record is the closeness, β/SINR, that the case must pass for the verdict to cite it.
	// Unless somebody is listening, links that cannot pass it are left out of least.
	record float64
}

// recordToPass is the closeness up to which a case that holds says no more than the verdict does.
func (c slotCheck) recordToPass(set group) float64 {
	standing := &c.Ledger.Standings[c.Ledger.Index(dilution)]
	switch {
	case standing.Verdict == claims.Violated:
		return 1
	case standing.Vacuous || standing.Verdict == claims.Pending:
		return 0
	case standing.Verdict == claims.PremiseUnmet && !c.oversized(set) && c.PremisesMet():
		return 0
	case standing.Verdict == claims.Holds && c.oversized(set):
		return 1
	}
	return standing.Closeness
}

func (c slotCheck) setIndex(participant int32) int32 {
	if c.memory.setOf == nil {
		return 0
	}
	return c.memory.setOf[participant]
}

// toPass is the closeness below which a link cannot be the one that the verdict cites.
func (m *margin) toPass(beta float64) float64 { return max(m.record, beta/m.least) }

// attempt is a sender with the listeners whose first reception is yet to be found.
type attempt struct {
	*margin
	sender    int32
	listeners []int32
	// bound is at least β/SINR in those receptions, and position is the sender's in the current block.
	bound    float64
	position int64
}

// margins has one for each set, and is valid until the next call. It goes through the family block by block, as far as the cursor.
func (c slotCheck) margins(x *record.Execution) []margin {
	room := &c.checker.room
	exact := c.Ledger.Listener != nil && c.Ledger.Listener.Claim == c.Ledger.Index(dilution)
	all := room.margins[:0]
	for i, nodes := range c.memory.sets {
		all = append(all, margin{least: math.Inf(1), record: c.recordToPass(group{int32(i), nodes})})
	}
	open := room.attempts[:0]
	for i := range x.Sends {
		u := x.Sends[i].Node
		m, bound := &all[c.setIndex(u)], 1.0
		m.senders++
		m.links += c.Net.Degree(u)
		if x.Closeness != nil {
			bound = x.Closeness[i]
		}
		if exact || bound > m.record && m.record < 1 {
			open = append(open, attempt{margin: m, sender: u, listeners: c.Net.Neighbours(u), bound: bound})
		}
	}
	room.margins, room.attempts = all, open
	for block := int64(0); block < c.checker.setup.Family.Blocks && len(open) > 0; block++ {
		c.tryBlock(x, block, open, exact)
		open = slices.DeleteFunc(open, func(a attempt) bool { return len(a.listeners) == 0 })
	}
	return all
}

// tryBlock makes each attempt at its position in a block, in the order of the rounds.
func (c slotCheck) tryBlock(x *record.Execution, block int64, open []attempt, exact bool) {
	for i := range open {
		open[i].position = c.checker.setup.Family.Position(int64(c.label(open[i].sender)), block)
	}
	slices.SortFunc(open, func(a, b attempt) int {
		return cmp.Or(cmp.Compare(a.position, b.position), cmp.Compare(a.sender, b.sender))
	})
	wanted := c.checker.room.emptySet(positionBits)
	for _, a := range open {
		wanted.add(int32(a.position % positionBits))
	}
	c.eachPosition(x, block, wanted, func(position int64, senders []int32) {
		for ; len(open) > 0 && open[0].position == position; open = open[1:] {
			a := &open[0]
			if !exact {
				a.listeners = c.inDoubt(a, senders)
			}
			a.listeners = c.tryLinks(x, a, senders)
		}
	})
}

// positionBits is the size of a set of positions. Those that differ by a multiple of it share a bit.
const positionBits = 1024

// eachPosition visits the senders, ascending, of each position of a block that has been played. It may skip those not in wanted.
func (c slotCheck) eachPosition(x *record.Execution, block int64, wanted *bitset, visit func(position int64, senders []int32)) {
	room, family, played := &c.checker.room, c.checker.setup.Family, x.Elapsed(c.Round)
	turns := room.turns[:0]
	for _, send := range x.Sends {
		position := family.Position(int64(c.label(send.Node)), block)
		if position < played && (wanted == nil || wanted.has(int32(position%positionBits))) {
			turns = append(turns, position<<32|int64(send.Node))
		}
	}
	slices.Sort(turns)
	room.turns = turns
	for len(turns) > 0 {
		c.Poll()
		position := turns[0] >> 32
		for room.nodes = room.nodes[:0]; len(turns) > 0 && turns[0]>>32 == position; turns = turns[1:] {
			room.nodes = append(room.nodes, int32(turns[0]))
		}
		visit(position, room.nodes)
	}
}

// inDoubt leaves out the listeners at which β/SINR is surely too low to be cited, and is valid until the next call.
// The far senders are summed once for the whole of u's range, so that a link costs only the near ones.
func (c slotCheck) inDoubt(a *attempt, senders []int32) []int32 {
	const nearRanges = 4
	room, model := &c.checker.room, &c.Net.Model
	u, closeness := a.sender, a.toPass(model.Beta)
	if a.bound < closeness {
		return nil
	}
	reach, exponent := model.Reach(), min(int(model.Alpha), 4)
	near, far := room.near[:0], 0.0
	for _, other := range senders {
		if gap := math.Sqrt(c.Net.Points[u].SquaredDistance(c.Net.Points[other])) - reach; gap > nearRanges*reach {
			// The ratio is below 1, so a lower whole exponent only overstates it.
			ratio, gain := reach/gap, 1.0
			for range exponent {
				gain *= ratio
			}
			far += gain
		} else if other != u {
			near = append(near, other)
		}
	}
	floor := model.Noise * (1 + far*model.Beta*(1+model.Epsilon))
	doubted := room.doubted[:0]
	for _, v := range a.listeners {
		if model.Beta*(floor+c.Net.Interference(near, u, v)) >= closeness*(1-1e-6)*c.Net.Signal(u, v) {
			doubted = append(doubted, v)
		}
	}
	room.near, room.doubted = near, doubted
	return doubted
}

// tryLinks enters a sender's receptions at one position, and returns the listeners that a later one reaches.
func (c slotCheck) tryLinks(x *record.Execution, a *attempt, senders []int32) (left []int32) {
	u := a.sender
	for _, v := range a.listeners {
		if x.Misses(u, v) {
			continue
		}
		ratio := 0.0
		if !slices.Contains(senders, v) {
			ratio = c.Net.SINR(senders, u, v)
		}
		if ratio < c.Net.Model.Beta {
			left = append(left, v)
			continue
		}
		a.reached++
		if ratio < a.least {
			a.least, a.link = ratio, sinr.Link{From: u, To: v}
		}
	}
	return left
}
