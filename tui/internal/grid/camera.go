package grid

import (
	"math"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/tui/internal/ui"
)

// camera is the user's view of the grid. The zero camera fits the whole network.
type camera struct {
	// zoom counts steps of √2 from the fitted scale, and shift moves the centre, in the network's units.
	zoom      int
	shift     sinr.Point
	following bool
	// closedIn is set while the camera is where a stop put it, and not where the user did.
	closedIn bool
	// rowsBelow are the rows of the pane that are not map.
	rowsBelow int
	// frame, if set, is fitted in place of the network, so that the map holds still while that is edited.
	frame *sinr.Rect
}

// projection maps the plane to cells.
type projection struct {
	// corner is the point at the top left. Scale is the columns per unit, and rowScale the rows.
	corner          sinr.Point
	scale, rowScale float64
	model           sinr.Model
	// bordered is set when boxes are large enough to have cells inside their borders.
	bordered bool
	editing  bool
}

func (l projection) project(p sinr.Point) (x, y float64) {
	return (p.X - l.corner.X) * l.scale, (l.corner.Y - p.Y) * l.rowScale
}

// farCell bounds the cells that are counted, far beyond any screen.
const farCell = 1 << 20

func (l projection) cell(p sinr.Point) (x, y int) {
	fx, fy := l.project(p)
	return int(math.Floor(math.Max(math.Min(fx, farCell), -farCell))), int(math.Floor(math.Max(math.Min(fy, farCell), -farCell)))
}

// borders are the columns and rows of a box's four sides.
func (l projection) borders(box sinr.Box) (left, top, right, bottom int) {
	side := l.model.BoxSide()
	left, bottom = l.cell(sinr.Point{X: float64(box.X) * side, Y: float64(box.Y) * side})
	right, top = l.cell(sinr.Point{X: float64(box.X+1) * side, Y: float64(box.Y+1) * side})
	return left, top, right, bottom
}

// nodeCell is where a node is drawn. A box's nodes are fitted between its borders, which moves each by at most a cell.
func (l projection) nodeCell(p sinr.Point) (x, y int) {
	if !l.bordered {
		return l.cell(p)
	}
	box, side := l.model.BoxOf(p), l.model.BoxSide()
	left, top, right, bottom := l.borders(box)
	between := func(low, high int, share float64) int {
		return max(min(low+1+int(share*float64(high-low-1)), high-1), low+1)
	}
	if right-left > farCell/2 {
		// The borders are too far off to measure from.
		x, y = l.cell(p)
		return max(min(x, right-1), left+1), max(min(y, bottom-1), top+1)
	}
	return between(left, right, p.X/side-float64(box.X)), between(top, bottom, float64(box.Y+1)-p.Y/side)
}

// pointAt undoes nodeCell: a node at the point is drawn in that cell, or beside it if the cell is on a border.
func (l projection) pointAt(x, y int) sinr.Point {
	p := sinr.Point{X: l.corner.X + (float64(x)+0.5)/l.scale, Y: l.corner.Y - (float64(y)+0.5)/l.rowScale}
	box, side := l.model.BoxOf(p), l.model.BoxSide()
	left, top, right, bottom := l.borders(box)
	if l.bordered && right-left < farCell/2 {
		share := func(low, high, at int) float64 {
			return min(max((float64(at-low)-0.5)/float64(high-low-1), 0.02), 0.98)
		}
		p = sinr.Point{X: (float64(box.X) + share(left, right, x)) * side, Y: (float64(box.Y+1) - share(top, bottom, y)) * side}
	}
	return l.rounded(p)
}

// rounded gives a point no more decimals than the map can tell apart.
func (l projection) rounded(p sinr.Point) sinr.Point {
	perUnit := math.Pow(10, math.Ceil(math.Log10(3*l.scale)))
	return sinr.Point{X: math.Round(p.X*perUnit)/perUnit + 0, Y: math.Round(p.Y*perUnit)/perUnit + 0}
}

// mapRows is how much of the grid pane its legend leaves.
func (c *camera) mapRows(area ui.Rect) int { return max(area.H-max(c.rowsBelow, 1), min(area.H, 1)) }

// mostStretch is how far the map may depart from true proportions to fill its pane.
const mostStretch = 1.6

// The margins leave room for labels and the boxes' numbers.
const marginColumns, marginRows = 9, 2.6

func (c *camera) projection(v *debug.View, area ui.Rect) projection {
	w, h := float64(max(area.W, 12)), float64(max(c.mapRows(area), 4))
	side, bounds := v.Net().Model.BoxSide(), sinr.Bounds(v.Net().Points)
	if c.frame != nil {
		bounds = *c.frame
	}
	// A small network keeps its box in sight.
	across, down := (w-marginColumns)/math.Max(bounds.Width(), side), 2*(h-marginRows)/math.Max(bounds.Height(), side)
	// A cell is twice as tall as wide, so at first proportions are true.
	scale, rowScale := min(across, down), min(across, down)/2
	if c.frame == nil && bounds.Width() > side {
		scale = min(across, scale*mostStretch)
	}
	// A thin network is stretched too, if its boxes would have only one row for their nodes.
	if c.frame == nil && (bounds.Height() > side || bounds.Height() > 0 && side*rowScale < 3) {
		rowScale = min(down/2, rowScale*mostStretch)
	}
	closer := math.Pow(math.Sqrt2, float64(c.zoom))
	scale, rowScale = scale*closer, rowScale*closer
	middle := sinr.Point{X: (bounds.Min.X + bounds.Max.X) / 2, Y: (bounds.Min.Y + bounds.Max.Y) / 2}
	if c.following {
		selected := v.Net().Points[v.Selected]
		c.shift = sinr.Point{X: selected.X - middle.X, Y: selected.Y - middle.Y}
	}
	corner := sinr.Point{X: middle.X + c.shift.X - (w-1)/2/scale, Y: middle.Y + c.shift.Y + (h-0.4)/2/rowScale}
	return projection{
		corner: corner, scale: scale, rowScale: rowScale, model: v.Net().Model,
		bordered: side*scale > 4.001 && side*rowScale > 2.0005, editing: c.frame != nil,
	}
}

// cellsPerLabel is the room that a node needs for its label to be readable.
const cellsPerLabel = 14

// inSight reports whether the selected node is on the map, and counts the nodes that are, and those in its cell.
func (c *camera) inSight(v *debug.View, area ui.Rect) (selected bool, nodes, inItsCell int) {
	view, visible := c.projection(v, area), ui.Rect{W: area.W, H: c.mapRows(area)}
	atX, atY := view.nodeCell(v.Net().Points[v.Selected])
	for _, p := range v.Net().Points {
		x, y := view.nodeCell(p)
		if visible.Holds(x, y) {
			nodes++
		}
		if x == atX && y == atY {
			inItsCell++
		}
	}
	return visible.Holds(atX, atY), nodes, inItsCell
}

func (c *camera) centreOnSelected(v *debug.View, area ui.Rect) {
	following := c.following
	c.following = true
	c.projection(v, area)
	c.following = following
}

// keepInSight moves to the selected node if that is off the map.
func (c *camera) keepInSight(v *debug.View, area ui.Rect) {
	if selected, _, _ := c.inSight(v, area); !selected {
		c.centreOnSelected(v, area)
	}
}

// closeIn goes to the selected node until it and its neighbours can be read. A map that has room for labels stays as it is.
func (c *camera) closeIn(v *debug.View, area ui.Rect) {
	const closest = 24
	c.keepInSight(v, area)
	cells := area.W * c.mapRows(area)
	_, nodes, _ := c.inSight(v, area)
	if nodes*cellsPerLabel < cells && !c.closedIn {
		return
	}
	c.closedIn = true
	for {
		c.centreOnSelected(v, area)
		_, nodes, inItsCell := c.inSight(v, area)
		if c.zoom >= closest || inItsCell == 1 && 3*nodes*cellsPerLabel < 2*cells || nodes <= 1 {
			return
		}
		c.zoom++
	}
}

// hold keeps the map as it is, with room to draw round a small network.
func (c *camera) hold(v *debug.View) {
	const rangesAcross, rangesUp = 4, 2.5
	frame, reach := sinr.Bounds(v.Net().Points), v.Net().Model.Range
	wider, taller := max(rangesAcross*reach-frame.Width(), 0)/2, max(rangesUp*reach-frame.Height(), 0)/2
	frame.Min = sinr.Point{X: frame.Min.X - wider, Y: frame.Min.Y - taller}
	frame.Max = sinr.Point{X: frame.Max.X + wider, Y: frame.Max.Y + taller}
	c.frame, c.following, c.closedIn = &frame, false, false
}

func (c *camera) fit() { *c = camera{rowsBelow: c.rowsBelow} }

// zoomBy closes in on the selected node, if that is in sight, and otherwise on the centre.
func (c *camera) zoomBy(v *debug.View, area ui.Rect, steps int) {
	const widest, closest = -4, 48
	before, selected := c.projection(v, area), v.Net().Points[v.Selected]
	c.closedIn = false
	c.zoom = max(min(c.zoom+steps, closest), widest)
	inSight := ui.Rect{W: area.W, H: area.H}.Holds(before.cell(selected))
	if inSight && !c.following {
		after := c.projection(v, area)
		oldX, oldY := before.project(selected)
		newX, newY := after.project(selected)
		c.shift.X += (newX - oldX) / after.scale
		c.shift.Y -= (newY - oldY) / after.rowScale
	}
}

func (c *camera) pan(v *debug.View, area ui.Rect, columns, rows int) {
	view := c.projection(v, area)
	c.following, c.closedIn = false, false
	c.shift.X += float64(columns) / view.scale
	c.shift.Y -= float64(rows) / view.rowScale
}

// nodeNear finds the node that a click is meant for. Clicking a crowded cell again gives its next node.
func (l projection) nodeNear(v *debug.View, x, y int) (node int32, found bool) {
	return l.nodeWithin(v, x, y, 5)
}

// nodeWithin finds the node nearest to a cell, within a reach in columns.
func (l projection) nodeWithin(v *debug.View, x, y, reach int) (node int32, found bool) {
	places, least := l.places(v.Net().Points), reach*reach+1
	for i := range places {
		candidate := (int(v.Selected) + 1 + i) % len(places)
		dx, dy := places[candidate].X-x, 2*(places[candidate].Y-y)
		if distance := dx*dx + dy*dy; distance < least {
			node, least, found = int32(candidate), distance, true
		}
	}
	return node, found
}
