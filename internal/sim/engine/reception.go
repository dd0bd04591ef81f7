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

// partialOutcome is an outcome in the making. Workers share it, and each writes only the entries of its own senders.
type partialOutcome struct {
	request
	waiting waiting
	// closeness and room are those of the outcome.
	closeness, room []float64
	precedent       precedent
}

// stands reports whether a sender is known to reach every neighbour in block 0.
func (d *partialOutcome) stands(send int32) bool { return d.room != nil && d.room[send] > 0 }

// receptionWorker decides the receptions of some senders on one goroutine, with buffers of its own.
type receptionWorker struct {
	finder   *deliveryFinder
	net      *sinr.Network
	receiver *sinr.Receiver
	// ctx is set during a play.
	ctx context.Context
	// The worker's own sends are those from first up to end. Unfinished lists those with a neighbour left to reach.
	first, end int32
	unfinished []int32
	sorter     turnSorter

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
	// After a what-if, the waiting lists begin as slices of waitingStore.
	waitingStore []int32
	// The workers lie side by side, and must not share a cache line.
	_ [64]byte
}

// play takes some sends through the family block by block, and stops once they have reached every neighbour.
// Block 0 is always resolved, because it holds each sender's first transmission. If cancelled, it may stop short.
func (w *receptionWorker) play(ctx context.Context, d *partialOutcome, first, end int) {
	w.use(d.world.Net)
	w.ctx, w.first, w.end = ctx, int32(first), int32(end)
	defer func() { w.ctx = nil }()
	w.found, w.unreached = w.found.first(0), w.unreached[:0]
	w.listWaiting(d)
	family := &w.finder.family
	for block := d.from / family.Width; block < family.Blocks && (len(w.unfinished) > 0 || d.everyReception); block++ {
		wanted := w.unfinished
		if block == 0 || d.everyReception {
			wanted = nil
		}
		for turns := w.sorter.sort(w.finder, &d.request, block, wanted); len(turns) > 0; {
			if w.cancelled() {
				return
			}
			count := 1
			for count < len(turns) && turns[count].position() == turns[0].position() {
				count++
			}
			w.transmit(d, turns[:count], block == 0)
			turns = turns[count:]
		}
		w.unfinished = slices.DeleteFunc(w.unfinished, func(send int32) bool { return len(d.waiting[send]) == 0 })
	}
}

func (w *receptionWorker) owns(send int32) bool { return w.first <= send && send < w.end }

// listWaiting lists, for each of the worker's sends, the neighbours that it has yet to reach.
func (w *receptionWorker) listWaiting(d *partialOutcome) {
	w.unfinished = w.unfinished[:0]
	total := 0
	for send := w.first; send < w.end; send++ {
		w.unfinished = append(w.unfinished, send)
		d.waiting[send] = w.net.Neighbours(d.senders[send])
		total += len(d.waiting[send])
	}
	if d.undisturbed() {
		// These are the network's own lists. Block 0 copies what is left of them.
		return
	}
	w.waitingStore = slices.Grow(w.waitingStore[:0], total)
	for _, send := range w.unfinished {
		start := len(w.waitingStore)
		for _, to := range d.waiting[send] {
			if !d.world.Crashed(d.senders[send], d.round) && !d.world.Crashed(to, d.round) {
				w.waitingStore = append(w.waitingStore, to)
			}
		}
		d.waiting[send] = w.waitingStore[start:]
	}
	for _, made := range d.done.deliveries {
		if !w.owns(made.send) {
			continue
		}
		for _, to := range d.done.listenersOf(made) {
			d.waiting.remove(made.send, to)
		}
	}
}

func (w *receptionWorker) cancelled() bool { return w.ctx != nil && w.ctx.Err() != nil }

// transmit resolves the turns of one position, and takes the listeners that the worker's own reach off the waiting lists.
func (w *receptionWorker) transmit(d *partialOutcome, turns []turn, firstBlock bool) {
	position, from, end := turns[0].position(), 0, len(turns)
	for from < end && turns[from].send() < w.first {
		from++
	}
	for from < end && turns[end-1].send() >= w.end {
		end--
	}
	own := turns[from:end]
	if firstBlock {
		for _, t := range own {
			w.found.add(position, t.send())
		}
	}
	var heard [][]bool
	if !firstBlock || d.precedent.outcome == nil || w.followPrecedent(d, position, own) {
		w.listListeners(d, turns)
		heard = w.resolve(d.world, d.round)
	}
	for i := from; i < end; i++ {
		switch send := turns[i].send(); {
		case len(d.waiting[send]) == 0 && !d.everyReception:
		case d.stands(send):
			w.found.add(position, send, d.waiting[send]...)
			d.waiting[send] = nil
		case heard != nil:
			w.enter(d, turns[i], w.listeners[i], heard[i], firstBlock)
			d.closeness[send] = max(d.closeness[send], w.receiver.Closeness[i])
			if firstBlock && d.room != nil && len(d.waiting[send]) == 0 {
				d.room[send] = w.receiver.Room(d.senders[send], d.closeness[send])
			}
		}
	}
}

// followPrecedent marks the turns whose receptions stand, and reports whether any others are left.
func (w *receptionWorker) followPrecedent(d *partialOutcome, position uint32, turns []turn) (inDoubt bool) {
	changes := d.precedent.changesAt(position)
	for _, t := range turns {
		if closeness, room := d.precedent.carryOver(w.receiver, t.send(), changes); room > 0 {
			d.closeness[t.send()], d.room[t.send()] = closeness, room
		} else {
			inDoubt = true
		}
	}
	return inDoubt
}

// listListeners sets w.transmitters, and w.listeners to those whose reception the worker must decide.
func (w *receptionWorker) listListeners(d *partialOutcome, turns []turn) {
	transmitters := slices.Grow(w.transmitters[:0], len(turns))[:len(turns)]
	listeners := slices.Grow(w.listeners[:0], len(turns))[:len(turns)]
	clear(listeners)
	for i, t := range turns {
		send := t.send()
		transmitters[i] = d.senders[send]
		switch {
		case !w.owns(send):
		case d.everyReception:
			listeners[i] = w.net.Neighbours(transmitters[i])
		case !d.stands(send):
			listeners[i] = d.waiting[send]
		}
	}
	w.transmitters, w.listeners = transmitters, listeners
}

// enter adds the deliveries of one turn.
func (w *receptionWorker) enter(d *partialOutcome, t turn, listeners []int32, heard []bool, firstBlock bool) {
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
	w.flags = slices.Grow(w.flags[:0], total)[:total]
	w.heard = slices.Grow(w.heard[:0], len(w.listeners))[:len(w.listeners)]
	flags, heard := w.flags, w.heard
	for i, listeners := range w.listeners {
		heard[i], flags = flags[:len(listeners)], flags[len(listeners):]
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
