package engine

import "unsafe"

// On a large network most time goes in waiting for a node's state to come from memory. The waits overlap if
// a short loop reads a little of several states first, which they do not between calls of the protocol's code.

const (
	cacheLine = 64
	// surelyCached is a size of table that gains nothing.
	surelyCached = 1 << 20
)

func (t *stateTable[S]) isLarge() bool {
	return uintptr(len(t.states))*unsafe.Sizeof(*t.states[0]) > surelyCached
}

// prefetchStarts brings in the start of some nodes' states, which is enough for most conditions.
func (t *stateTable[S]) prefetchStarts(nodes []int32) {
	var sum byte
	for _, node := range nodes {
		sum += *(*byte)(unsafe.Pointer(t.states[node]))
	}
	t.prefetched = sum
}
