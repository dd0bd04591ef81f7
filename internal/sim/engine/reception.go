package engine

import (
	"context"
	"slices"

	"sinrdbg/internal/sim/sinr"
)

// waiting holds, for each sender of an execution, the neighbours that it has yet to reach.
type waiting [][]int32

func (w waiting) strike(send, to int32) int {
	i, found := slices.BinarySearch(w[send], to)
	if !found {
		return 0
	}
	w[send] = slices.Delete(w[send], i, i+1)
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
func (r *receptionWorker) play(ctx context.Context, q request, waiting waiting, turns []uint64, firstTurn bool) {
	r.found, r.reached = r.found[:0], 0
	for start, end := 0, 0; start < len(turns); start = end {
		for end < len(turns) && turns[end]>>32 == turns[start]>>32 {
			end++
		}
		if end-start > 256 && ctx.Err() != nil {
			return
		}
		r.transmit(q, waiting, turns[start:end], firstTurn)
	}
}

// transmit resolves one position.
func (r *receptionWorker) transmit(q request, waiting waiting, turns []uint64, firstTurn bool) {
	position := uint32(turns[0] >> 32)
	r.transmitters, r.listeners = r.transmitters[:0], r.listeners[:0]
	for _, turn := range turns {
		send := int32(uint32(turn))
		listeners := waiting[send]
		if q.every {
			listeners = q.world.Net.Neighbours(q.senders[send])
		}
		r.transmitters, r.listeners = append(r.transmitters, q.senders[send]), append(r.listeners, listeners)
		if firstTurn {
			r.found = append(r.found, delivery{position, send, noListener})
		}
	}
	for i, heard := range r.resolve(q.world, q.round) {
		send, kept := int32(uint32(turns[i])), 0
		for j, to := range r.listeners[i] {
			switch {
			case heard[j] && q.every:
				r.found = append(r.found, delivery{position, send, to})
				r.reached += waiting.strike(send, to)
			case heard[j]:
				r.found = append(r.found, delivery{position, send, to})
				r.reached++
			case !q.every:
				waiting[send][kept] = to
				kept++
			}
		}
		if !q.every {
			waiting[send] = waiting[send][:kept]
		}
	}
}

// resolve says which of r.listeners hear r.transmitters. It is empty when nobody is listened for.
func (r *receptionWorker) resolve(world *World, round int64) [][]bool {
	total := 0
	for _, listeners := range r.listeners {
		total += len(listeners)
	}
	if total == 0 {
		return nil
	}
	if r.net != world.Net {
		r.net, r.receiver = world.Net, sinr.NewReceiver(world.Net)
	}
	r.flags, r.heard = slices.Grow(r.flags[:0], total), r.heard[:0]
	for _, listeners := range r.listeners {
		r.heard = append(r.heard, r.flags[len(r.flags):len(r.flags)+len(listeners)])
		r.flags = r.flags[:len(r.flags)+len(listeners)]
	}
	r.receiver.Resolve(r.transmitters, r.listeners, r.heard)
	if len(world.crashes)+len(world.drops) > 0 {
		for i, listeners := range r.listeners {
			for j, to := range listeners {
				r.heard[i][j] = r.heard[i][j] && !world.Crashed(to, round) && !world.Dropped(r.transmitters[i], to, round)
			}
		}
	}
	return r.heard
}
