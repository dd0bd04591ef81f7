package sinr

import (
	"math"
	"slices"
)

const (
	// margin is how clearly a bound must decide; closer calls get the exact sum.
	margin = 1e-7
	// Transmitters within nearRanges of a sender are summed for each of its listeners.
	nearRanges = 3
	// Up to groupThreshold transmitters are compared pairwise. More are grouped by groupSize.
	groupThreshold = 160
	groupSize      = 16
	// Fewer are grouped too, by sparseGroupSize, if they are strung out with sparseRanges between one and the next.
	sparseGroupSize = 8
	sparseRanges    = 8
	// Grouping does not pay if only fewAsked transmitters have listeners.
	fewAsked = 12
	// The bounds table has 16 entries for each doubling of squared distance.
	tableShift = 52 - 4
	tableSize  = 40 << 4
	// tableOne is what the bits of 1.0 give, and has entry 0.
	tableOne = 1023 << 4
	// firstFar is the entry of nearRanges² = 2³·(1 + 2/16).
	firstFar = 3<<4 + 2
)

// Receiver decides receptions exactly as Network.Receives does, but sums only
// the near transmitters and bounds the far ones. It is not safe for concurrent use.
type Receiver struct {
	// Stop, if set, is asked between groups of transmitters. If it says yes, the round is left undecided.
	Stop func() bool
	// Closeness has, for each transmitter of the last round, an upper bound on β/SINR at the listeners that heard it.
	Closeness []float64

	net *Network
	// noise is in units of the edge signal. A signal in those units is called a gain.
	noise float64
	// table bounds the gain, anywhere in a sender's range, of a transmitter at some distance from that sender.
	table        *[tableSize]interval
	estimate     *estimator
	transmitting []bool
	// faintest is each node's gain at its farthest neighbour, or 0 until that is needed.
	faintest []float64
	busy     busyRound

	// The rest are buffers for one round. Order indexes the transmitters so that close ones are adjacent,
	// points holds their positions in that order, and groups holds the bounds of each group of points.
	order     []int32
	points    []Point
	groups    []Rect
	local     []Point
	near      []Point
	undecided []int32
	// remote lists the groups that are not in local, and size is how many points a group has.
	remote []int32
	size   int
	// keys serves to sort order: each is a rank along the curve, followed by an index.
	keys []int64
}

// interval bounds a gain from below and above.
type interval struct{ low, high float64 }

func (i interval) plus(x float64) interval { return interval{i.low + x, i.high + x} }

func (i interval) and(j interval) interval { return interval{i.low + j.low, i.high + j.high} }

// NewReceiver returns a receiver for one network.
func NewReceiver(net *Network) *Receiver {
	tables := tablesFor(net.Model.Alpha)
	return &Receiver{
		net:          net,
		noise:        net.Model.Noise / net.edge,
		table:        &tables.far,
		estimate:     newEstimator(net, &tables.high),
		transmitting: make([]bool, net.Len()),
		faintest:     make([]float64, net.Len()),
	}
}

// tableIndex reads a logarithm off the float's bits. The squared distance is in ranges.
func tableIndex(distance2 float64) int {
	return min(max(int(math.Float64bits(distance2)>>tableShift)-tableOne, 0), tableSize-1)
}

// Resolve decides one round. Transmitters must ascend, and listeners[i] holds
// the neighbours of transmitters[i] that are of interest. For each of those,
// heard[i] at the same index is set to whether it receives.
func (r *Receiver) Resolve(transmitters []int32, listeners [][]int32, heard [][]bool) {
	r.Closeness = append(r.Closeness[:0], make([]float64, len(transmitters))...)
	if len(transmitters) == 1 && r.net.Model.Epsilon > margin {
		for i := range listeners[0] {
			heard[0][i] = true
		}
		r.Closeness[0] = r.closeness(0, r.faintestGain(transmitters[0]))
		return
	}
	for _, node := range transmitters {
		r.transmitting[node] = true
	}
	if r.isBusy(listeners[:len(transmitters)]) {
		r.resolveBusy(transmitters, listeners, heard)
	} else {
		r.resolveBySender(transmitters, listeners, heard)
	}
	for _, node := range transmitters {
		r.transmitting[node] = false
	}
}

// resolveBySender bounds the far transmitters once for each sender, or for each group of senders.
func (r *Receiver) resolveBySender(transmitters []int32, listeners [][]int32, heard [][]bool) {
	size := r.sortByPlace(transmitters, listeners)
	r.groups = r.groups[:0]
	for group := range slices.Chunk(r.points, max(size, 1)) {
		r.groups = append(r.groups, Bounds(group))
	}
	for g := range r.groups {
		if g > 0 && r.Stop != nil && r.Stop() {
			break
		}
		members := r.order[g*size : min((g+1)*size, len(r.order))]
		if !slices.ContainsFunc(members, func(i int32) bool { return len(listeners[i]) > 0 }) {
			continue
		}
		remote := r.collectLocal(g, size)
		for own, i := range members {
			if len(listeners[i]) > 0 {
				r.Closeness[i] = r.resolveSender(transmitters, transmitters[i], own, g*size+own, remote, listeners[i], heard[i])
			}
		}
	}
}

// resolveSender decides one sender's listeners. For each it tries sums that are ever more exact,
// and more costly, until one decides. The sender is r.local[own], and also r.points[place].
// It returns the sender's entry in r.Closeness.
func (r *Receiver) resolveSender(
	transmitters []int32, from int32, own, place int, remote interval, listeners []int32, heard []bool,
) float64 {
	before, after := r.local[:own], r.local[own+1:]
	undecided, closest := r.firstPass(own, r.faintestGain(from), remote, listeners, heard)
	for _, i := range undecided {
		to := listeners[i]
		at := r.net.Points[to]
		signal := r.estimate.sum(r.local[own:own+1], at, interval{})
		local := r.estimate.sum(before, at, r.estimate.sum(after, at, interval{}))
		others := local.and(remote)
		received, sure := r.decide(signal, others)
		if !sure && len(r.remote) > 0 {
			others = local.and(r.remoteAt(at))
			received, sure = r.decide(signal, others)
		}
		closeness := r.closeness(others.high, signal.low)
		if !sure {
			received, closeness = r.sumAll(transmitters, from, place, to)
		}
		if received {
			closest = max(closest, closeness)
		}
		heard[i] = received
	}
	return closest
}

// sumAll decides a link of the sender r.points[place] from every transmitter. If it is received, closeness bounds β/SINR.
func (r *Receiver) sumAll(transmitters []int32, from int32, place int, to int32) (received bool, closeness float64) {
	at := r.net.Points[to]
	signal, others := r.gain(r.points[place:place+1], at), r.gain(r.points[:place], at)+r.gain(r.points[place+1:], at)
	received, sure := r.decide(interval{signal, signal}, interval{others, others})
	if !sure {
		return r.net.Receives(transmitters, from, to), 1
	}
	return received, r.closeness(others, signal)
}

// firstPass decides most listeners from tables alone, and returns the indices of the others, and a bound on β/SINR so far.
// The processor cannot predict who receives, so the loop computes with 0 and 1 instead of branching.
func (r *Receiver) firstPass(own int, faintest float64, remote interval, listeners []int32, heard []bool) ([]int32, float64) {
	near, far := r.split(own, remote)
	// With nobody near, what the farthest neighbour hears, they all do.
	if closeness := r.closeness(far.high, faintest); len(near) == 0 && closeness < 1 {
		for i := range listeners {
			heard[i] = true
		}
		return nil, closeness
	}
	e := r.estimate
	origin := r.local[own]
	beta := r.net.Model.Beta
	most, least := beta*(1+margin)/e.spread, beta*(1-margin)
	far = far.plus(r.noise)
	undecided := slices.Grow(r.undecided[:0], len(listeners))[:len(listeners)]
	count := 0
	// Positive numbers compare as their bits do.
	floor, worst := math.Float64bits(faintest), uint64(0)
	for i, to := range listeners {
		at := r.net.Points[to]
		signal := e.term(origin, at)
		sum := e.total(near, at)
		listens := 1 - oneIf(r.transmitting[to])
		moderate := oneIf(signal+sum < maxGain/1e20)
		received := oneIf((far.high+sum)*most < signal)
		lost := oneIf((far.low+sum*e.spread)*least > signal)
		heard[i] = listens&received != 0
		undecided[count] = int32(i) // kept only if count goes up
		count += listens &^ (moderate & (received | lost))
		ratio := (far.high + sum) / math.Float64frombits(max(math.Float64bits(signal*e.spread), floor))
		worst = max(worst, math.Float64bits(ratio)&-uint64(listens&moderate&received))
	}
	r.undecided = undecided
	return undecided[:count], beta * (1 + margin) * math.Float64frombits(worst)
}

func oneIf(set bool) int {
	if set {
		return 1
	}
	return 0
}

// split lists the transmitters near the sender r.local[own], and bounds the gain of the others anywhere in its range.
func (r *Receiver) split(own int, remote interval) (near []Point, far interval) {
	r.near = slices.Grow(r.near[:0], len(r.local))[:len(r.local)]
	count, far := splitAround(r.local, own, 1/r.net.reach2, r.table, r.near)
	return r.near[:count], remote.and(far)
}

// splitAround is the innermost loop of all reception. On its own, it has registers enough.
func splitAround(points []Point, own int, scale float64, table *[tableSize]interval, near []Point) (count int, far interval) {
	origin := points[own]
	for j := range points {
		dx, dy := points[j].X-origin.X, points[j].Y-origin.Y
		i := int(math.Float64bits((dx*dx+dy*dy)*scale)>>tableShift) - tableOne
		switch {
		case uint(i-firstFar) < tableSize-firstFar:
			far.low += table[i].low
			far.high += table[i].high
		case i >= tableSize:
			far.high += table[tableSize-1].high
		case j != own:
			near[count] = points[j]
			count++
		}
	}
	return count, far
}

// decide applies the SINR inequality to bounds. It is not sure if they allow either answer.
func (r *Receiver) decide(signal, interference interval) (received, sure bool) {
	beta := r.net.Model.Beta
	switch {
	case !(signal.high+interference.high < maxGain/1e20):
		return false, false // the exact sum caps gains, and only it knows the outcome
	case (r.noise+interference.high)*beta*(1+margin) < signal.low:
		return true, true
	default:
		return false, (r.noise+interference.low)*beta*(1-margin) > signal.high
	}
}

// gain sums the sources' gains at a point. The default α = 3 needs only a square root.
func (r *Receiver) gain(sources []Point, at Point) float64 {
	sum := 0.0
	reach2 := r.net.reach2
	half := r.net.Model.Alpha / 2
	if half != 1.5 {
		for _, p := range sources {
			sum += math.Pow(reach2/p.SquaredDistance(at), half)
		}
		return sum
	}
	for _, p := range sources {
		ratio := reach2 / p.SquaredDistance(at)
		sum += ratio * math.Sqrt(ratio)
	}
	return sum
}
