package engine

import "slices"

// sortTurns lists the block's transmissions as position<<32 | send, ascending.
func (f *deliveryFinder) sortTurns(req request, block int64) {
	f.turns = f.turns[:0]
	for send, node := range req.senders {
		if position := f.position(node, block); position >= req.from && !req.world.Crashed(node, req.round) {
			f.turns = append(f.turns, uint64(position)<<32|uint64(send))
		}
	}
	width, count := int(f.family.Width), len(f.turns)
	if count < width/2 {
		slices.Sort(f.turns)
		return
	}
	f.counts = append(f.counts[:0], make([]int32, width+1)...)
	base := uint64(block) * uint64(width)
	for _, turn := range f.turns {
		f.counts[turn>>32-base+1]++
	}
	for i := range width {
		f.counts[i+1] += f.counts[i]
	}
	f.turns = append(f.turns, f.turns...)
	for _, turn := range f.turns[count:] {
		f.turns[f.counts[turn>>32-base]] = turn
		f.counts[turn>>32-base]++
	}
	f.turns = f.turns[:count]
}
