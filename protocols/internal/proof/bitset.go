package proof

import (
	"slices"
)

// bitset is a set of nodes.
type bitset struct {
	words []uint64
	size  int
}

func (b *bitset) has(i int32) bool { return int(i>>6) < len(b.words) && b.words[i>>6]>>(i&63)&1 == 1 }

func (b *bitset) add(i int32) {
	if b.has(i) {
		return
	}
	for int(i>>6) >= len(b.words) {
		b.words = append(b.words, 0)
	}
	b.words[i>>6] |= 1 << (i & 63)
	b.size++
}

func (b *bitset) clone() bitset { return bitset{slices.Clone(b.words), b.size} }
