package proof

import (
	"math"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
)

// margin is how narrowly one set's messages arrived in an execution.
type margin struct {
	// waiting counts the links on which the SINR has yet to reach β.
	senders, links, waiting int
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

// margins has one for each set, and is valid until the next call. It goes through the family block by block, as far as the cursor.
func (c slotCheck) margins(x *record.Execution) []margin {
	room, family := &c.checker.room, c.checker.setup.Family
	exact := c.Ledger.Listener != nil && c.Ledger.Listener.Claim == c.Ledger.Index(dilution)
	all := room.margins[:0]
	for i, nodes := range c.memory.sets {
		all = append(all, margin{least: math.Inf(1), record: c.recordToPass(group{int32(i), nodes})})
	}
	room.margins = all
	needed := exact
	for _, send := range x.Sends {
		m := &all[c.setIndex(send.Node)]
		m.senders++
		m.links += len(c.Net.Neighbours(send.Node))
		m.waiting = m.links
		needed = needed || m.record < 1
	}
	// retries has the listeners that each sender has yet to reach, after the first block.
	var retries map[int32][]int32
	for block := int64(0); needed && block < family.Blocks && (block == 0 || len(retries) > 0); block++ {
		c.eachPosition(x, block, func(senders []int32) {
			for _, u := range senders {
				m, listeners := &all[c.setIndex(u)], c.Net.Neighbours(u)
				if block > 0 {
					listeners = retries[u]
					delete(retries, u)
				}
				if len(listeners) == 0 || !exact && m.record >= 1 {
					continue
				}
				if !exact {
					listeners = c.inDoubt(m.record, senders, u, listeners)
				}
				if left := c.tryLinks(x, m, senders, u, listeners); left != nil {
					if retries == nil {
						retries = map[int32][]int32{}
					}
					retries[u] = left
				}
			}
		})
	}
	return all
}

// eachPosition visits the senders, ascending, of each position of a block that has been played.
func (c slotCheck) eachPosition(x *record.Execution, block int64, visit func(senders []int32)) {
	room, family, played := &c.checker.room, c.checker.setup.Family, x.Elapsed(c.Round)
	turns := room.turns[:0]
	for _, send := range x.Sends {
		if position := family.Position(int64(c.label(send.Node)), block); position < played {
			turns = append(turns, position<<32|int64(send.Node))
		}
	}
	slices.Sort(turns)
	room.turns = turns
	for len(turns) > 0 {
		c.Poll()
		room.nodes = room.nodes[:0]
		for position := turns[0] >> 32; len(turns) > 0 && turns[0]>>32 == position; turns = turns[1:] {
			room.nodes = append(room.nodes, int32(turns[0]))
		}
		visit(room.nodes)
	}
}

// inDoubt leaves out the listeners at which β/SINR is surely below a closeness, and is valid until the next call.
// The far senders are summed once for the whole of u's range, so that a link costs only the near ones.
func (c slotCheck) inDoubt(closeness float64, senders []int32, u int32, listeners []int32) []int32 {
	const nearRanges = 4
	room, model := &c.checker.room, &c.Net.Model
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
	for _, v := range listeners {
		if model.Beta*(floor+c.Net.Interference(near, u, v)) >= closeness*(1-1e-6)*c.Net.Signal(u, v) {
			doubted = append(doubted, v)
		}
	}
	room.near, room.doubted = near, doubted
	return doubted
}

// tryLinks enters a sender's receptions at one position, and returns the listeners that a later one reaches.
func (c slotCheck) tryLinks(x *record.Execution, m *margin, senders []int32, u int32, listeners []int32) (left []int32) {
	for _, v := range listeners {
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
		m.waiting--
		if ratio < m.least {
			m.least, m.link = ratio, sinr.Link{From: u, To: v}
		}
	}
	return left
}
