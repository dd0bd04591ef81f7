package sinr

import "math"

const (
	// The estimates have 64 entries for each doubling of squared distance, from 2⁻³² to 2¹⁶ squared ranges.
	estimateShift = 52 - 6
	estimateFirst = (1023 - 32) << 6
	estimateSize  = 48 << 6
)

// estimator bounds a sum of gains by table, which spares a division and a root, or a power, for each term.
type estimator struct {
	// high is the greatest gain in each cell. The first is infinite. Tail is the greatest beyond the last.
	high *[estimateSize]float64
	tail float64
	// spread is the least ratio of a gain to its cell's entry.
	spread float64
	scale  float64
}

func newEstimator(net *Network, high *[estimateSize]float64) *estimator {
	return &estimator{
		high:   high,
		tail:   high[estimateSize-1],
		spread: math.Pow(1+1.0/64, -net.Model.Alpha/2),
		scale:  1 / net.reach2,
	}
}

// term is at least the gain of p at a point, if they are within 256 ranges.
func (e *estimator) term(p, at Point) float64 {
	dx, dy := p.X-at.X, p.Y-at.Y
	cell := int(math.Float64bits((dx*dx+dy*dy)*e.scale)>>estimateShift) - estimateFirst
	if uint(cell) < estimateSize {
		return e.high[cell]
	}
	if cell < 0 {
		return e.high[0]
	}
	return 0
}

func (e *estimator) total(sources []Point, at Point) (total float64) {
	for _, p := range sources {
		total += e.term(p, at)
	}
	return total
}

// sum bounds the gain of some transmitters at a point, and adds the bounds on the rest.
func (e *estimator) sum(sources []Point, at Point, rest interval) interval {
	total := e.total(sources, at)
	return interval{rest.low + total*e.spread, rest.high + total + float64(len(sources))*e.tail}
}

// appendTerms adds to a list the term of one node at each of some others.
func (e *estimator) appendTerms(terms []float64, net *Network, from int32, listeners []int32) []float64 {
	for _, to := range listeners {
		terms = append(terms, e.term(net.Points[from], net.Points[to]))
	}
	return terms
}
