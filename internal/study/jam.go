package study

import (
	"context"
	"math/rand/v2"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
)

// The link to drown is as long as one within a box can be. It is then both weak, and subject to claims about boxes.
var (
	listenerAt = sinr.Point{}
	senderAt   = sinr.Point{X: 0.707, Y: 0.707}
)

// style says how a jam's nodes might come to send at once. Protocols tend to silence a node for its neighbour's sake.
type style uint8

const (
	// hidden is apart, with the interferers out of the listener's range too, so that it hears nobody.
	hidden style = iota
	// apart keeps all who send out of each other's range.
	apart
	// halfDuplex is apart, but the listener sends too, and so is deaf in its own turns.
	halfDuplex
	// escorted lets those who send be close, and gives each a neighbour of its own, further out, to take its cue from.
	escorted
)

var styles = []style{hidden, apart, halfDuplex, escorted}

// escortDistance leaves an escort's link some margin for interference.
const escortDistance = 0.95

// transmitter is the link's sender, or one of its interferers.
type transmitter struct {
	at sinr.Point
	// escort is where its escort stands, or else at again.
	escort    sinr.Point
	hasEscort bool
	// strength is its signal at the listener, as a share of what drowns the link.
	strength float64
	// roots are the blocks in which its label shares the sender's turn. Those beyond the last block count for nothing.
	roots []int64
}

// jam is a link, with interferers that are to drown every turn of its sender. It knows only the family and the physics.
type jam struct {
	style  style
	family ssf.Family
	// model has range 1.
	model sinr.Model
	// transmitters begins with the sender. In halfDuplex, the listener is next.
	transmitters []transmitter
	// load is room for the interference in each of the sender's turns.
	load []float64
}

// LeastToDrown is the fewest nodes with which a link can lose every turn: its sender, and c who share those turns.
// It is false for a family in which no labels share a turn.
func LeastToDrown(family ssf.Family) (int64, bool) { return family.C + 1, family.Digits > 1 }

// newJam places the interferers at random. If there are too few nodes for everyone to have an escort, the last go without.
func (s *Search) newJam(style style, interferers int, random *rand.Rand) *jam {
	family, model := s.Family, s.Model
	model.Range = 1
	escorts := 0
	if style == escorted {
		escorts = s.size() - interferers - 2
	}
	j := &jam{style: style, family: family, model: model, load: make([]float64, family.Blocks)}
	j.transmitters = []transmitter{j.placed(transmitter{hasEscort: escorts > 0}, senderAt)}
	for range interferers {
		roots := make([]int64, family.Digits-1)
		for i := range roots {
			roots[i] = random.Int64N(family.Width)
		}
		t := transmitter{roots: roots, hasEscort: len(j.transmitters) < escorts}
		j.transmitters = append(j.transmitters, j.placed(t, near(listenerAt, 1.5, random)))
	}
	if style == halfDuplex {
		j.transmitters[1] = j.placed(j.transmitters[1], listenerAt)
	}
	return j
}

func (j *jam) placed(t transmitter, at sinr.Point) transmitter {
	t.at, t.escort = at, at
	if t.hasEscort {
		t.escort = along(at, at, escortDistance)
	}
	// A little is held back, so that rounding never leaves a turn just alive.
	drowns := 1.001 * j.model.Margin(senderAt.SquaredDistance(listenerAt))
	t.strength = min(j.model.SignalAt(at.SquaredDistance(listenerAt))/drowns, 1)
	return t
}

// surviving sums, over the sender's turns, the share by which the interference falls short.
func (j *jam) surviving() (sum float64) {
	clear(j.load)
	for _, t := range j.transmitters {
		for i, root := range t.roots {
			if root < j.family.Blocks && !slices.Contains(t.roots[:i], root) {
				j.load[root] += t.strength
			}
		}
	}
	for _, load := range j.load {
		sum += max(1-load, 0)
	}
	return sum
}

// crowding says how far one transmitter, or its escort, reaches into the range of others that it should avoid.
func (j *jam) crowding(i int) (sum float64) {
	intrusion := func(p, q sinr.Point) float64 { return max(1.002-p.Distance(q), 0) }
	t := j.transmitters[i]
	if j.style == hidden && i > 0 {
		sum += intrusion(t.at, listenerAt)
	}
	for k, other := range j.transmitters {
		if k == i || j.style == halfDuplex && i+k == 1 {
			continue
		}
		sum += intrusion(t.escort, other.escort)
		if j.style == escorted {
			sum += intrusion(t.escort, other.at) + intrusion(t.at, other.escort)
		}
	}
	return sum
}

// anneal changes the interferers' positions and turns together, and reports whether it drowned the link without crowding.
func (j *jam) anneal(ctx context.Context, random *rand.Rand) bool {
	const stages, cooling, crowdingWeight = 40, 0.88, 4
	interferers := len(j.transmitters) - 1
	surviving, temperature := j.surviving(), 0.4
	for stage := 0; stage < stages && ctx.Err() == nil; stage++ {
		for range 100 * min(interferers, 50) {
			i := 1 + random.IntN(interferers)
			old := j.transmitters[i]
			cost := surviving + float64(crowdingWeight*j.crowding(i))
			j.transmitters[i] = j.varied(i, random)
			next := j.surviving()
			if next+float64(crowdingWeight*j.crowding(i)) > cost+float64(temperature*random.ExpFloat64()) {
				j.transmitters[i] = old
				continue
			}
			surviving = next
			if surviving == 0 && !j.crowded() {
				return true
			}
		}
		temperature *= cooling
	}
	return false
}

func (j *jam) crowded() bool {
	for i := range j.transmitters {
		if j.crowding(i) > 0 {
			return true
		}
	}
	return false
}

func (j *jam) varied(i int, random *rand.Rand) transmitter {
	t := j.transmitters[i]
	switch kind := random.IntN(20); {
	case kind < 8 || j.style == halfDuplex && i == 1:
		t.roots = slices.Clone(t.roots)
		t.roots[random.IntN(len(t.roots))] = random.Int64N(j.family.Blocks)
		return t
	case kind == 8:
		return j.placed(t, near(listenerAt, 2, random))
	}
	return j.placed(t, near(t.at, 0.3*random.Float64()*random.Float64(), random))
}
