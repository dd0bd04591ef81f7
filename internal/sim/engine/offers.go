package engine

import (
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// offersBytes bounds the memory of an offers. Later messages are then offered to every listener.
const offersBytes = 16 << 20

// offers remembers which nodes have been asked whether they heed each stored message. Like a memo, it only saves time.
type offers struct {
	// asked is indexed by the node that a message is about.
	asked []record.NodeSet
	bytes int
}

// of returns those who have been asked about a node's message, or nil if there is no room to remember them.
func (o *offers) of(about int32, count int) record.NodeSet {
	if o.asked == nil {
		o.asked = make([]record.NodeSet, count)
	}
	if o.asked[about] == nil && o.bytes < offersBytes {
		o.asked[about] = record.NodeSet{}.Emptied(count)
		o.bytes += count / 8
	}
	return o.asked[about]
}

// unasked leaves out the listeners that will not heed a stored message, since they have had a copy.
// The rest must be offered it. The list is valid until the next call.
func (c *caller[S]) unasked(message *sim.Message, listeners []int32) []int32 {
	about, _ := c.m.world.Net.Index(message.About)
	asked := c.table.offers.of(about, len(c.table.states))
	if asked == nil {
		return listeners
	}
	// The processor cannot predict who is left, so the loop does not branch.
	left, count := slices.Grow(c.m.self.nodes[:0], len(listeners))[:len(listeners)], 0
	for _, node := range listeners {
		left[count] = node
		if !asked.Has(node) {
			count++
		}
	}
	c.m.self.nodes = left[:count]
	for _, node := range left[:count] {
		if c.slot.actions.items[node] != 0 && c.action(node).Heeds != nil {
			asked.Add(node)
		}
	}
	return left[:count]
}
