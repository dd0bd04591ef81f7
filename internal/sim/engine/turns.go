package engine

import "slices"

// turn is one transmission: a position, and an index into the execution's sends.
// They are packed into one number, so that turns sort quickly by position and then by sender.
type turn uint64

func newTurn(position int64, send int) turn { return turn(position)<<32 | turn(send) }

func (t turn) position() uint32 { return uint32(t >> 32) }
func (t turn) send() int32      { return int32(uint32(t)) }

// turnSorter lists a block's transmissions by position, in buffers that it reuses.
type turnSorter struct {
	turns  []turn
	counts []int32
	// wanted has an entry for each place in a block, and is all zero between uses.
	wanted []uint8
}

// sort returns a block's turns, ascending. Unless some is nil, it leaves out the positions at which none of those sends is made.
func (s *turnSorter) sort(f *deliveryFinder, req *request, block int64, some []int32) []turn {
	s.turns = slices.Grow(s.turns[:0], len(req.senders))[:len(req.senders)]
	for send, node := range req.senders {
		s.turns[send] = newTurn(f.position(node, block), send)
	}
	first, width := uint32(block*f.family.Width), int(f.family.Width)
	if some != nil {
		s.keepPositionsOf(some, first, width)
	}
	if !req.undisturbed() {
		s.turns = slices.DeleteFunc(s.turns, func(t turn) bool {
			return int64(t.position()) < req.from || req.world.Crashed(req.senders[t.send()], req.round)
		})
	}
	if len(s.turns) < width/4 {
		slices.Sort(s.turns)
	} else {
		s.countingSort(first, width)
	}
	return s.turns
}

// keepPositionsOf needs every sender's turn in the block that begins at position first.
func (s *turnSorter) keepPositionsOf(sends []int32, first uint32, width int) {
	if s.wanted == nil {
		s.wanted = make([]uint8, width)
	}
	turns, kept := s.turns, 0
	for _, send := range sends {
		s.wanted[turns[send].position()-first] = 1
	}
	for _, t := range turns {
		turns[kept] = t
		kept += int(s.wanted[t.position()-first])
	}
	s.turns = turns[:kept]
	for _, t := range s.turns {
		s.wanted[t.position()-first] = 0
	}
}

// countingSort sorts s.turns, which lie in the block that begins at position first.
// It beats a comparison sort when the block is well filled.
func (s *turnSorter) countingSort(first uint32, width int) {
	s.counts = append(s.counts[:0], make([]int32, width+1)...)
	for _, t := range s.turns {
		s.counts[int(t.position()-first)+1]++
	}
	for i := range width {
		s.counts[i+1] += s.counts[i]
	}
	// The unsorted turns are copied to the second half of the buffer, and sorted back into the first.
	count := len(s.turns)
	s.turns = append(s.turns, s.turns...)
	for _, t := range s.turns[count:] {
		next := &s.counts[t.position()-first]
		s.turns[*next] = t
		*next++
	}
	s.turns = s.turns[:count]
}
