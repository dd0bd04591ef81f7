package tui

import (
	"math"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/sinr"
)

// camera is the user's view of the grid. The zero camera fits the whole network.
type camera struct {
	// zoom counts steps of √2 from the fitted scale, and shift moves the centre, in the network's units.
	zoom      int
	shift     sinr.Point
	following bool
}

// projection maps the plane to cells. A cell is twice as tall as wide, so proportions are true.
type projection struct {
	// corner is the point at the top left, and scale the columns per unit.
	corner sinr.Point
	scale  float64
}

func (l projection) project(p sinr.Point) (x, y float64) {
	return (p.X - l.corner.X) * l.scale, (l.corner.Y - p.Y) * l.scale / 2
}

func (l projection) cell(p sinr.Point) (x, y int) {
	fx, fy := l.project(p)
	const far = 1 << 20
	return int(math.Floor(math.Max(math.Min(fx, far), -far))), int(math.Floor(math.Max(math.Min(fy, far), -far)))
}

// legendRows is how much of the grid pane its legend takes.
func legendRows(area rect) int { return min(max(area.h-8, 0)/4, 2) }

func (c *camera) projection(v *debug.View, area rect) projection {
	w, h := float64(max(area.w, 12)), float64(max(area.h-legendRows(area), 4))
	side, bounds := v.Net().Model.BoxSide(), sinr.Bounds(v.Net().Points)
	// The margins leave room for labels and the boxes' numbers; a small network keeps its box in sight.
	scale := math.Min((w-9)/math.Max(bounds.Width(), side), 2*(h-2.5)/math.Max(bounds.Height(), side))
	scale *= math.Pow(math.Sqrt2, float64(c.zoom))
	middle := sinr.Point{X: (bounds.Min.X + bounds.Max.X) / 2, Y: (bounds.Min.Y + bounds.Max.Y) / 2}
	if c.following {
		selected := v.Net().Points[v.Selected]
		c.shift = sinr.Point{X: selected.X - middle.X, Y: selected.Y - middle.Y}
	}
	corner := sinr.Point{X: middle.X + c.shift.X - (w-1)/2/scale, Y: middle.Y + c.shift.Y + (h+0.8)/scale}
	return projection{corner: corner, scale: scale}
}

// zoomBy closes in on the selected node, if that is in sight, and otherwise on the centre.
func (c *camera) zoomBy(v *debug.View, area rect, steps int) {
	const widest, closest = -4, 48
	before, selected := c.projection(v, area), v.Net().Points[v.Selected]
	c.zoom = max(min(c.zoom+steps, closest), widest)
	inSight := rect{w: area.w, h: area.h}.holds(before.cell(selected))
	if inSight && !c.following {
		after := c.projection(v, area)
		oldX, oldY := before.project(selected)
		newX, newY := after.project(selected)
		c.shift.X += (newX - oldX) / after.scale
		c.shift.Y -= 2 * (newY - oldY) / after.scale
	}
}

func (c *camera) pan(v *debug.View, area rect, columns, rows int) {
	scale := c.projection(v, area).scale
	c.following = false
	c.shift.X += float64(columns) / scale
	c.shift.Y -= 2 * float64(rows) / scale
}

// nodeNear finds the node that a click is meant for. Clicking a crowded cell again gives its next node.
func (l projection) nodeNear(v *debug.View, x, y int) (node int32, found bool) {
	const reach = 5 // in columns
	points, least := v.Net().Points, reach*reach+1
	for i := range points {
		candidate := (int(v.Selected) + 1 + i) % len(points)
		nodeX, nodeY := l.cell(points[candidate])
		dx, dy := nodeX-x, 2*(nodeY-y)
		if distance := dx*dx + dy*dy; distance < least {
			node, least, found = int32(candidate), distance, true
		}
	}
	return node, found
}
