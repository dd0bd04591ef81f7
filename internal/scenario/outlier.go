package scenario

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
)

const (
	// crowded is the mean degree from which a default range is unlikely to be wanted.
	crowded = 200
	// usualDegree is what the range that is offered instead gives a typical node.
	usualDegree = 12
	// sampled is how many nodes stand for all.
	sampled = 100
)

// warnOfOutlier warns when one wide gap has made the default range link nearly everyone.
func (s *Scenario) warnOfOutlier(connecting float64) {
	points := s.Points()
	if len(points) <= crowded {
		return
	}
	var radii []float64
	links := 0
	for i := range sampled {
		from := points[i*len(points)/sampled]
		nearest := slices.Repeat([]float64{math.Inf(1)}, usualDegree)
		for _, p := range points {
			squared := from.SquaredDistance(p)
			if squared <= s.Model.Range*s.Model.Range {
				links++
			}
			if squared > 0 && squared < nearest[usualDegree-1] {
				at, _ := slices.BinarySearch(nearest, squared)
				nearest = slices.Insert(nearest[:usualDegree-1], at, squared)
			}
		}
		radii = append(radii, math.Sqrt(nearest[usualDegree-1]))
	}
	degree := links/sampled - 1
	if degree < crowded {
		return
	}
	cause := "a wide gap between groups of nodes"
	if node, gap := loneliest(points); gap >= connecting/2 {
		cause = fmt.Sprintf("node %d, which is %.6g from its nearest neighbour,", s.Nodes[node].Label, gap)
	}
	warning := fmt.Sprintf("warning: %s drives the default range to a mean degree of about %s", cause, words.Int(int64(degree)))
	slices.Sort(radii)
	if typical := radii[sampled/2]; typical < s.Model.Range {
		warning += fmt.Sprintf("; --range %.3g gives a typical node about %d neighbours", typical, usualDegree)
	}
	s.notice(warning)
}

// loneliest finds, among the points farthest from the middle, the one with the farthest nearest neighbour.
func loneliest(points []sinr.Point) (node int, gap float64) {
	xs, ys, order := make([]float64, len(points)), make([]float64, len(points)), make([]int, len(points))
	for i, p := range points {
		xs[i], ys[i], order[i] = p.X, p.Y, i
	}
	slices.Sort(xs)
	slices.Sort(ys)
	middle := sinr.Point{X: xs[len(xs)/2], Y: ys[len(ys)/2]}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Compare(middle.SquaredDistance(points[b]), middle.SquaredDistance(points[a]))
	})
	for _, i := range order[:sampled] {
		nearest := math.Inf(1)
		for j, p := range points {
			if j != i {
				nearest = min(nearest, points[i].SquaredDistance(p))
			}
		}
		if math.Sqrt(nearest) > gap {
			node, gap = i, math.Sqrt(nearest)
		}
	}
	return node, gap
}
