package engine

import (
	"context"
	"slices"

	"sinrdbg/internal/sim/sinr"
)

// waiting holds, for each sender of an execution, the neighbours that it has yet to reach.
type waiting [][]int32

// remove takes a listener off a sender's list. It returns the number removed, 0 or 1.
func (w waiting) remove(send, to int32) int {
	i, found := slices.BinarySearch(w[send], to)
	if !found {
		return 0
	}
	w[send] = slices.Delete(w[send], i, i+1)
	return 1
}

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

	// found holds the deliveries of the last play, of which reached were the first over their link.
	found   []delivery
	reached int
	// closeness is that of the outcome in the making. The workers share it, and each has its own senders.
	closeness []float64
}

// play resolves turns, which ascend, position by position. If cancelled, it may stop short.
func (w *receptionWorker) play(ctx context.Context, req request, waiting waiting, turns []turn, firstBlock bool) {
	w.found = w.found[:0]
	w.reached = 0
	w.ctx = ctx
	defer func() { w.ctx = nil }()
	for start, end := 0, 0; start < len(turns); start = end {
		for end < len(turns) && turns[end].position() == turns[start].position() {
			end++
		}
		if w.cancelled() {
			return
		}
		w.transmit(req, waiting, turns[start:end], firstBlock)
	}
}

func (w *receptionWorker) cancelled() bool { return w.ctx != nil && w.ctx.Err() != nil }

// transmit resolves the turns of one position, and takes the listeners that they reach off the waiting lists.
func (w *receptionWorker) transmit(req request, waiting waiting, turns []turn, firstBlock bool) {
	position := turns[0].position()
	w.transmitters = w.transmitters[:0]
	w.listeners = w.listeners[:0]
	for _, t := range turns {
		send := t.send()
		listeners := waiting[send]
		if req.everyReception {
			listeners = req.world.Net.Neighbours(req.senders[send])
		}
		w.transmitters = append(w.transmitters, req.senders[send])
		w.listeners = append(w.listeners, listeners)
		if firstBlock {
			w.found = append(w.found, delivery{position: position, send: send, to: noListener})
		}
	}
	for i, heard := range w.resolve(req.world, req.round) {
		send := turns[i].send()
		w.closeness[send] = max(w.closeness[send], w.receiver.Closeness[i])
		kept := 0
		for j, to := range w.listeners[i] {
			switch {
			case heard[j] && req.everyReception:
				w.found = append(w.found, delivery{position: position, send: send, to: to})
				w.reached += waiting.remove(send, to)
			case heard[j]:
				w.found = append(w.found, delivery{position: position, send: send, to: to})
				w.reached++
			case !req.everyReception:
				waiting[send][kept] = to
				kept++
			}
		}
		if !req.everyReception {
			waiting[send] = waiting[send][:kept]
		}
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
	if w.net != world.Net {
		w.net = world.Net
		w.receiver = sinr.NewReceiver(world.Net)
		w.receiver.Stop = w.cancelled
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
