package record

import (
	"iter"
	"math/bits"
)

// NodeSet has a bit for each node.
type NodeSet []uint64

// Emptied returns an empty set for count nodes, in the same memory if that will do.
func (s NodeSet) Emptied(count int) NodeSet { return append(s[:0], make([]uint64, count/64+1)...) }

// Has reports whether a node is a member.
func (s NodeSet) Has(node int32) bool { return s[node>>6]>>(node&63)&1 != 0 }

// Add makes a node a member.
func (s NodeSet) Add(node int32) { s[node>>6] |= 1 << (node & 63) }

// Flip adds a node that is no member, and removes one that is.
func (s NodeSet) Flip(node int32) { s[node>>6] ^= 1 << (node & 63) }

// All yields the members, ascending.
func (s NodeSet) All() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// AppendTo adds the members to a list, ascending.
func (s NodeSet) AppendTo(nodes []int32) []int32 {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			nodes = append(nodes, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return nodes
}
