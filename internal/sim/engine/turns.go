package engine

import "slices"

// turn is one transmission: a position, and an index into the execution's sends.
// They are packed into one number, so that turns sort quickly by position and then by sender.
type turn uint64

func newTurn(position int64, send int) turn { return turn(position)<<32 | turn(send) }

func (t turn) position() uint32 { return uint32(t >> 32) }
func (t turn) send() int32      { return int32(uint32(t)) }

// sortTurns lists a block's transmissions in f.turns, ascending.
func (f *deliveryFinder) sortTurns(req request, block int64) {
	f.turns = f.turns[:0]
	for send, node := range req.senders {
		position := f.position(node, block)
		if position >= req.from && !req.world.Crashed(node, req.round) {
			f.turns = append(f.turns, newTurn(position, send))
		}
	}
	if len(f.turns) < int(f.family.Width)/2 {
		slices.Sort(f.turns)
	} else {
		f.countingSort(uint32(block * f.family.Width))
	}
}

// countingSort sorts f.turns, which lie in the block that begins at position first.
// It beats a comparison sort when the block is well filled.
func (f *deliveryFinder) countingSort(first uint32) {
	width := int(f.family.Width)
	f.counts = append(f.counts[:0], make([]int32, width+1)...)
	for _, t := range f.turns {
		f.counts[int(t.position()-first)+1]++
	}
	for i := range width {
		f.counts[i+1] += f.counts[i]
	}
	// The unsorted turns are copied to the second half of the buffer, and sorted back into the first.
	count := len(f.turns)
	f.turns = append(f.turns, f.turns...)
	for _, t := range f.turns[count:] {
		next := &f.counts[t.position()-first]
		f.turns[*next] = t
		*next++
	}
	f.turns = f.turns[:count]
}
