package grid

import (
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/ui"
)

// drawCounts writes each box's count on its top border, where no node is drawn.
// The bound is left out where it would run into the next count.
func (g *painter) drawCounts(sheet *claims.Worksheet) {
	counts, where := sheet.PerBox, "in the box below"
	if sheet.Round != g.View.Round() {
		where = "in round " + words.Int(sheet.Round)
	}
	if len(counts) > 0 && !g.bordered {
		g.explain(countEntry, "+", ui.Accent, "shows each box's count")
		return
	}
	counted := map[sinr.Box]bool{}
	for _, box := range counts {
		counted[box.Box] = true
	}
	for _, box := range counts {
		left, top, right, _ := g.borders(box.Box)
		mark, meaning, shade := "", where, ui.Cited
		if box.Count > box.Bound {
			mark, meaning, shade = "!", "over the bound", ui.Alarm
		}
		text := fmt.Sprintf("%d/%d%s", box.Count, box.Bound, mark)
		if len(text) >= right-left && counted[sinr.Box{X: box.Box.X + 1, Y: box.Box.Y}] {
			text = fmt.Sprintf("%d/%s", box.Count, mark)
		}
		if x := max(left+1, min(0, right-len(text))); g.Free(x, top, len(text)) {
			g.SetApart(x, g.write(boxCount, x, top, text, shade), top)
			g.explain(countEntry, text, shade, meaning)
		}
	}
}

// sameSubject reports whether two worksheets are about the same part of the map.
func sameSubject(a, b *claims.Worksheet) bool {
	return a != nil && a.Claim == b.Claim && a.Scope == b.Scope && slices.Equal(a.Nodes, b.Nodes) && slices.Equal(a.Boxes, b.Boxes)
}

// subjectOf lists the points that a worksheet is about. The first matters most:
// the selected node if it has a part in a case that holds, and otherwise what the case cites.
func subjectOf(v *debug.View, sheet *claims.Worksheet) (points []sinr.Point) {
	net := v.Net()
	if sheet.Held && sheet.Concerns != claims.Elsewhere && (sheet.Concerns == claims.Named || len(sheet.PerBox) > 0) {
		points = append(points, net.Points[v.Selected])
	}
	side := net.Model.BoxSide()
	for _, box := range sheet.Boxes {
		points = append(points, sinr.Point{X: (float64(box.X) + 0.5) * side, Y: (float64(box.Y) + 0.5) * side})
	}
	for _, label := range sheet.Nodes {
		if node, found := net.Index(label); found {
			points = append(points, net.Points[node])
		}
	}
	return points
}

// caseFrame is a worksheet's demand on the camera.
type caseFrame struct {
	view   *debug.View
	area   ui.Rect
	counts bool
}

func (f caseFrame) holds(c camera, points []sinr.Point) bool {
	view, visible := c.projection(f.view, f.area), ui.Rect{X: 1, Y: 1, W: f.area.W - 4, H: c.mapRows(f.area) - 1}
	return !slices.ContainsFunc(points, func(p sinr.Point) bool { return !visible.Holds(view.nodeCell(p)) })
}

// readable reports whether there is room for labels, and for the boxes' counts if there are any.
func (f caseFrame) readable(c camera) bool {
	_, nodes, _ := c.inSight(f.view, f.area)
	return nodes*cellsPerLabel < f.area.W*c.mapRows(f.area) && (!f.counts || c.projection(f.view, f.area).bordered)
}

// aimed is as near to centring some points as it can be without cutting off one side of the network while the other has room to spare.
func (f caseFrame) aimed(c camera, zoom int, points []sinr.Point) camera {
	c.zoom, c.closedIn = zoom, true
	view, whole, part := c.projection(f.view, f.area), sinr.Bounds(f.view.Net().Points), sinr.Bounds(points)
	centred := c
	centred.shift.X = (part.Min.X + part.Max.X - whole.Min.X - whole.Max.X) / 2
	centred.shift.Y = (part.Min.Y + part.Max.Y - whole.Min.Y - whole.Max.Y) / 2
	slackX := max(whole.Width()-(float64(f.area.W)-marginColumns)/view.scale, 0) / 2
	slackY := max(whole.Height()-(float64(c.mapRows(f.area))-marginRows)/view.rowScale, 0) / 2
	c.shift = sinr.Point{X: max(min(centred.shift.X, slackX), -slackX), Y: max(min(centred.shift.Y, slackY), -slackY)}
	if !f.holds(c, points) {
		return centred
	}
	return c
}

// closeIn finds the widest readable map of some points, or else the closest that holds them all.
func (f caseFrame) closeIn(c camera, points []sinr.Point) camera {
	const closest = 24
	if f.holds(c, points) && f.readable(c) {
		return c
	}
	c.fit()
	for zoom := 1; zoom <= closest && !f.readable(c); zoom++ {
		closer := f.aimed(c, zoom, points)
		if !f.holds(closer, points) {
			break
		}
		c = closer
	}
	return c
}

// showCase closes in on what a worksheet is about. If that is too large for its counts to show, it takes the part that matters most.
func (c *camera) showCase(v *debug.View, area ui.Rect, sheet *claims.Worksheet) {
	points := subjectOf(v, sheet)
	if points == nil || c.following {
		return
	}
	frame := caseFrame{view: v, area: area, counts: len(sheet.PerBox) > 0}
	all := frame.closeIn(*c, points)
	if frame.counts && !all.projection(v, area).bordered {
		all = frame.closeIn(*c, points[:1])
	}
	*c = all
}
