package grid

import (
	"image"
	"math"
	"slices"
	"strconv"

	"sinrdbg/tui/internal/ui"
)

// boxNumber is a column's or a row's number, and where it goes.
type boxNumber struct {
	image.Point
	text string
}

// numberBoxes writes the columns' numbers along one row and the rows' down the left.
// One that would touch a node is left out, since it would read as a label.
func (g *painter) numberBoxes() {
	first, xs, ys := g.borderLines()
	var numbers []boxNumber
	for i := 0; i+1 < len(xs); i++ {
		text := strconv.FormatInt(first.X+int64(i), 10)
		x := (max(xs[i], 0)+min(xs[i+1], g.W)-len(text))/2 + 1
		if x > max(xs[i], 2) && x+len(text) <= min(xs[i+1], g.W) {
			numbers = append(numbers, boxNumber{image.Pt(x, 0), text})
		}
	}
	row := g.rowFor(numbers, ys)
	for i := range numbers {
		numbers[i].Y = row
	}
	for i := 0; i+1 < len(ys); i++ {
		y := (max(ys[i], 0) + min(ys[i+1], g.H) + 1) / 2
		if y > max(ys[i], 0) && y < ys[i+1] && y != row {
			numbers = append(numbers, boxNumber{image.Pt(0, y), strconv.FormatInt(first.Y-int64(i), 10)})
		}
	}
	for _, n := range numbers {
		from, width := max(n.X-1, 0), len(n.text)
		byNode := g.nodeIn(nobody, n.X, n.Y+1, width) || g.nodeIn(nobody, n.X, n.Y-1, width)
		if !byNode && g.Free(from, n.Y, min(n.X+width+1, g.W)-from) {
			g.Write(n.X, n.Y, n.text, ui.Outside)
		}
	}
}

// rowFor picks the top row, the bottom row or a border, whichever keeps the columns' numbers clearest of nodes.
// It goes by the nodes' places alone, so that the numbers hold still from round to round.
func (g *painter) rowFor(numbers []boxNumber, borders []int) (best int) {
	least := math.MaxInt
	for _, y := range append([]int{0, g.H - 1}, borders...) {
		// A number that is set in a border is less like a label, and may stand closer.
		reach, clashes := 2, 0
		if slices.Contains(borders, y) {
			reach = 0
		}
		for _, here := range g.occupied {
			isNear := func(n boxNumber) bool { return here.x >= n.X-reach && here.x < n.X+len(n.text)+reach/2 }
			switch {
			case here.y == y:
				clashes += len(numbers)
			case (here.y == y-1 || here.y == y+1) && slices.ContainsFunc(numbers, isNear):
				clashes++
			}
		}
		if g.Covers(0, y) && clashes < least {
			best, least = y, clashes
		}
	}
	return best
}
