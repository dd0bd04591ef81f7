package tui

import (
	"fmt"
	"math"
	"strconv"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/sinr"
)

// gridPainter draws one frame of the pivotal grid, from the background forwards.
type gridPainter struct {
	*env
	*canvas
	projection
	scene  *scene.Scene
	tokens map[int32]string
	// occupied are the cells that hold nodes, and shaded says that those show shares and not single nodes.
	occupied []occupiedCell
	shaded   bool
	entries  []legendEntry
	editor   editor
}

func newGridPainter(e *env, shown *scene.Scene, area rect, view projection) *gridPainter {
	g := &gridPainter{env: e, projection: view, scene: shown, tokens: map[int32]string{}}
	g.canvas = newCanvas(area.w, area.h)
	g.canvas.ascii = e.ascii
	for _, token := range g.scene.Tokens {
		g.tokens[token.At] += "◆"
		if token.Owner != e.label(token.At) {
			g.tokens[token.At] += strconv.FormatInt(int64(token.Owner), 10)
		}
	}
	return g
}

func (g *gridPainter) paint() {
	g.placeNodes()
	g.shaded = g.outnumbered()
	if g.shaded && g.bordered {
		g.bordered = false
		g.placeNodes()
	}
	if g.bordered {
		g.drawBoxes()
	} else {
		g.explain(backgroundEntry, "+", accent, "shows boxes")
	}
	if g.shaded {
		g.drawShares()
	} else {
		g.drawRange()
	}
	g.outline(g.scene.CitedBoxes, purpleInk, "box in the worksheet")
	g.outline(g.scene.Boxes, bad, "offending box")
	if g.editor.on {
		g.drawNetwork()
		g.drawPointer() // once now, so that labels keep out of its way
	} else {
		g.drawLinks()
	}
	g.drawNodes()
	if g.editor.on {
		g.drawPointer()
	}
	if g.bordered {
		g.numberBoxes()
	}
}

func (g *gridPainter) channelSummary() string {
	var heard, lost int
	for _, r := range g.scene.Receptions {
		switch r.Fate {
		case engine.Heard:
			heard++
		case engine.Interfered:
			lost++
		}
	}
	if len(g.scene.Channel.Sends) == 0 {
		return "silent round"
	}
	summary := fmt.Sprintf("%d sending, %d delivered, %d lost", len(g.scene.Channel.Sends), heard, lost)
	place, _ := g.view.Run().Schedule.Locate(g.view.Round())
	if place.Slot != g.view.Slot && place.SlotNumber() > 0 {
		summary = fmt.Sprintf("slot %d: %s", place.SlotNumber(), summary)
	}
	return summary
}

// borderLines lists the columns and rows of the borders, from those of the box at the top left.
func (g *gridPainter) borderLines() (first sinr.Box, xs, ys []int) {
	model := g.scene.Net.Model
	side := model.BoxSide()
	first = model.BoxOf(g.corner)
	for x := first.X; len(xs) <= g.w; x++ {
		column, _ := g.cell(sinr.Point{X: float64(x) * side})
		xs = append(xs, column)
		if column > g.w {
			break
		}
	}
	for y := first.Y + 1; len(ys) <= g.h; y-- {
		_, row := g.cell(sinr.Point{Y: float64(y) * side})
		ys = append(ys, row)
		if row > g.h {
			break
		}
	}
	return first, xs, ys
}

// drawBoxes draws the borders, or in ASCII only their corners, since its lines are needed for links.
func (g *gridPainter) drawBoxes() {
	_, xs, ys := g.borderLines()
	if !g.canvas.ascii {
		for _, x := range xs {
			g.rule(x, 0, x, g.h, '╎', faint)
		}
		for _, y := range ys {
			g.rule(0, y, g.w, y, '╌', faint)
		}
	}
	for _, x := range xs {
		for _, y := range ys {
			g.set(x, y, '┼', faint)
		}
	}
	g.explain(backgroundEntry, g.theme.paint(faint, "┼")+g.theme.paint(outside, "0"), plain, "box")
}

func (g *gridPainter) outline(boxes []sinr.Box, shade ink, meaning string) {
	for _, box := range boxes {
		left, top, right, bottom := g.borders(box)
		if !g.bordered {
			// The box's nodes may be in any of its cells, so the outline goes round them.
			left, top, right, bottom = left-1, top-1, right+1, bottom+1
		}
		if right >= 0 && bottom >= 0 && left < g.w && top < g.h {
			g.explain(backgroundEntry, "│─", shade, meaning)
		}
		g.rule(left, top, left, bottom, '│', shade)
		g.rule(right, top, right, bottom, '│', shade)
		g.rule(left, top, right, top, '─', shade)
		g.rule(left, bottom, right, bottom, '─', shade)
	}
}

func (g *gridPainter) rule(x0, y0, x1, y1 int, glyph rune, i ink) {
	for y := max(y0, 0); y <= min(y1, g.h); y++ {
		for x := max(x0, 0); x <= min(x1, g.w); x++ {
			g.set(x, y, glyph, i)
		}
	}
}

// numberBoxes writes the columns' numbers along the top and the rows' down the left.
// One that would touch a node is left out, since it would read as a label.
func (g *gridPainter) numberBoxes() {
	first, xs, ys := g.borderLines()
	put := func(x, y int, number string) {
		from := max(x-1, 0)
		if g.free(from, y, min(x+len(number)+1, g.w)-from) {
			g.write(x, y, number, outside)
		}
	}
	for i := 0; i+1 < len(xs); i++ {
		number := strconv.FormatInt(first.X+int64(i), 10)
		x := (max(xs[i], 0)+min(xs[i+1], g.w)-len(number))/2 + 1
		if x > max(xs[i], 2) && x+len(number) <= min(xs[i+1], g.w) {
			put(x, 0, number)
		}
	}
	for i := 0; i+1 < len(ys); i++ {
		y := (max(ys[i], 0) + min(ys[i+1], g.h) + 1) / 2
		if y > max(ys[i], 0) && y < ys[i+1] {
			put(0, y, strconv.FormatInt(first.Y-int64(i), 10))
		}
	}
}

func (g *gridPainter) drawRange() {
	x, y := g.project(g.scene.Net.Points[g.view.Selected])
	sample := "⠐⠂"
	if g.canvas.ascii {
		sample = "''"
	}
	g.explain(backgroundEntry, sample, outside, fmt.Sprintf("%d's range", g.selected()))
	radius := g.scene.Net.Model.Range * g.scale
	dots := math.Min(math.Ceil(radius*5), 4000)
	for i := 0.0; i < dots; i++ {
		sin, cos := math.Sincos(2 * math.Pi * i / dots)
		g.dot(x+radius*cos, y+radius*sin/2, outside, '\'')
	}
}
