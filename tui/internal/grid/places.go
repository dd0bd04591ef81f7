package grid

import (
	"image"
	"math"

	"sinrdbg/internal/sim/sinr"
)

// mostSetAside is the size of network up to which nodes make way for each other.
const mostSetAside = 1000

// heap is the number of nodes in a cell at which none steps aside, since a few that did would leave no room for the count.
const heap = 10

// places gives each node its cell. One whose cell is taken stands in an empty one beside it, within its box.
// That depends on positions alone, so no node moves as the run goes on.
func (l projection) places(points []sinr.Point) []image.Point {
	places := make([]image.Point, len(points))
	for node, p := range points {
		places[node] = image.Pt(l.nodeCell(p))
	}
	if len(points) > mostSetAside || l.editing {
		return places
	}
	holder, counts := make(map[image.Point]int, len(points)), make(map[image.Point]int, len(points))
	for node, at := range places {
		counts[at]++
		holder[at] = node
	}
	for node, home := range places {
		other := holder[home]
		if other == node || counts[home] >= heap {
			continue
		}
		// The side that it truly lies on is tried first.
		across, down := 1, 1
		if points[node].X < points[other].X {
			across = -1
		}
		if points[node].Y > points[other].Y {
			down = -1
		}
		left, top, right, bottom := l.borders(l.model.BoxOf(points[node]))
		steps := []image.Point{{X: across}, {Y: down}, {X: -across}, {Y: -down}}
		if math.Abs(points[node].Y-points[other].Y) > math.Abs(points[node].X-points[other].X) {
			steps[0], steps[1] = steps[1], steps[0]
		}
		free := func(at image.Point) bool {
			_, taken := holder[at]
			return !taken && (!l.bordered || at.In(image.Rect(left+1, top+1, right, bottom)))
		}
		// If that side is shut, the other node can keep them in order by stepping the opposite way.
		if away := home.Sub(steps[0]); !free(home.Add(steps[0])) && free(away) && counts[home] == 2 {
			places[other], holder[away], holder[home] = away, other, node
			continue
		}
		for _, step := range steps {
			if at := home.Add(step); free(at) {
				places[node], holder[at] = at, node
				break
			}
		}
	}
	return places
}
