package engine

import (
	"context"
	"slices"

	"sinrdbg/internal/sim/sinr"
)

// waiting holds, for each sender of an execution, the neighbours that it has yet to reach.
type waiting [][]int32

func (pending waiting) remove(send, to int32) int {
	i, found := slices.BinarySearch(pending[send], to)
	if !found {
		return 0
	}
	pending[send] = slices.Delete(pending[send], i, i+1)
	return 1
}

// receptionWorker is one core's means of deciding receptions.
type receptionWorker struct {
	net      *sinr.Network
	receiver *sinr.Receiver

	transmitters []int32
	listeners    [][]int32
	heard        [][]bool
	flags        []bool

	// found holds the deliveries of the last play, of which reached were the first over their link.
	found   []delivery
	reached int
}

// play resolves turns, which are position<<32 | send and ascend. If cancelled, it may stop short.
func (w *receptionWorker) play(ctx context.Context, req request, waiting waiting, turns []uint64, firstBlock bool) {
	w.found, w.reached = w.found[:0], 0
	for start, end := 0, 0; start < len(turns); start = end {
		for end < len(turns) && turns[end]>>32 == turns[start]>>32 {
			end++
		}
		if end-start > 256 && ctx.Err() != nil {
			return
		}
		w.transmit(req, waiting, turns[start:end], firstBlock)
	}
}

// transmit resolves one position.
func (w *receptionWorker) transmit(req request, waiting waiting, turns []uint64, firstBlock bool) {
	position := uint32(turns[0] >> 32)
	w.transmitters, w.listeners = w.transmitters[:0], w.listeners[:0]
	for _, turn := range turns {
		send := int32(uint32(turn))
		listeners := waiting[send]
		if req.everyReception {
			listeners = req.world.Net.Neighbours(req.senders[send])
		}
		w.transmitters, w.listeners = append(w.transmitters, req.senders[send]), append(w.listeners, listeners)
		if firstBlock {
			w.found = append(w.found, delivery{position, send, noListener})
		}
	}
	for i, heard := range w.resolve(req.world, req.round) {
		send, kept := int32(uint32(turns[i])), 0
		for j, to := range w.listeners[i] {
			switch {
			case heard[j] && req.everyReception:
				w.found = append(w.found, delivery{position, send, to})
				w.reached += waiting.remove(send, to)
			case heard[j]:
				w.found = append(w.found, delivery{position, send, to})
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

// resolve says which of r.listeners hear r.transmitters. It is empty when nobody is listened for.
func (w *receptionWorker) resolve(world *World, round int64) [][]bool {
	total := 0
	for _, listeners := range w.listeners {
		total += len(listeners)
	}
	if total == 0 {
		return nil
	}
	if w.net != world.Net {
		w.net, w.receiver = world.Net, sinr.NewReceiver(world.Net)
	}
	w.flags, w.heard = slices.Grow(w.flags[:0], total), w.heard[:0]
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
