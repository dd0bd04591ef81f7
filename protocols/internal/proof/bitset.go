package proof

import (
	"iter"
	"math/bits"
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

// all yields the members, ascending.
func (b *bitset) all() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range b.words {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
