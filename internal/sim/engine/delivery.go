package engine

import (
	"context"
	"runtime"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
)

const (
	// tabledBlocks is how many of each node's positions are computed in advance. Most executions need no more.
	tabledBlocks = 32
	// The cache of outcomes holds at most this many, with at most this many deliveries between them.
	cachedOutcomes   = 24
	cachedDeliveries = 1 << 20
	// A block is shared among goroutines only if each gets this many transmissions, and this many changes from a precedent.
	turnsPerWorker   = 200
	changesPerWorker = 16
	mostWorkers      = 8
)

// noListener in delivery.to marks an entry that is not a reception: it records
// the position at which the sender first transmits, so that Action.Sent can run then.
const noListener = -1

// delivery says that node to receives the message Execution.Sends[send] at a position.
type delivery struct {
	position uint32
	send     int32
	to       int32
}

// outcome is all that the physics does with one set of senders. It does not
// depend on what they say, so executions with the same senders share it.
type outcome struct {
	// deliveries ascend by position.
	deliveries []delivery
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
	done []delivery
}

// undisturbed reports whether the physics alone decides the whole execution.
func (req request) undisturbed() bool {
	return req.from == 0 && len(req.world.crashes) == 0 && !req.world.DropsAt(req.round)
}

// deliveryFinder turns senders into deliveries.
type deliveryFinder struct {
	family ssf.Family
	labels []int64
	// positions holds each node's position in each of the first stride blocks.
	positions []uint32
	stride    int64
	// cache holds outcomes, the most recently used first.
	cache []*outcome

	// workers has one for each core that a block may be shared among.
	workers []receptionWorker

	// The rest are buffers that compute reuses. After a what-if, the lists in draft.waiting begin as slices of waitingStore.
	draft        draft
	waitingStore []int32
	turns        []turn
	counts       []int32
	found        []delivery
}

func newDeliveryFinder(config Config) *deliveryFinder {
	f := &deliveryFinder{
		family:  config.Family,
		stride:  min(config.Family.Blocks, tabledBlocks),
		workers: make([]receptionWorker, min(runtime.GOMAXPROCS(0), mostWorkers)),
	}
	f.positions = make([]uint32, 0, int(f.stride)*config.Net.Len())
	for _, label := range config.Net.Labels {
		f.labels = append(f.labels, int64(label))
		for block := range f.stride {
			f.positions = append(f.positions, uint32(f.family.Position(int64(label), block)))
		}
	}
	return f
}

// position is where a node transmits in a block. It reads only what never changes, so any goroutine may call it.
func (f *deliveryFinder) position(node int32, block int64) int64 {
	if block < f.stride {
		return int64(f.positions[int64(node)*f.stride+block])
	}
	return f.family.Position(f.labels[node], block)
}

// noDeliveries is the outcome of an execution without senders.
var noDeliveries = new(outcome)

// find returns an outcome, from the cache if it can. One that a what-if cuts into is not cached.
func (f *deliveryFinder) find(ctx context.Context, req request) (*outcome, error) {
	if len(req.senders) == 0 {
		return noDeliveries, nil
	}
	reusable := req.from == 0 && !req.world.DropsAt(req.round)
	if reusable {
		known := f.cached(req)
		if known != nil {
			return known, nil
		}
	}
	out, err := f.compute(ctx, req)
	if err == nil && reusable {
		f.addToCache(out)
	}
	return out, err
}

func (f *deliveryFinder) cached(req request) *outcome {
	for i, known := range f.cache {
		if known.world == req.world && known.everyReception == req.everyReception && slices.Equal(known.senders, req.senders) {
			copy(f.cache[1:], f.cache[:i])
			f.cache[0] = known
			return known
		}
	}
	return nil
}

func (f *deliveryFinder) addToCache(out *outcome) {
	f.cache = slices.Insert(f.cache, 0, out)
	total := 0
	for i, known := range f.cache {
		total += len(known.deliveries)
		if i >= cachedOutcomes || i > 0 && total > cachedDeliveries {
			f.cache = slices.Delete(f.cache, i, len(f.cache))
			return
		}
	}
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
	pending := f.listWaiting(req)
	f.found = append(f.found[:0], req.done...)
	first := req.from / f.family.Width
	for block := first; block < f.family.Blocks && (block == 0 || pending > 0 || req.everyReception); block++ {
		f.sortTurns(req, block)
		pending -= f.resolveBlock(ctx, block == 0)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	out := &outcome{
		deliveries:     slices.Clone(f.found),
		world:          req.world,
		senders:        slices.Clone(req.senders),
		everyReception: req.everyReception,
	}
	if req.undisturbed() {
		out.closeness, out.room = d.closeness, d.room
	}
	for send, listeners := range d.waiting {
		for _, to := range listeners {
			out.missed = append(out.missed, sinr.Link{From: req.senders[send], To: to})
		}
	}
	return out, nil
}

// resolveBlock adds the deliveries of f.turns to f.found, and returns how many neighbours were reached for the first time.
// A sender has one turn in a block, so the block's positions are independent, and workers can share them.
func (f *deliveryFinder) resolveBlock(ctx context.Context, firstBlock bool) (reached int) {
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
		f.found = append(f.found, workers[i].found...)
		reached += workers[i].reached
	}
	return reached
}

// listWaiting lists, for each sender, the neighbours that it has yet to reach, and returns how many there are in all.
func (f *deliveryFinder) listWaiting(req request) int {
	lists, total := slices.Grow(f.draft.waiting[:0], len(req.senders))[:len(req.senders)], 0
	f.draft.waiting = lists
	for send, node := range req.senders {
		lists[send] = req.world.Net.Neighbours(node)
		total += len(lists[send])
	}
	if req.undisturbed() {
		// These are the network's own lists. Block 0 copies what is left of them.
		return total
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
	pending := len(f.waitingStore)
	for _, d := range req.done {
		pending -= lists.remove(d.send, d.to)
	}
	return pending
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
