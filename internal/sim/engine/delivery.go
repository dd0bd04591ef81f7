package engine

import (
	"context"
	"runtime"
	"slices"
	"sync"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
)

const (
	// tabledBlocks is how many of each node's positions are kept. Few links need more.
	tabledBlocks = 32
	// The cache of outcomes holds at most this many, with at most this many deliveries between them.
	cachedOutcomes   = 24
	cachedDeliveries = 1 << 20
	// A core is worth waking for this many transmissions.
	turnsPerWorker = 200
	mostWorkers    = 8
)

// noListener stands in a delivery's listener for the sender's first transmission.
const noListener = -1

// delivery hands the message of an execution's send'th sender to a listener.
type delivery struct {
	position uint32
	send     int32
	to       int32
}

// outcome is all that the physics does with one set of senders. It does not
// depend on what they say, so executions with the same senders share it.
type outcome struct {
	deliveries []delivery
	missed     []sinr.Link

	world   *World
	senders []int32
	every   bool
}

// request asks for an execution's outcome from some position on.
type request struct {
	world *World
	// round is a round of the execution's remainder, by which to tell what is crashed or dropped.
	round   int64
	senders []int32
	every   bool
	from    int64
	// done holds the deliveries before position from.
	done []delivery
}

// deliveryFinder turns senders into deliveries.
type deliveryFinder struct {
	family ssf.Family
	labels []int64
	// positions holds each node's first positions.
	positions []uint32
	stride    int64
	cache     []*outcome

	// workers has one for each core that a block may be shared among.
	workers []receptionWorker

	waiting waiting
	arena   []int32
	turns   []uint64
	counts  []int32
	found   []delivery
}

func newDeliveryFinder(config Config) *deliveryFinder {
	a := &deliveryFinder{family: config.Family, stride: min(config.Family.Blocks, tabledBlocks), workers: make([]receptionWorker, min(runtime.GOMAXPROCS(0), mostWorkers))}
	a.positions = make([]uint32, 0, int(a.stride)*config.Net.Len())
	for _, label := range config.Net.Labels {
		a.labels = append(a.labels, int64(label))
		for block := range a.stride {
			a.positions = append(a.positions, uint32(a.family.Position(int64(label), block)))
		}
	}
	return a
}

// position reads only what never changes, so any goroutine may call it.
func (a *deliveryFinder) position(node int32, block int64) int64 {
	if block < a.stride {
		return int64(a.positions[int64(node)*a.stride+block])
	}
	return a.family.Position(a.labels[node], block)
}

var silence = new(outcome)

func (a *deliveryFinder) carry(ctx context.Context, q request) (*outcome, error) {
	if len(q.senders) == 0 {
		return silence, nil
	}
	reusable := q.from == 0 && !q.world.dropsAt(q.round)
	if reusable {
		if known := a.recall(q); known != nil {
			return known, nil
		}
	}
	out, err := a.compute(ctx, q)
	if err == nil && reusable {
		a.remember(out)
	}
	return out, err
}

func (a *deliveryFinder) recall(q request) *outcome {
	for i, known := range a.cache {
		if known.world == q.world && known.every == q.every && slices.Equal(known.senders, q.senders) {
			copy(a.cache[1:], a.cache[:i])
			a.cache[0] = known
			return known
		}
	}
	return nil
}

func (a *deliveryFinder) remember(out *outcome) {
	a.cache = slices.Insert(a.cache, 0, out)
	total := 0
	for i, known := range a.cache {
		if total += len(known.deliveries); i >= cachedOutcomes || i > 0 && total > cachedDeliveries {
			a.cache = slices.Delete(a.cache, i, len(a.cache))
			return
		}
	}
}

// compute goes through the family block by block, and stops once every neighbour has been reached.
func (a *deliveryFinder) compute(ctx context.Context, q request) (*outcome, error) {
	pending := a.listWaiting(q)
	a.found = append(a.found[:0], q.done...)
	first := q.from / a.family.Width
	for block := first; block < a.family.Blocks && (block == 0 || pending > 0 || q.every); block++ {
		a.sortTurns(q, block)
		pending -= a.playBlock(ctx, q, block == 0)
		if len(a.turns) > 256 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	out := &outcome{deliveries: slices.Clone(a.found), world: q.world, senders: slices.Clone(q.senders), every: q.every}
	for send, listeners := range a.waiting {
		for _, to := range listeners {
			out.missed = append(out.missed, sinr.Link{From: q.senders[send], To: to})
		}
	}
	return out, nil
}

// playBlock resolves a.turns, and returns how many neighbours were reached for the first time. A sender
// has one turn in a block, so its positions can be shared among cores; joined in order, the result is the same.
func (a *deliveryFinder) playBlock(ctx context.Context, q request, firstTurn bool) (reached int) {
	workers, rest := a.workers[:max(min(len(a.workers), len(a.turns)/turnsPerWorker), 1)], a.turns
	var helpers sync.WaitGroup
	for i := range workers {
		end := len(rest) / (len(workers) - i)
		for end > 0 && end < len(rest) && rest[end]>>32 == rest[end-1]>>32 {
			end++
		}
		r, turns := &workers[i], rest[:end]
		if rest = rest[end:]; i == len(workers)-1 {
			r.play(ctx, q, a.waiting, turns, firstTurn)
		} else {
			helpers.Go(func() { r.play(ctx, q, a.waiting, turns, firstTurn) })
		}
	}
	helpers.Wait()
	for i := range workers {
		a.found, reached = append(a.found, workers[i].found...), reached+workers[i].reached
	}
	return reached
}

// listWaiting sets out, for each sender, the neighbours that it has yet to reach.
func (a *deliveryFinder) listWaiting(q request) int {
	total := 0
	for _, node := range q.senders {
		total += len(q.world.Net.Neighbours(node))
	}
	a.arena, a.waiting = slices.Grow(a.arena[:0], total), a.waiting[:0]
	for _, node := range q.senders {
		start := len(a.arena)
		a.arena = append(a.arena, q.world.Net.Neighbours(node)...)
		if len(q.world.crashes) > 0 {
			alive := slices.DeleteFunc(a.arena[start:], func(to int32) bool {
				return q.world.Crashed(node, q.round) || q.world.Crashed(to, q.round)
			})
			a.arena = a.arena[:start+len(alive)]
		}
		a.waiting = append(a.waiting, a.arena[start:])
	}
	pending := len(a.arena)
	for _, d := range q.done {
		pending -= a.waiting.strike(d.send, d.to)
	}
	return pending
}

// sortTurns lists the block's transmissions as position<<32 | send, ascending.
func (a *deliveryFinder) sortTurns(q request, block int64) {
	a.turns = a.turns[:0]
	for send, node := range q.senders {
		if position := a.position(node, block); position >= q.from && !q.world.Crashed(node, q.round) {
			a.turns = append(a.turns, uint64(position)<<32|uint64(send))
		}
	}
	width, count := int(a.family.Width), len(a.turns)
	if count < width/2 {
		slices.Sort(a.turns)
		return
	}
	a.counts = append(a.counts[:0], make([]int32, width+1)...)
	base := uint64(block) * uint64(width)
	for _, turn := range a.turns {
		a.counts[turn>>32-base+1]++
	}
	for i := range width {
		a.counts[i+1] += a.counts[i]
	}
	a.turns = append(a.turns, a.turns...)
	for _, turn := range a.turns[count:] {
		a.turns[a.counts[turn>>32-base]] = turn
		a.counts[turn>>32-base]++
	}
	a.turns = a.turns[:count]
}

// once resolves a single round in which the given nodes, ascending, address all their neighbours.
func (a *deliveryFinder) once(world *World, round int64, transmitters []int32, deliver func(index int, to int32)) {
	r := &a.workers[0]
	r.transmitters, r.listeners = append(r.transmitters[:0], transmitters...), r.listeners[:0]
	for _, node := range transmitters {
		r.listeners = append(r.listeners, world.Net.Neighbours(node))
	}
	for i, heard := range r.resolve(world, round) {
		for j, to := range r.listeners[i] {
			if heard[j] {
				deliver(i, to)
			}
		}
	}
}
