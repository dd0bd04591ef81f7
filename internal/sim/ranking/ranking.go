// Package ranking finds a label's place in an ascending list, in constant time.
package ranking

import (
	"math/bits"

	"sinrdbg/sim"
)

// Ranking numbers some labels from 0. It never changes.
type Ranking struct {
	labels []sim.Label
	// table is an open hash table of ranks plus one. It is nil if the labels are 1 to n.
	table []int32
	shift uint8
}

// Of ranks labels, which must ascend from at least 1.
func Of(labels []sim.Label) Ranking {
	r := Ranking{labels: labels}
	if len(labels) == 0 || int(labels[len(labels)-1]) == len(labels) {
		return r
	}
	// With the table at most a third full, most searches end at the first entry.
	width := bits.Len(uint(3 * len(labels)))
	r.table, r.shift = make([]int32, 1<<width), uint8(64-width)
	for rank, label := range labels {
		r.table[r.entry(label)] = int32(rank + 1)
	}
	return r
}

// entry is where the table has a label, or else would put it.
func (r *Ranking) entry(label sim.Label) int {
	const goldenRatio = 0x9e3779b97f4a7c15
	at := int(uint64(label) * goldenRatio >> (r.shift & 63))
	for r.table[at] != 0 && r.labels[r.table[at]-1] != label {
		at = (at + 1) & (len(r.table) - 1)
	}
	return at
}

// Rank returns 0 and false for a label that is not in the list.
func (r *Ranking) Rank(label sim.Label) (int32, bool) {
	if r.table != nil {
		found := r.table[r.entry(label)]
		return max(found-1, 0), found != 0
	}
	if label < 1 || int(label) > len(r.labels) {
		return 0, false
	}
	return int32(label - 1), true
}
