package engine

import (
	"context"
	"iter"
	"slices"
)

type nodeTraffic struct {
	node int32
	Traffic
}

// trafficMeter counts what Channel.Events would list, without listing it.
type trafficMeter struct {
	worker receptionWorker
	// counts is zero but for the nodes in touched.
	counts  []Traffic
	touched []int32
	// settled[node] equals turn once the node has transmitted, received or lost something in the round at hand.
	settled []int64
	turn    int64
}

func newTrafficMeter(nodes int) trafficMeter {
	return trafficMeter{counts: make([]Traffic, nodes), settled: make([]int64, nodes)}
}

// measure lists the nodes that have any traffic in some rounds. If cancelled, it may fall short.
func (t *trafficMeter) measure(ctx context.Context, channels iter.Seq[Channel]) []nodeTraffic {
	t.worker.ctx = ctx
	for channel := range channels {
		if t.worker.cancelled() {
			break
		}
		t.count(channel)
	}
	traffic := make([]nodeTraffic, len(t.touched))
	for i, node := range t.touched {
		traffic[i], t.counts[node] = nodeTraffic{node, t.counts[node]}, Traffic{}
	}
	t.touched = t.touched[:0]
	return traffic
}

func (t *trafficMeter) count(c Channel) {
	t.turn++
	w := &t.worker
	w.use(c.World.Net)
	w.transmitters, w.listeners = c.Transmitters, w.listeners[:0]
	for _, from := range c.Transmitters {
		t.of(from).Sent++
		w.listeners = append(w.listeners, c.World.Net.Neighbours(from))
	}
	for i, heard := range w.resolve(c.World, c.Round) {
		for j, to := range w.listeners[i] {
			if heard[j] {
				t.of(to).Received++
			}
		}
	}
	for i, from := range c.Transmitters {
		for _, to := range w.listeners[i] {
			if t.settled[to] != t.turn && !c.World.Crashed(to, c.Round) && !c.World.Dropped(from, to, c.Round) {
				t.of(to).Lost++
			}
		}
	}
}

// of returns a node's counts, one of which the caller must raise.
func (t *trafficMeter) of(node int32) *Traffic {
	if t.counts[node] == (Traffic{}) {
		t.touched = append(t.touched, node)
	}
	t.settled[node] = t.turn
	return &t.counts[node]
}

// trafficAt is one node's traffic in a portion, taken once. Near is its NearOrSelf, and only their positions matter.
func (r *Run) trafficAt(node int32, near []int32, p Portion) (traffic Traffic) {
	// sendersAt lists those of near by position.
	sendersAt := map[int64][]int32{}
	for _, send := range p.Sends {
		if _, found := slices.BinarySearch(near, send.Node); found {
			for _, position := range r.Positions(p.Execution, send) {
				sendersAt[position] = append(sendersAt[position], send.Node)
			}
		}
	}
	for position, senders := range sendersAt {
		if position < p.From || position >= p.To {
			continue
		}
		channel := r.ChannelAt(p.Execution, position)
		if channel.Transmits(node) {
			traffic.Sent++
			continue
		}
		var fates [OutOfRange + 1]int64
		for _, from := range senders {
			if channel.Transmits(from) {
				fates[channel.Fate(from, node)]++
			}
		}
		if traffic.Received += fates[Heard]; fates[Heard] == 0 && fates[Interfered] > 0 {
			traffic.Lost++
		}
	}
	return traffic
}
