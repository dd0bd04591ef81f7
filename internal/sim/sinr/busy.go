package sinr

import (
	"math"
	"slices"
)

const (
	// A round is busy if it has fewestBusy transmitters, and a link to decide for every second node.
	fewestBusy = 32
	// The matrix is built once every node has transmitted matrixAfter times on average, in rounds in which
	// at least one in matrixShare did. By then it would have paid for itself. A selective family is seldom that dense.
	matrixAfter = 4
	matrixShare = 16
	// cancellation bounds the relative error that is left when one term is taken back out of a sum.
	cancellation = 1e-9
)

// busyRound is what a Receiver needs for rounds in which most nodes are in range of a transmitter. It then sums by
// listener instead of by link. The transmitters in range rule out most receptions, and a matrix, if there is one, decides the rest.
type busyRound struct {
	// inRange is the estimated gain at each node of the transmitters in its range.
	inRange []float64
	matrix  *gainMatrix
	// transmissions counts towards matrixAfter.
	transmissions int

	// The links left in doubt, by transmitter: their listeners, their indices in the caller's lists, and their answers.
	listeners, indices [][]int32
	heard              [][]bool
}

func (r *Receiver) isBusy(listeners [][]int32) bool {
	if len(listeners) < fewestBusy {
		return false
	}
	links := 0
	for _, own := range listeners {
		links += len(own)
	}
	return 2*links >= r.net.Len()
}

// stopsAt asks r.Stop once for each group of transmitters.
func (r *Receiver) stopsAt(index int) bool { return index%groupSize == 0 && r.Stop != nil && r.Stop() }

// resolveBusy is resolveBySender for a busy round.
func (r *Receiver) resolveBusy(transmitters []int32, listeners [][]int32, heard [][]bool) {
	b := &r.busy
	r.sumByListener(transmitters)
	for len(b.indices) < len(transmitters) {
		b.listeners, b.indices, b.heard = append(b.listeners, nil), append(b.indices, nil), append(b.heard, nil)
	}
	if b.matrix != nil {
		r.resolveByMatrix(transmitters, listeners, heard)
		return
	}
	for i, from := range transmitters {
		if r.stopsAt(i) {
			return
		}
		// Nothing is known of the transmitters out of range.
		r.screen(i, from, math.Inf(1), listeners[i], heard[i])
		b.listeners[i] = b.listeners[i][:0]
		for _, j := range b.indices[i] {
			b.listeners[i] = append(b.listeners[i], listeners[i][j])
		}
		b.heard[i] = slices.Grow(b.heard[i][:0], len(b.indices[i]))[:len(b.indices[i])]
	}
	r.resolveBySender(transmitters, b.listeners, b.heard)
	for i := range transmitters {
		for k, j := range b.indices[i] {
			heard[i][j] = b.heard[i][k]
		}
	}
}

func (r *Receiver) resolveByMatrix(transmitters []int32, listeners [][]int32, heard [][]bool) {
	r.busy.matrix.transmit(transmitters)
	r.points = r.points[:0]
	for _, node := range transmitters {
		r.points = append(r.points, r.net.Points[node])
	}
	for i, from := range transmitters {
		if r.stopsAt(i) {
			return
		}
		r.screen(i, from, float64(len(transmitters))/matrixUnit, listeners[i], heard[i])
		for _, j := range r.busy.indices[i] {
			if received, closeness := r.sumAll(transmitters, from, i, listeners[i][j]); received {
				heard[i][j], r.Closeness[i] = true, max(r.Closeness[i], closeness)
			}
		}
	}
}

// sumByListener fills inRange, and builds the matrix when its time has come.
func (r *Receiver) sumByListener(transmitters []int32) {
	b, net := &r.busy, r.net
	b.inRange = append(b.inRange[:0], make([]float64, net.Len())...)
	for i, from := range transmitters {
		if r.stopsAt(i) {
			return
		}
		origin := net.Points[from]
		for _, to := range net.Neighbours(from) {
			b.inRange[to] += r.estimate.term(origin, net.Points[to])
		}
	}
	if b.matrix == nil && net.Len() <= mostInMatrix && len(transmitters)*matrixShare >= net.Len() {
		b.transmissions += len(transmitters)
		if b.transmissions >= matrixAfter*net.Len() {
			b.matrix = newGainMatrix(net, r.estimate)
		}
	}
}

// screen decides what it can for one transmitter, and lists the rest in busy.indices.
// The sums at a listener leave out at most unknown. Like firstPass, it computes with 0 and 1 instead of branching.
func (r *Receiver) screen(index int, from int32, unknown float64, listeners []int32, heard []bool) {
	b, e, points, beta := &r.busy, r.estimate, r.net.Points, r.net.Model.Beta
	most, least := beta*(1+margin)/e.spread, beta*(1-margin)
	undecided := slices.Grow(b.indices[index][:0], len(listeners))[:len(listeners)]
	origin, count, worst := points[from], 0, uint64(0)
	for j, to := range listeners {
		signal, sum := e.term(origin, points[to]), b.inRange[to]
		others, doubt := sum-signal, sum*cancellation
		if b.matrix != nil {
			others += b.matrix.total(to)
		}
		ratio := (r.noise + others + doubt + unknown) * most / signal
		listens := 1 - oneIf(r.transmitting[to])
		moderate := oneIf(sum < maxGain/1e20)
		received := listens & moderate & oneIf(ratio < 1)
		lost := moderate & oneIf((r.noise+(others-doubt)*e.spread)*least > signal)
		heard[j] = received != 0
		undecided[count] = int32(j) // kept only if count goes up
		count += listens &^ (received | lost)
		worst = max(worst, math.Float64bits(ratio)&-uint64(received))
	}
	b.indices[index], r.Closeness[index] = undecided[:count], math.Float64frombits(worst)
}
