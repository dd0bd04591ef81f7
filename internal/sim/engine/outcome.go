package engine

import (
	"math"
	"slices"

	"sinrdbg/internal/sim/sinr"
)

// delivery says that some listeners, at indices from up to end, receive the message Execution.Sends[send] at a position.
// One with no listeners marks the position at which the sender first transmits, so that Action.Sent can run then.
type delivery struct {
	position  uint32
	send      int32
	from, end int32
}

func (d delivery) isFirstTransmission() bool { return d.from == d.end }

// order ascends in the order in which deliveries are made.
func (d delivery) order() uint64 { return uint64(d.position)<<1 | uint64(min(d.end-d.from, 1)) }

// deliveryList holds deliveries, ascending by position, and their listeners in the same order.
type deliveryList struct {
	deliveries []delivery
	listeners  []int32
}

func (l *deliveryList) listenersOf(d delivery) []int32 { return l.listeners[d.from:d.end] }

// add appends a delivery.
func (l *deliveryList) add(position uint32, send int32, listeners ...int32) {
	from := int32(len(l.listeners))
	l.listeners = append(l.listeners, listeners...)
	l.deliveries = append(l.deliveries, delivery{position: position, send: send, from: from, end: int32(len(l.listeners))})
}

// merged joins lists, whose senders ascend from one to the next. At each position the first transmissions go before the rest.
func merged(lists []deliveryList) deliveryList {
	lists = slices.DeleteFunc(lists, func(l deliveryList) bool { return len(l.deliveries) == 0 })
	if len(lists) == 1 {
		return deliveryList{deliveries: slices.Clone(lists[0].deliveries), listeners: slices.Clone(lists[0].listeners)}
	}
	deliveries, listeners := 0, 0
	for _, l := range lists {
		deliveries, listeners = deliveries+len(l.deliveries), listeners+len(l.listeners)
	}
	all := deliveryList{deliveries: make([]delivery, 0, deliveries), listeners: make([]int32, 0, listeners)}
	for len(all.deliveries) < deliveries {
		next, least := 0, uint64(math.MaxUint64)
		for i, l := range lists {
			if len(l.deliveries) > 0 && l.deliveries[0].order() < least {
				next, least = i, l.deliveries[0].order()
			}
		}
		all.takeFrom(&lists[next], least)
	}
	return all
}

// takeFrom moves over the deliveries of one order, with which another list begins.
func (l *deliveryList) takeFrom(other *deliveryList, order uint64) {
	from, end := other.deliveries[0].from, int32(0)
	shift := int32(len(l.listeners)) - from
	for ; len(other.deliveries) > 0 && other.deliveries[0].order() == order; other.deliveries = other.deliveries[1:] {
		d := &other.deliveries[0]
		end = d.end
		l.deliveries = append(l.deliveries, delivery{position: d.position, send: d.send, from: d.from + shift, end: end + shift})
	}
	l.listeners = append(l.listeners, other.listeners[from:end]...)
}

// first returns the first deliveries, in the same memory.
func (l *deliveryList) first(count int) deliveryList {
	if count == 0 {
		return deliveryList{deliveries: l.deliveries[:0], listeners: l.listeners[:0]}
	}
	return deliveryList{deliveries: l.deliveries[:count], listeners: l.listeners[:l.deliveries[count-1].end]}
}

// outcome is all that the physics does with one set of senders. It does not
// depend on what they say, so executions with the same senders share it.
type outcome struct {
	deliveryList
	// missed lists the links from a sender to a neighbour that it never reaches.
	missed []sinr.Link
	// closeness is record.Execution.Closeness.
	closeness []float64
	// room is positive for a sender that reaches every neighbour in block 0, and says how much more interference that
	// can stand (sinr.Receiver.Room). It is nil if the outcome can be no precedent.
	room []float64

	// The rest is the key under which the outcome is cached.
	world          *World
	senders        []int32
	everyReception bool
}

// noDeliveries is the outcome of an execution without senders.
var noDeliveries = new(outcome)

// The cache has at most this many outcomes, with at most this many receptions between them.
const (
	cachedOutcomes   = 24
	cachedReceptions = 1 << 20
)

// outcomeCache keeps the latest outcomes, the most recently used first.
type outcomeCache []*outcome

// find returns nil if the outcome is not there.
func (c *outcomeCache) find(req request) *outcome {
	for i, known := range *c {
		if known.world == req.world && known.everyReception == req.everyReception && slices.Equal(known.senders, req.senders) {
			copy((*c)[1:], (*c)[:i])
			(*c)[0] = known
			return known
		}
	}
	return nil
}

func (c *outcomeCache) add(out *outcome) {
	*c = slices.Insert(*c, 0, out)
	total := 0
	for i, known := range *c {
		total += len(known.listeners)
		if i >= cachedOutcomes || i > 0 && total > cachedReceptions {
			*c = slices.Delete(*c, i, len(*c))
			return
		}
	}
}
