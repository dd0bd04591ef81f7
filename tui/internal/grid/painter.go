package grid

import (
	"fmt"
	"image"
	"math"
	"strconv"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// painter draws one frame of the pivotal grid, from the background forwards.
type painter struct {
	*env.Env
	*ui.Canvas
	projection
	scene  *scene.Scene
	tokens map[int32]string
	// places are the nodes' cells, occupied those in sight, and owners the nodes that have written in cells.
	places   []image.Point
	occupied []occupiedCell
	owners   map[image.Point]int32
	// crowded says that nodes are dots, and only those that act have glyphs.
	crowded bool
	stars   []star
	// fewChanged says that a change sets a node apart.
	fewChanged bool
	entries    []legendEntry
	editor     editor
}

func newPainter(e *env.Env, shown *scene.Scene, area ui.Rect, view projection) *painter {
	g := &painter{Env: e, projection: view, scene: shown, tokens: map[int32]string{}, owners: map[image.Point]int32{}}
	g.Canvas = ui.NewCanvas(area.W, area.H)
	g.ASCII = e.ASCII
	for _, token := range g.scene.Tokens {
		g.tokens[token.At] += "◆"
		if token.Owner != e.Label(token.At) {
			g.tokens[token.At] += strconv.FormatInt(int64(token.Owner), 10)
		}
	}
	changed := 0
	for _, marks := range shown.Marks {
		if marks&scene.Changed != 0 {
			changed++
		}
	}
	g.fewChanged = changed <= max(len(shown.Marks)/2, 3)
	return g
}

func (g *painter) paint() {
	g.places = g.projection.places(g.scene.Net.Points)
	g.placeNodes()
	if g.crowded = g.outnumbered(); g.crowded {
		g.bordered = false
		for node, p := range g.scene.Net.Points {
			g.places[node] = image.Pt(g.cell(p))
		}
		g.placeNodes()
		g.drawCrowd()
	}
	if g.bordered {
		g.drawBoxes()
	} else {
		g.explain(backgroundEntry, "+", ui.Accent, "zooms in to the boxes")
	}
	if !g.crowded {
		g.drawRange()
	}
	g.outline(askedEntry, g.scene.CitedBoxes, ui.Strong, "box in the worksheet")
	g.outline(faultEntry, g.scene.Boxes, ui.Bad, "offending box")
	if g.editor.on {
		g.drawNetwork()
		g.drawPointer() // once now, so that labels keep out of its way
	} else {
		g.drawLinks()
	}
	if g.Sheet != nil {
		g.drawCounts(g.Sheet)
	}
	g.drawNodes()
	g.uncoverStars()
	if g.editor.on {
		g.drawPointer()
	}
	if g.bordered {
		g.numberBoxes()
	}
}

func (g *painter) channelSummary() string {
	var heard, lost int
	for _, r := range g.scene.Receptions {
		switch r.Fate {
		case engine.Heard:
			heard++
		case engine.Interfered:
			lost++
		}
	}
	if g.View.Round() == 0 {
		return ""
	}
	if len(g.scene.Channel.Sends) == 0 {
		return "silent round"
	}
	summary := fmt.Sprintf("%d sending, %d delivered, %d lost", len(g.scene.Channel.Sends), heard, lost)
	place, _ := g.View.Run().Schedule.Locate(g.View.Round())
	if place.Slot != g.View.Slot && place.SlotNumber() > 0 {
		summary = fmt.Sprintf("slot %d: %s", place.SlotNumber(), summary)
	}
	return summary
}

// borderLines lists the columns and rows of the borders, from those of the box at the top left.
func (g *painter) borderLines() (first sinr.Box, xs, ys []int) {
	model := g.scene.Net.Model
	side := model.BoxSide()
	first = model.BoxOf(g.corner)
	for x := first.X; len(xs) <= g.W; x++ {
		column, _ := g.cell(sinr.Point{X: float64(x) * side})
		xs = append(xs, column)
		if column > g.W {
			break
		}
	}
	for y := first.Y + 1; len(ys) <= g.H; y-- {
		_, row := g.cell(sinr.Point{Y: float64(y) * side})
		ys = append(ys, row)
		if row > g.H {
			break
		}
	}
	return first, xs, ys
}

// drawBoxes draws every corner, and the borders of the boxes that hold nodes. ASCII needs its lines for links, and has only corners.
func (g *painter) drawBoxes() {
	_, xs, ys := g.borderLines()
	if !g.ASCII {
		for _, here := range g.occupied {
			left, top, right, bottom := g.borders(g.scene.Net.Box(here.node))
			g.rule(left, top, left, bottom, '╎', ui.Faint)
			g.rule(right, top, right, bottom, '╎', ui.Faint)
			g.rule(left, top, right, top, '╌', ui.Faint)
			g.rule(left, bottom, right, bottom, '╌', ui.Faint)
		}
	}
	for _, x := range xs {
		for _, y := range ys {
			g.Set(x, y, '┼', ui.Faint)
		}
	}
	g.explain(backgroundEntry, "┼", ui.Faint, "corner of a box")
}

func (g *painter) outline(group legendGroup, boxes []sinr.Box, shade ui.Ink, meaning string) {
	for _, box := range boxes {
		left, top, right, bottom := g.borders(box)
		if !g.bordered {
			// The box's nodes may be in any of its cells, so the outline goes round them.
			left, top, right, bottom = left-1, top-1, right+1, bottom+1
		}
		if right >= 0 && bottom >= 0 && left < g.W && top < g.H {
			g.explain(group, "│─", shade, meaning)
		}
		g.rule(left, top, left, bottom, '│', shade)
		g.rule(right, top, right, bottom, '│', shade)
		g.rule(left, top, right, top, '─', shade)
		g.rule(left, bottom, right, bottom, '─', shade)
	}
}

func (g *painter) rule(x0, y0, x1, y1 int, glyph rune, i ui.Ink) {
	for y := max(y0, 0); y <= min(y1, g.H); y++ {
		for x := max(x0, 0); x <= min(x1, g.W); x++ {
			g.Set(x, y, glyph, i)
		}
	}
}

func (g *painter) drawRange() {
	x, y := g.project(g.scene.Net.Points[g.View.Selected])
	sample := "⠐⠂"
	if g.ASCII {
		sample = "''"
	}
	g.explain(backgroundEntry, sample, ui.Dim, fmt.Sprintf("range of node %d", g.Selected()))
	across, down := g.scene.Net.Model.Range*g.scale, g.scene.Net.Model.Range*g.rowScale
	dots := math.Min(math.Ceil(1.5*across+3*down), 4000)
	for i := 0.0; i < dots; i++ {
		sin, cos := math.Sincos(2 * math.Pi * i / dots)
		g.Dot(x+across*cos, y+down*sin, ui.Dim, '\'')
	}
}
