package engine

import (
	"context"
	"slices"

	"sinrdbg/internal/sim/sinr"
)

// waiting holds, for each sender of an execution, the neighbours that it has yet to reach.
type waiting [][]int32

// remove takes a listener off a sender's list, if it is there.
func (w waiting) remove(send, to int32) {
	if i, found := slices.BinarySearch(w[send], to); found {
		w[send] = slices.Delete(w[send], i, i+1)
	}
}

// draft is an outcome in the making. Workers share it, and each writes only the entries of its own senders.
type draft struct {
	request
	waiting waiting
	// closeness and room are those of the outcome.
	closeness, room []float64
	precedent       precedent
}

// stands reports whether a sender is known to reach every neighbour in block 0.
func (d *draft) stands(send int32) bool { return d.room != nil && d.room[send] > 0 }

// receptionWorker decides receptions on one goroutine, with buffers of its own.
type receptionWorker struct {
	net      *sinr.Network
	receiver *sinr.Receiver
	// ctx is set during a play.
	ctx context.Context

	// These describe one position. heard[i][j] says whether listeners[i][j] receives from transmitters[i].
	// The rows of heard are slices of flags.
	transmitters []int32
	listeners    [][]int32
	heard        [][]bool
	flags        []bool

	// found holds the deliveries of the last play.
	found deliveryList
	// reached holds the listeners of one delivery, and unreached the waiting lists that block 0 has left.
	reached, unreached []int32
}

// play resolves turns, which ascend, position by position. If cancelled, it may stop short.
func (w *receptionWorker) play(ctx context.Context, d *draft, turns []turn, firstBlock bool) {
	w.use(d.world.Net)
	w.found = w.found.first(0)
	if firstBlock {
		w.unreached = w.unreached[:0]
	}
	w.ctx = ctx
	defer func() { w.ctx = nil }()
	for start, end := 0, 0; start < len(turns); start = end {
		for end < len(turns) && turns[end].position() == turns[start].position() {
			end++
		}
		if w.cancelled() {
			return
		}
		w.transmit(d, turns[start:end], firstBlock)
	}
}

func (w *receptionWorker) cancelled() bool { return w.ctx != nil && w.ctx.Err() != nil }

// transmit resolves the turns of one position, and takes the listeners that they reach off the waiting lists.
func (w *receptionWorker) transmit(d *draft, turns []turn, firstBlock bool) {
	position := turns[0].position()
	if firstBlock {
		for _, t := range turns {
			w.found.add(position, t.send())
		}
	}
	inDoubt := !firstBlock || d.precedent.outcome == nil || w.followPrecedent(d, turns)
	var heard [][]bool
	if inDoubt {
		w.listListeners(d, turns)
		heard = w.resolve(d.world, d.round)
	}
	for i, t := range turns {
		switch send := t.send(); {
		case len(d.waiting[send]) == 0 && !d.everyReception:
		case d.stands(send):
			w.found.add(position, send, d.waiting[send]...)
			d.waiting[send] = nil
		case heard != nil:
			w.enter(d, t, w.listeners[i], heard[i], firstBlock)
			d.closeness[send] = max(d.closeness[send], w.receiver.Closeness[i])
			if firstBlock && d.room != nil && len(d.waiting[send]) == 0 {
				d.room[send] = w.receiver.Room(d.senders[send], d.closeness[send])
			}
		}
	}
}

// followPrecedent marks the turns whose receptions stand, and reports whether any others are left.
func (w *receptionWorker) followPrecedent(d *draft, turns []turn) (inDoubt bool) {
	changes := d.precedent.changesAt(turns[0].position())
	for _, t := range turns {
		if closeness, room := d.precedent.carryOver(w.receiver, t.send(), changes); room > 0 {
			d.closeness[t.send()], d.room[t.send()] = closeness, room
		} else {
			inDoubt = true
		}
	}
	return inDoubt
}

// listListeners sets w.transmitters, and w.listeners to those whose reception must be decided.
func (w *receptionWorker) listListeners(d *draft, turns []turn) {
	w.transmitters, w.listeners = w.transmitters[:0], w.listeners[:0]
	for _, t := range turns {
		node, listeners := d.senders[t.send()], d.waiting[t.send()]
		if d.everyReception {
			listeners = d.world.Net.Neighbours(node)
		} else if d.stands(t.send()) {
			listeners = nil
		}
		w.transmitters, w.listeners = append(w.transmitters, node), append(w.listeners, listeners)
	}
}

// enter adds the deliveries of one turn.
func (w *receptionWorker) enter(d *draft, t turn, listeners []int32, heard []bool, firstBlock bool) {
	send, waiting := t.send(), d.waiting[t.send()]
	if !slices.Contains(heard, false) {
		if d.waiting[send] = nil; len(listeners) > 0 {
			w.found.add(t.position(), send, listeners...)
		}
		return
	}
	w.reached = w.reached[:0]
	for j, to := range listeners {
		if heard[j] {
			w.reached = append(w.reached, to)
		}
	}
	if len(w.reached) > 0 {
		w.found.add(t.position(), send, w.reached...)
	}
	kept, next := waiting[:0], 0
	if firstBlock {
		w.unreached = slices.Grow(w.unreached, len(waiting))
		kept = w.unreached[len(w.unreached):]
	}
	// Those waiting are among the listeners, in the same order.
	for j, to := range listeners {
		if next < len(waiting) && waiting[next] == to {
			next++
			if !heard[j] {
				kept = append(kept, to)
			}
		}
	}
	if firstBlock {
		w.unreached = w.unreached[:len(w.unreached)+len(kept)]
	}
	d.waiting[send] = kept
}

// use readies the worker for a network.
func (w *receptionWorker) use(net *sinr.Network) {
	if w.net != net {
		w.net, w.receiver = net, sinr.NewReceiver(net)
		w.receiver.Stop = w.cancelled
	}
}

// resolve says which of w.listeners receive from w.transmitters. It returns nil if there are no listeners.
func (w *receptionWorker) resolve(world *World, round int64) [][]bool {
	total := 0
	for _, listeners := range w.listeners {
		total += len(listeners)
	}
	if total == 0 {
		return nil
	}
	w.flags = slices.Grow(w.flags[:0], total)
	w.heard = w.heard[:0]
	for _, listeners := range w.listeners {
		w.heard = append(w.heard, w.flags[len(w.flags):len(w.flags)+len(listeners)])
		w.flags = w.flags[:len(w.flags)+len(listeners)]
	}
	w.receiver.Resolve(w.transmitters, w.listeners, w.heard)
	if len(world.crashes)+len(world.drops) > 0 {
		for i, listeners := range w.listeners {
			for j, to := range listeners {
				w.heard[i][j] = w.heard[i][j] && !world.Crashed(to, round) && !world.Dropped(w.transmitters[i], to, round)
			}
		}
	}
	return w.heard
}
