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
	// signals is room for those of one transmitter.
	signals []float64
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
		neighbours, inRange := net.Neighbours(from), b.inRange
		for j, signal := range r.signals(from, neighbours) {
			inRange[neighbours[j]] += signal
		}
	}
	if b.matrix == nil && net.Len() <= mostInMatrix && len(transmitters)*matrixShare >= net.Len() {
		b.transmissions += len(transmitters)
		if b.transmissions >= matrixAfter*net.Len() {
			b.matrix = newGainMatrix(net, r.estimate)
		}
	}
}

// signals estimates a transmitter's gain at some of its neighbours. The list is valid until the next call.
func (r *Receiver) signals(from int32, listeners []int32) []float64 {
	b := &r.busy
	if b.matrix != nil && len(listeners) == r.net.Degree(from) && len(listeners) <= mostSignalsKept {
		return b.matrix.signalsOf(from)
	}
	b.signals = r.estimate.appendTerms(b.signals[:0], r.net, from, listeners)
	return b.signals
}

// screen decides what it can for one transmitter, and lists the rest in busy.indices.
// The sums at a listener leave out at most unknown. Like firstPass, it computes with 0 and 1 instead of branching.
func (r *Receiver) screen(index int, from int32, unknown float64, listeners []int32, heard []bool) {
	b, spread, beta := &r.busy, r.estimate.spread, r.net.Model.Beta
	most, least, noise := beta*(1+margin)/spread, beta*(1-margin), r.noise
	undecided := slices.Grow(b.indices[index][:0], len(listeners))[:len(listeners)]
	signals, heard := r.signals(from, listeners)[:len(listeners)], heard[:len(listeners)]
	inRange, matrix, transmitting := b.inRange, b.matrix, r.transmitting[:len(b.inRange)]
	count, worst := 0, uint64(0)
	for j, to := range listeners {
		signal, sum := signals[j], inRange[to]
		others, doubt := sum-signal, sum*cancellation
		if matrix != nil {
			others += matrix.total(to)
		}
		ratio := (noise + unknown + others + doubt) * most / signal
		listens := 1 - oneIf(transmitting[to])
		moderate := oneIf(sum < maxGain/1e20)
		received := listens & moderate & oneIf(ratio < 1)
		lost := moderate & oneIf((noise+(others-doubt)*spread)*least > signal)
		heard[j] = received != 0
		undecided[count] = int32(j) // kept only if count goes up
		count += listens &^ (received | lost)
		worst = max(worst, math.Float64bits(ratio)&-uint64(received))
	}
	b.indices[index], r.Closeness[index] = undecided[:count], math.Float64frombits(worst)
}
