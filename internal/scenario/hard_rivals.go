package scenario

import (
	"cmp"
	"math"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/sim"
)

// rivals is a row of elections. In each, the rivals stand on a circle that is wider than the range. Each has a bridge
// and a root further out, so that all get a token in the same phase. Some have labels that collide in the first block.
func rivals(r request) ([]Node, error) {
	const fewest, most, nodesForEach = 3, 7, 3
	family, err := ssf.New(r.labelMax, int64(r.own))
	if err != nil {
		return nil, err
	}
	row := rivalRow{request: r, family: family}
	for left := r.n; left >= nodesForEach*fewest; left = r.n - len(row.nodes) - 1 {
		if len(row.nodes) > 0 {
			row.add(sinr.Point{X: row.end + 0.9}, anyPosition)
			row.end += 2 * 0.9
		}
		row.addElection(fewest + r.random.IntN(min(most, left/nodesForEach)-fewest+1))
	}
	// The rest look on from among the last rivals.
	for len(row.nodes) < r.n {
		row.add(inDisc(row.centre, 0.3, r.random), anyPosition)
	}
	return row.nodes, nil
}

// rivalRow grows from left to right, with ascending labels.
type rivalRow struct {
	request
	family ssf.Family
	nodes  []Node
	last   int64
	// centre is that of the last election, and end the x of its rightmost node.
	centre sinr.Point
	end    float64
}

const anyPosition = -1

// add gives a node the next label, or a later one with a given position in the first block if there are labels to spare.
func (row *rivalRow) add(p sinr.Point, position int64) (label int64) {
	label = row.last + 1
	if width := row.family.Width; position != anyPosition && row.family.Blocks > 1 {
		spare := row.labelMax - row.last - int64(row.n-len(row.nodes))
		if skip := (position - row.family.Position(label, 0) + width) % width; skip <= spare {
			// Skipping whole blocks as well varies the collisions in the later ones.
			label += skip + width*row.random.Int64N(1+(spare-skip)/width/int64(row.n))
		}
	}
	row.nodes = append(row.nodes, Node{Label: sim.Label(label), X: roundCoordinate(p.X), Y: roundCoordinate(p.Y)})
	row.last = label
	return label
}

// addElection labels roots, bridges and rivals in that order, so that each node hears the one further out first, and becomes its child.
func (row *rivalRow) addElection(count int) {
	radius := row.between(0.55, 0.68)
	row.centre = sinr.Point{X: row.end + radius + 2*reach}
	row.end = row.centre.X + radius + 2*reach
	turns := row.rivalTurns(count, radius)
	position := int64(0)
	for _, hops := range []float64{2, 1} {
		for _, turn := range turns {
			row.add(polar(row.centre, radius+hops*reach, turn), position)
			position = anyPosition
		}
	}

	// Two neighbours on the circle are the first to speak, and do so at once. The last label goes to the second of them.
	first, others := row.choosePair(turns)
	shared := row.family.Position(row.add(polar(row.centre, radius, turns[first]), anyPosition), 0)
	for _, turn := range append(others, turns[first+1]) {
		position = anyPosition
		if turn == turns[first+1] || row.random.IntN(8) == 0 {
			position = shared
		}
		row.add(polar(row.centre, radius, turn), position)
	}
}

// choosePair returns the index of the first of two neighbours, and the others in the order in which they are to speak.
// Mostly it takes a wide gap, and the outermost first. Then each of the pair is first told that it was heard, and only later that it was not.
func (row *rivalRow) choosePair(turns []float64) (first int, others []float64) {
	if len(turns) == 3 || row.random.IntN(3) == 0 {
		first = row.random.IntN(len(turns) - 1)
		others = slices.Concat(turns[:first], turns[first+2:])
		row.random.Shuffle(len(others), func(i, j int) { others[i], others[j] = others[j], others[i] })
		return first, others
	}
	first = 1
	for i := 2; i < len(turns)-2; i++ {
		if turns[i+1]-turns[i] > turns[first+1]-turns[first] {
			first = i
		}
	}
	middle := (turns[first] + turns[first+1]) / 2
	others = slices.Concat(turns[:first], turns[first+2:])
	slices.SortFunc(others, func(a, b float64) int { return cmp.Compare(math.Abs(b-middle), math.Abs(a-middle)) })
	return first, others
}

// rivalTurns spreads rivals over half a circle, with one at either end. Each is in range of the next, and their roots are not.
func (row *rivalRow) rivalTurns(count int, radius float64) []float64 {
	const leastGap = 0.065
	greatestGap := math.Asin(0.99/2/radius) / math.Pi
	turns := []float64{0}
	for left := float64(count - 2); left > 0; left-- {
		last := turns[len(turns)-1]
		turns = append(turns, row.between(max(last+leastGap, 0.5-left*greatestGap), min(last+greatestGap, 0.5-left*leastGap)))
	}
	return append(turns, 0.5)
}
