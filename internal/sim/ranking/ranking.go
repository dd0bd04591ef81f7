// Package ranking finds a label's place in an ascending list, in constant time.
package ranking

import (
	"math/bits"

	"sinrdbg/sim"
)

// rankBits is enough for the largest network, and leaves 40 for a label.
const rankBits = 24

// Ranking numbers some labels from 0. It never changes.
type Ranking struct {
	count int
	// table is an open hash table. Each entry is a label followed by its rank, or 0. It is nil if the labels are 1 to count.
	table []uint64
	shift uint8
}

// Of ranks labels, which must ascend from at least 1.
func Of(labels []sim.Label) Ranking {
	r := Ranking{count: len(labels)}
	if len(labels) == 0 || int(labels[len(labels)-1]) == len(labels) {
		return r
	}
	// With the table at most a third full, most searches end at the first entry.
	width := bits.Len(uint(3 * len(labels)))
	r.table, r.shift = make([]uint64, 1<<width), uint8(64-width)
	for rank, label := range labels {
		*r.entry(label) = uint64(label)<<rankBits | uint64(rank)
	}
	return r
}

// entry is where the table has a label, or else would put it.
func (r *Ranking) entry(label sim.Label) *uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	for at := uint64(label) * goldenRatio >> (r.shift & 63); ; at = (at + 1) & uint64(len(r.table)-1) {
		if entry := &r.table[at]; *entry>>rankBits == uint64(label) || *entry == 0 {
			return entry
		}
	}
}

// Rank returns 0 and false for a label that is not in the list.
func (r *Ranking) Rank(label sim.Label) (int32, bool) {
	if r.table != nil {
		entry := *r.entry(label)
		return int32(entry & (1<<rankBits - 1)), entry != 0
	}
	if label < 1 || int(label) > r.count {
		return 0, false
	}
	return int32(label - 1), true
}
