package engine

import (
	"cmp"
	"slices"

	"sinrdbg/internal/sim/sinr"
)

const (
	// An outcome is a precedent if there are at least sendersPerChange senders for each that has joined or left.
	sendersPerChange = 4
	// With fewer senders than this, looking for a precedent costs more than it saves.
	fewestForPrecedent = 24
)

// precedent is an outcome with nearly the same senders as the one in the making. A sender that reached every neighbour
// in block 0 there does so again, unless those that have joined or left at its position use up its room.
type precedent struct {
	// The outcome is nil if there is no precedent.
	*outcome
	// index has, for each of the new senders, its index in the outcome, or −1.
	index []int32
	// changes ascend by position.
	changes []senderChange
}

// senderChange is a node that sends in only one of two executions, with its position in block 0.
type senderChange struct {
	position uint32
	node     int32
	joined   bool
}

// findPrecedent sets d.precedent to the most recently used outcome that will do.
func (f *deliveryFinder) findPrecedent(d *partialOutcome) {
	p := &d.precedent
	p.outcome = nil
	if d.room == nil {
		return
	}
	for _, known := range f.cache {
		if known.world == d.world && known.room != nil && p.compare(known.senders, d.senders) {
			p.outcome = known
			for i := range p.changes {
				p.changes[i].position = uint32(f.position(p.changes[i].node, 0))
			}
			slices.SortFunc(p.changes, func(a, b senderChange) int { return cmp.Compare(a.position, b.position) })
			return
		}
	}
}

// compare fills p.index and p.changes from two ascending lists of senders, and reports whether the changes are few enough.
func (p *precedent) compare(before, now []int32) bool {
	limit := len(now) / sendersPerChange
	if max(len(before)-len(now), len(now)-len(before)) > limit {
		return false
	}
	p.index, p.changes = p.index[:0], p.changes[:0]
	old := 0
	for _, node := range now {
		for ; old < len(before) && before[old] < node; old++ {
			p.changes = append(p.changes, senderChange{node: before[old]})
		}
		if old < len(before) && before[old] == node {
			p.index = append(p.index, int32(old))
			old++
			continue
		}
		p.index = append(p.index, -1)
		p.changes = append(p.changes, senderChange{node: node, joined: true})
		if len(p.changes) > limit {
			return false
		}
	}
	for _, node := range before[old:] {
		p.changes = append(p.changes, senderChange{node: node})
	}
	return len(p.changes) <= limit
}

// didNearlyAll reports whether so little had changed that the outcome cost no more than packing it would.
func (p *precedent) didNearlyAll(senders int) bool {
	return p.outcome != nil && len(p.changes) < senders/(4*sendersPerChange)
}

func (p *precedent) changesAt(position uint32) []senderChange {
	from := func(position uint32) int {
		i, _ := slices.BinarySearchFunc(p.changes, position, func(c senderChange, at uint32) int { return cmp.Compare(c.position, at) })
		return i
	}
	return p.changes[from(position):from(position+1)]
}

// carryOver returns a sender's closeness and room after the changes at its position. If any room is left, its receptions stand.
// One that leaves can only help, but it uses up room too, because the bound grows loose.
func (p *precedent) carryOver(receiver *sinr.Receiver, send int32, changes []senderChange) (closeness, room float64) {
	old := p.index[send]
	if old < 0 {
		return 0, 0
	}
	closeness, room = p.closeness[old], p.room[old]
	for i := 0; i < len(changes) && room > 0; i++ {
		drift := receiver.Disturbance(p.senders[old], changes[i].node)
		room -= drift
		if changes[i].joined {
			closeness += drift
		}
	}
	return closeness, room
}
