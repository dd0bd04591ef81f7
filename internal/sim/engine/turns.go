package engine

import "slices"

// turn is one transmission: a position, and an index into the execution's sends.
// They are packed into one number, so that turns sort quickly by position and then by sender.
type turn uint64

func newTurn(position int64, send int) turn { return turn(position)<<32 | turn(send) }

func (t turn) position() uint32 { return uint32(t >> 32) }
func (t turn) send() int32      { return int32(uint32(t)) }

// sortTurns lists a block's transmissions in f.turns, ascending. After block 0, it leaves out the positions
// at which nobody has a neighbour left to reach.
func (f *deliveryFinder) sortTurns(req request, block int64) {
	f.turns = slices.Grow(f.turns[:0], len(req.senders))[:len(req.senders)]
	for send, node := range req.senders {
		f.turns[send] = newTurn(f.position(node, block), send)
	}
	first := uint32(block * f.family.Width)
	if block > 0 && !req.everyReception {
		f.keepWanted(first)
	}
	if !req.undisturbed() {
		f.turns = slices.DeleteFunc(f.turns, func(t turn) bool {
			return int64(t.position()) < req.from || req.world.Crashed(req.senders[t.send()], req.round)
		})
	}
	if len(f.turns) < int(f.family.Width)/4 {
		slices.Sort(f.turns)
	} else {
		f.countingSort(first)
	}
}

// keepWanted is given every sender's turn in the block that begins at position first, and keeps those at the positions of f.unfinished.
func (f *deliveryFinder) keepWanted(first uint32) {
	if f.wanted == nil {
		f.wanted = make([]uint8, f.family.Width)
	}
	for _, send := range f.unfinished {
		f.wanted[f.turns[send].position()-first] = 1
	}
	kept := 0
	for _, t := range f.turns {
		f.turns[kept] = t
		kept += int(f.wanted[t.position()-first])
	}
	f.turns = f.turns[:kept]
	for _, t := range f.turns {
		f.wanted[t.position()-first] = 0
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
