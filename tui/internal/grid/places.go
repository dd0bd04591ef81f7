package grid

import (
	"image"

	"sinrdbg/internal/sim/sinr"
)

// mostSetAside is the size of network up to which nodes make way for each other.
const mostSetAside = 1000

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
	holder := make(map[image.Point]int, len(points))
	for node, at := range places {
		holder[at] = node
	}
	for node, home := range places {
		other := holder[home]
		if other == node {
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
		for _, step := range []image.Point{{X: across}, {Y: down}, {X: -across}, {Y: -down}} {
			at := home.Add(step)
			if _, taken := holder[at]; !taken && (!l.bordered || at.In(image.Rect(left+1, top+1, right, bottom))) {
				places[node], holder[at] = at, node
				break
			}
		}
	}
	return places
}
