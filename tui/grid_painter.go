package tui

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/sinr"
)

// gridPainter draws one frame of the pivotal grid, from the background forwards.
type gridPainter struct {
	*env
	*canvas
	projection
	scene  *scene.Scene
	tokens map[int32]string
	// crowded is set once a cell shows a count of several nodes, which the legend must then explain.
	crowded bool
}

func newGridPainter(e *env, area rect, view projection) *gridPainter {
	g := &gridPainter{env: e, projection: view, scene: e.view.Scene, tokens: map[int32]string{}}
	g.canvas = newCanvas(area.w, area.h-legendRows(area))
	g.canvas.ascii = e.ascii
	for _, token := range g.scene.Tokens {
		g.tokens[token.At] += "◆"
		if token.Owner != e.label(token.At) {
			g.tokens[token.At] += strconv.FormatInt(int64(token.Owner), 10)
		}
	}
	return g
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

// drawBoxes draws borders, then only corners, then nothing, as boxes get smaller.
func (g *gridPainter) drawBoxes() {
	model := g.scene.Net.Model
	side := model.BoxSide()
	columns := side * g.scale
	first := model.BoxOf(g.corner)
	var xs, ys []int
	for x := first.X; columns >= 3 && len(xs) <= g.w; x++ {
		column, _ := g.cell(sinr.Point{X: float64(x) * side})
		xs = append(xs, column)
		if column > g.w {
			break
		}
	}
	for y := first.Y + 1; columns >= 3 && len(ys) <= g.h; y-- {
		_, row := g.cell(sinr.Point{Y: float64(y) * side})
		ys = append(ys, row)
		if row > g.h {
			break
		}
	}
	if columns >= 5 && !g.canvas.ascii {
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
	if columns >= 5 {
		g.numberBoxes(first, xs, ys)
	}
	g.outline(g.scene.CitedBoxes, purpleInk)
	g.outline(g.scene.Boxes, bad)
}

func (g *gridPainter) outline(boxes []sinr.Box, shade ink) {
	side := g.scene.Net.Model.BoxSide()
	for _, box := range boxes {
		left, bottom := g.cell(sinr.Point{X: float64(box.X) * side, Y: float64(box.Y) * side})
		right, top := g.cell(sinr.Point{X: float64(box.X+1) * side, Y: float64(box.Y+1) * side})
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
func (g *gridPainter) numberBoxes(first sinr.Box, xs, ys []int) {
	for i := 0; i+1 < len(xs); i++ {
		number := strconv.FormatInt(first.X+int64(i), 10)
		x := (max(xs[i], 0)+min(xs[i+1], g.w)-len(number))/2 + 1
		if x > max(xs[i], 2) && x+len(number) <= min(xs[i+1], g.w) {
			g.setApart(x, g.write(x, 0, number, outside), 0)
		}
	}
	for i := 0; i+1 < len(ys); i++ {
		y := (max(ys[i], 0) + min(ys[i+1], g.h) + 1) / 2
		if y > max(ys[i], 0) && y < ys[i+1] {
			g.setApart(0, g.write(0, y, strconv.FormatInt(first.Y-int64(i), 10), outside), y)
		}
	}
}

func (g *gridPainter) drawRange() {
	x, y := g.project(g.scene.Net.Points[g.view.Selected])
	radius := g.scene.Net.Model.Range * g.scale
	dots := math.Min(math.Ceil(radius*5), 4000)
	for i := 0.0; i < dots; i++ {
		sin, cos := math.Sincos(2 * math.Pi * i / dots)
		g.dot(x+radius*cos, y+radius*sin/2, outside, '\'')
	}
}

func (g *gridPainter) link(link sinr.Link, i ink, gap int) {
	x0, y0 := g.project(g.scene.Net.Points[link.From])
	x1, y1 := g.project(g.scene.Net.Points[link.To])
	// A node's glyph sits in the middle of its cell, so lines should meet there.
	g.line(math.Floor(x0)+0.5, math.Floor(y0)+0.5, math.Floor(x1)+0.5, math.Floor(y1)+0.5, i, gap)
}

func (g *gridPainter) drawLinks() {
	if g.scene.Net.Model.Range*g.scale < 2.5 {
		return // every link would be hidden under its own nodes
	}
	for _, edges := range g.scene.Edges {
		for _, link := range edges.Links {
			g.link(link, colourInks[edges.Kind.Colour], 1)
		}
	}
	for _, r := range g.scene.Receptions {
		if r.Fate == engine.Interfered {
			g.link(sinr.Link{From: r.From, To: r.To}, bad, 2)
		}
	}
	for _, r := range g.scene.Receptions {
		if r.Fate == engine.Heard {
			g.link(sinr.Link{From: r.From, To: r.To}, good, 1)
		}
	}
}

// legend explains the symbols that are on the grid now.
func (g *gridPainter) legend() (items []string) {
	add := func(present bool, glyph string, i ink, meaning string) {
		if present {
			items = append(items, g.theme.paint(i, glyph)+" "+g.theme.paint(muted, meaning))
		}
	}
	var marks scene.Mark
	present := make([]bool, len(g.scene.Roles))
	for node, rank := range g.scene.Ranks {
		present[rank] = true
		marks |= g.scene.Marks[node]
	}
	add(g.spread != 0, "✓", good, "holds it")
	for rank, role := range slices.Backward(g.scene.Roles) {
		add(present[rank] && g.spread == 0, string(role.Glyph), colourInks[role.Colour], role.Name)
	}
	add(g.crowded, "³", plain, "3 nodes")
	add(len(g.tokens) > 0, "◆", strong, "token")
	add(marks&scene.Offending != 0, "!", alarm, "violation")
	add(marks&scene.Cited != 0, "*", cited, "in the worksheet")
	add(marks&scene.Transmitting != 0, "()", good, "sends")
	add(marks&scene.Receiving != 0, "▸", good, "hears")
	add(marks&scene.Collided != 0, "✗", bad, "collision")
	for _, edges := range g.scene.Edges {
		add(edges.Kind.Colour != protocol.Grey, "──", colourInks[edges.Kind.Colour], edges.Kind.Name)
	}
	add(true, "··", outside, fmt.Sprint("range of ", g.label(g.view.Selected)))
	return items
}
