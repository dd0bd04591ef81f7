package engine

import (
	"context"
	"runtime"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/sim"
)

const (
	// tabledBlocks is how many of each node's positions are computed in advance. Most executions need no more.
	tabledBlocks = 32
	// A block is shared among goroutines only if each gets this many transmissions, and this many changes from a precedent.
	turnsPerWorker   = 200
	changesPerWorker = 16
	mostWorkers      = 8
)

// request asks for an execution's outcome from some position on.
type request struct {
	world *World
	// round is any round of the rest of the execution. It decides what is crashed or dropped.
	round   int64
	senders []int32
	// everyReception asks for every reception over a link, and not only the first.
	everyReception bool
	from           int64
	// done holds the deliveries before position from.
	done deliveryList
}

// undisturbed reports whether the physics alone decides the whole execution.
func (req request) undisturbed() bool {
	return req.from == 0 && len(req.world.crashes) == 0 && !req.world.DropsAt(req.round)
}

// deliveryFinder turns senders into deliveries.
type deliveryFinder struct {
	family ssf.Family
	labels []sim.Label
	// positions holds, for each of the first blocks, every node's position.
	positions [][]uint32
	cache     outcomeCache

	// workers has one for each core that a block may be shared among.
	workers []receptionWorker

	// The rest are buffers that compute reuses. After a what-if, the lists in draft.waiting begin as slices of waitingStore.
	draft        draft
	waitingStore []int32
	turns        []turn
	counts       []int32
	found        deliveryList
	// unfinished lists the sends that have a neighbour left to reach, and wanted marks their places in a block.
	unfinished []int32
	wanted     []uint8
}

func newDeliveryFinder(config Config) *deliveryFinder {
	f := &deliveryFinder{
		family:    config.Family,
		labels:    config.Net.Labels,
		positions: make([][]uint32, min(config.Family.Blocks, tabledBlocks)),
		workers:   make([]receptionWorker, min(runtime.GOMAXPROCS(0), mostWorkers)),
	}
	count := config.Net.Len()
	table := make([]uint32, 0, len(f.positions)*count)
	for block := range f.positions {
		for _, label := range f.labels {
			table = append(table, uint32(f.family.Position(int64(label), int64(block))))
		}
		f.positions[block] = table[block*count:]
	}
	return f
}

// position is where a node transmits in a block. It reads only what never changes, so any goroutine may call it.
func (f *deliveryFinder) position(node int32, block int64) int64 {
	if block < int64(len(f.positions)) {
		return int64(f.positions[block][node])
	}
	return f.family.Position(int64(f.labels[node]), block)
}

// find returns an outcome, from the cache if it can. One that a what-if cuts into is not cached.
func (f *deliveryFinder) find(ctx context.Context, req request) (*outcome, error) {
	if len(req.senders) == 0 {
		return noDeliveries, nil
	}
	reusable := req.from == 0 && !req.world.DropsAt(req.round)
	if reusable {
		known := f.cache.find(req)
		if known != nil {
			return known, nil
		}
	}
	out, err := f.compute(ctx, req)
	if err == nil && reusable {
		f.cache.add(out)
	}
	return out, err
}

// compute goes through the family block by block, and stops once every neighbour has been reached.
// Block 0 is always resolved, because it holds each sender's first transmission.
func (f *deliveryFinder) compute(ctx context.Context, req request) (*outcome, error) {
	d := &f.draft
	d.request, d.closeness, d.room = req, make([]float64, len(req.senders)), nil
	if len(req.senders) >= fewestForPrecedent && !req.everyReception && req.undisturbed() {
		d.room = make([]float64, len(req.senders))
	}
	f.findPrecedent(d)
	f.listWaiting(req)
	f.found = f.found.first(0)
	f.found.extend(req.done)
	first := req.from / f.family.Width
	for block := first; block < f.family.Blocks && (block == 0 || len(f.unfinished) > 0 || req.everyReception); block++ {
		f.sortTurns(req, block)
		f.resolveBlock(ctx, block == 0)
		f.unfinished = slices.DeleteFunc(f.unfinished, func(send int32) bool { return len(d.waiting[send]) == 0 })
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	out := &outcome{
		deliveryList:   f.found.clone(),
		world:          req.world,
		senders:        slices.Clone(req.senders),
		everyReception: req.everyReception,
	}
	if req.undisturbed() {
		out.closeness, out.room = d.closeness, d.room
	}
	for _, send := range f.unfinished {
		for _, to := range d.waiting[send] {
			out.missed = append(out.missed, sinr.Link{From: req.senders[send], To: to})
		}
	}
	return out, nil
}

// resolveBlock adds the deliveries of f.turns to f.found.
// A sender has one turn in a block, so the block's positions are independent, and workers can share them.
func (f *deliveryFinder) resolveBlock(ctx context.Context, firstBlock bool) {
	count := max(min(len(f.workers), len(f.turns)/turnsPerWorker), 1)
	if p := &f.draft.precedent; firstBlock && p.outcome != nil {
		count = min(count, 1+len(p.changes)/changesPerWorker)
	}
	workers := f.workers[:count]
	rest := f.turns
	var group workGroup
	for i := range workers {
		// Each worker takes an even share, extended to the end of a position.
		end := len(rest) / (count - i)
		for end > 0 && end < len(rest) && rest[end].position() == rest[end-1].position() {
			end++
		}
		worker := &workers[i]
		turns := rest[:end]
		rest = rest[end:]
		if i == count-1 {
			worker.play(ctx, &f.draft, turns, firstBlock)
		} else {
			group.Go(func() { worker.play(ctx, &f.draft, turns, firstBlock) })
		}
	}
	group.Wait()
	for i := range workers {
		f.found.extend(workers[i].found)
	}
}

// listWaiting lists, for each sender, the neighbours that it has yet to reach.
func (f *deliveryFinder) listWaiting(req request) {
	lists, total := slices.Grow(f.draft.waiting[:0], len(req.senders))[:len(req.senders)], 0
	f.draft.waiting, f.unfinished = lists, f.unfinished[:0]
	for send, node := range req.senders {
		f.unfinished = append(f.unfinished, int32(send))
		lists[send] = req.world.Net.Neighbours(node)
		total += len(lists[send])
	}
	if req.undisturbed() {
		// These are the network's own lists. Block 0 copies what is left of them.
		return
	}
	f.waitingStore = slices.Grow(f.waitingStore[:0], total)
	for send, node := range req.senders {
		start := len(f.waitingStore)
		f.waitingStore = append(f.waitingStore, lists[send]...)
		if len(req.world.crashes) > 0 {
			alive := slices.DeleteFunc(f.waitingStore[start:], func(to int32) bool {
				return req.world.Crashed(node, req.round) || req.world.Crashed(to, req.round)
			})
			f.waitingStore = f.waitingStore[:start+len(alive)]
		}
		lists[send] = f.waitingStore[start:]
	}
	for _, d := range req.done.deliveries {
		for _, to := range req.done.listenersOf(d) {
			lists.remove(d.send, to)
		}
	}
}

// resolveRound calls deliver for each reception of a single round. Transmitters must ascend, and index refers to them.
func (f *deliveryFinder) resolveRound(world *World, round int64, transmitters []int32, deliver func(index int, to int32)) {
	worker := &f.workers[0]
	worker.use(world.Net)
	worker.transmitters = append(worker.transmitters[:0], transmitters...)
	worker.listeners = worker.listeners[:0]
	for _, node := range transmitters {
		worker.listeners = append(worker.listeners, world.Net.Neighbours(node))
	}
	for i, heard := range worker.resolve(world, round) {
		for j, to := range worker.listeners[i] {
			if heard[j] {
				deliver(i, to)
			}
		}
	}
}
