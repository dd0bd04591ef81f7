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
	// An execution is shared among goroutines only if each gets this many senders, and this many changes from a precedent.
	sendersPerWorker = 80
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
	// oneOff says that the nodes' data had a part in who sends, so that the same senders are unlikely to come again.
	oneOff bool
	from   int64
	// done holds the deliveries before position from.
	done deliveryList
}

// undisturbed reports whether the physics alone decides the whole execution.
func (req *request) undisturbed() bool {
	return req.from == 0 && len(req.world.crashes) == 0 && !req.world.DropsAt(req.round)
}

// deliveryFinder turns senders into deliveries.
type deliveryFinder struct {
	family ssf.Family
	labels []sim.Label
	// positions holds, for each of the first blocks, every node's position.
	positions [][]uint32
	cache     outcomeCache
	archive   archive

	// workers has one for each core that an execution may be shared among.
	workers []receptionWorker

	// These are buffers, reused from one execution to the next.
	partial partialOutcome
	inboxes inboxes
}

func newDeliveryFinder(config Config) *deliveryFinder {
	f := &deliveryFinder{
		family:    config.Family,
		labels:    config.Net.Labels,
		positions: make([][]uint32, min(config.Family.Blocks, tabledBlocks)),
	}
	f.setWorkers(min(runtime.GOMAXPROCS(0), mostWorkers))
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

func (f *deliveryFinder) setWorkers(count int) {
	f.workers = slices.Repeat([]receptionWorker{{finder: f}}, count)
}

// position is where a node transmits in a block. It reads only what never changes, so any goroutine may call it.
func (f *deliveryFinder) position(node int32, block int64) int64 {
	if block < int64(len(f.positions)) {
		return int64(f.positions[block][node])
	}
	return f.family.Position(int64(f.labels[node]), block)
}

// find returns an outcome, from the cache or the archive if it can. One that a what-if cuts into is in neither.
func (f *deliveryFinder) find(ctx context.Context, req request) (out *outcome, err error) {
	if len(req.senders) == 0 {
		return noDeliveries, nil
	}
	if req.from > 0 || req.world.DropsAt(req.round) {
		return f.compute(ctx, req)
	}
	if out = f.cache.find(req); out != nil {
		return out, nil
	}
	// Without a family the senders are left to coins, and do not come again.
	archived := req.mayBeArchived() && !f.family.IsNone()
	if archived {
		out = f.archive.find(req)
	}
	if out == nil {
		if out, err = f.compute(ctx, req); err != nil {
			return nil, err
		}
		if archived && !f.partial.precedent.didNearlyAll(len(req.senders)) {
			f.archive.add(out)
		}
	}
	f.cache.add(out)
	return out, nil
}

// compute shares the senders among workers, each of which takes its own through the whole execution.
func (f *deliveryFinder) compute(ctx context.Context, req request) (*outcome, error) {
	d := &f.partial
	d.request, d.closeness, d.room = req, make([]float64, len(req.senders)), nil
	if len(req.senders) >= fewestForPrecedent && !req.everyReception && req.undisturbed() {
		d.room = make([]float64, len(req.senders))
	}
	f.findPrecedent(d)
	d.waiting = slices.Grow(d.waiting[:0], len(req.senders))[:len(req.senders)]
	workers := f.share(ctx, d)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	out := &outcome{world: req.world, senders: slices.Clone(req.senders), everyReception: req.everyReception}
	if req.undisturbed() {
		out.closeness, out.room = d.closeness, d.room
	}
	found := append(make([]deliveryList, 0, 1+mostWorkers), req.done)
	for i := range workers {
		found = append(found, workers[i].found)
		for _, send := range workers[i].unfinished {
			for _, to := range d.waiting[send] {
				out.missed = append(out.missed, sinr.Link{From: req.senders[send], To: to})
			}
		}
	}
	out.deliveryList = merged(found)
	return out, nil
}

// share computes an outcome, and returns the workers that had a part of it. Their senders ascend from one to the next.
func (f *deliveryFinder) share(ctx context.Context, d *partialOutcome) []receptionWorker {
	count := max(min(len(f.workers), len(d.senders)/sendersPerWorker), 1)
	if d.precedent.outcome != nil {
		count = min(count, 1+len(d.precedent.changes)/changesPerWorker)
	}
	if count == 1 {
		f.workers[0].play(ctx, d, 0, len(d.senders))
		return f.workers[:1]
	}
	// The first takes more, since the others are slow to start.
	const headStart = sendersPerWorker / 2
	each := (len(d.senders) - headStart) / count
	shareOut(count, func(worker int) {
		end := len(d.senders) - (count-1-worker)*each
		f.workers[worker].play(ctx, d, min(worker, 1)*(end-each), end)
	})
	return f.workers[:count]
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
