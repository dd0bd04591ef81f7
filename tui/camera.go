package tui

import (
	"math"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/sim/sinr"
)

// camera is the user's view of the grid. The zero camera fits the whole network.
type camera struct {
	// zoom counts steps of √2 from the fitted scale, and shift moves the centre, in the network's units.
	zoom      int
	shift     sinr.Point
	following bool
	// grip is where the mouse holds the grid during a drag.
	grip *tea.Mouse
}

// lens maps the plane to cells. A cell is twice as tall as wide, so proportions are true.
type lens struct {
	// corner is the point at the top left, and scale the columns per unit.
	corner sinr.Point
	scale  float64
}

func (l lens) project(p sinr.Point) (x, y float64) {
	return (p.X - l.corner.X) * l.scale, (l.corner.Y - p.Y) * l.scale / 2
}

func (l lens) cell(p sinr.Point) (x, y int) {
	fx, fy := l.project(p)
	const far = 1 << 20
	return int(math.Floor(math.Max(math.Min(fx, far), -far))), int(math.Floor(math.Max(math.Min(fy, far), -far)))
}

// legendRows is how much of the grid pane its legend takes.
func legendRows(area rect) int { return min(max(area.h-8, 0)/4, 2) }

func (m *model) lens() lens {
	area, net := m.areaOf(mapPane), m.view.Net()
	w, h, side := float64(max(area.w, 12)), float64(max(area.h-legendRows(area), 4)), net.Model.BoxSide()
	bounds := sinr.Bounds(net.Points)
	// The margins leave room for labels and the boxes' numbers; a small network keeps its box in sight.
	scale := math.Min((w-9)/math.Max(bounds.Width(), side), 2*(h-2.5)/math.Max(bounds.Height(), side))
	scale *= math.Pow(math.Sqrt2, float64(m.camera.zoom))
	centre := sinr.Point{X: (bounds.Min.X+bounds.Max.X)/2 + m.camera.shift.X, Y: (bounds.Min.Y+bounds.Max.Y)/2 + m.camera.shift.Y}
	if m.camera.following {
		centre = net.Points[m.view.Selected]
		m.camera.shift = sinr.Point{X: centre.X - (bounds.Min.X+bounds.Max.X)/2, Y: centre.Y - (bounds.Min.Y+bounds.Max.Y)/2}
	}
	return lens{sinr.Point{X: centre.X - (w-1)/2/scale, Y: centre.Y + (h+0.8)/scale}, scale}
}

// zoom closes in on the selected node, if that is in sight, and otherwise on the centre.
func (m *model) zoom(by int) {
	const widest, closest = -4, 48
	before, area, selected := m.lens(), m.areaOf(mapPane), m.view.Net().Points[m.view.Selected]
	m.camera.zoom = max(min(m.camera.zoom+by, closest), widest)
	if x, y := before.cell(selected); (rect{0, 0, area.w, area.h}).holds(x, y) && !m.camera.following {
		after := m.lens()
		oldX, oldY := before.project(selected)
		newX, newY := after.project(selected)
		m.camera.shift.X += (newX - oldX) / after.scale
		m.camera.shift.Y -= 2 * (newY - oldY) / after.scale
	}
}

func (m *model) pan(columns, rows int) {
	scale := m.lens().scale
	m.camera.following = false
	m.camera.shift.X += float64(columns) / scale
	m.camera.shift.Y -= 2 * float64(rows) / scale
}

// nodeNear finds the node that a click is meant for. Clicking a crowded cell again gives its next node.
func (m *model) nodeNear(x, y int) (node int32, ok bool) {
	l, least := m.lens(), 26
	points, selected := m.view.Net().Points, int(m.view.Selected)
	for i := range points {
		candidate := (selected + 1 + i) % len(points)
		nodeX, nodeY := l.cell(points[candidate])
		if dx, dy := nodeX-x, 2*(nodeY-y); dx > -9 && dx < 9 && dy > -9 && dy < 9 && dx*dx+dy*dy < least {
			node, least, ok = int32(candidate), dx*dx+dy*dy, true
		}
	}
	return node, ok
}
