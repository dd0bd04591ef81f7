package tui

import (
	"math"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/sinr"
)

// pen is one way to draw a line: in braille dots, or with a glyph in each cell.
type pen struct {
	// glyphs, if set, are for a line that goes right, left, up, down, along a rising and along a falling diagonal.
	glyphs []rune
	// gap is the distance between dots, and thick doubles them.
	gap   int
	thick bool
	// sample shows the line in the legend.
	sample string
}

var (
	thinPen   = pen{gap: 1, sample: "⠒⠒"}
	thickPen  = pen{gap: 1, thick: true, sample: "⠶⠶"}
	dottedPen = pen{gap: 2, sample: "⠂⠂"}
	asciiPen  = pen{glyphs: []rune(`--||/\`), sample: "--"}
	arrowPen  = pen{glyphs: []rune("→←↑↓"), sample: "→→"}
)

func glyphPen(glyph rune) pen {
	return pen{glyphs: []rune{glyph}, sample: string(glyph) + string(glyph)}
}

// glyph is the pen's glyph for a direction, given in cells.
func (p pen) glyph(dx, dy float64) rune {
	const right, left, up, down, rising, falling = 0, 1, 2, 3, 4, 5
	across, along := math.Abs(dx), math.Abs(dy)
	direction := right
	switch diagonal := len(p.glyphs) > rising && along*5 >= across && across >= along; {
	case diagonal && dx*dy > 0:
		direction = falling
	case diagonal:
		direction = rising
	case 2*along > across && dy > 0:
		direction = down
	case 2*along > across:
		direction = up
	case dx < 0:
		direction = left
	}
	return p.glyphs[direction%len(p.glyphs)]
}

// byShape reports whether lines must differ in shape, because colour or braille is missing.
func (g *gridPainter) byShape() bool { return g.canvas.ascii || g.theme.colourless }

func (g *gridPainter) penFor(stroke scene.Stroke) pen {
	switch {
	case stroke == scene.Faulty && g.byShape():
		return glyphPen('!')
	case stroke == scene.Dashed && g.byShape():
		return glyphPen('~')
	case stroke == scene.Thick && g.canvas.ascii:
		return glyphPen('=')
	case g.canvas.ascii:
		return asciiPen
	case stroke == scene.Thick || stroke == scene.Faulty:
		return thickPen
	}
	return thinPen
}

func (g *gridPainter) drawLinks() {
	if g.shaded || g.scene.Net.Model.Range*g.scale < 2.5 {
		g.drawLongLines()
		return // every other link would be hidden under its own nodes
	}
	for _, edges := range g.scene.Edges {
		with, shade := g.penFor(edges.Stroke), colourInks[edges.Kind.Colour]
		if edges.Stroke == scene.Directed {
			with.sample = string([]rune(with.sample)[0]) + "→"
		}
		g.drawKind(edges.Kind.Name, edges.Links, with, shade)
	}
	for _, edges := range g.scene.Edges {
		if edges.Stroke == scene.Directed {
			g.drawArrowheads(edges.Links, colourInks[edges.Kind.Colour])
		}
	}
	lost, delivered := dottedPen, thinPen
	if g.byShape() {
		lost, delivered = glyphPen(':'), arrowPen
	}
	g.drawKind("lost", g.linksWith(engine.Interfered), lost, bad)
	g.drawKind("delivery", g.linksWith(engine.Heard), delivered, good)
}

// drawLongLines draws an overlay's thick line, which can cross the map and so be read from afar.
func (g *gridPainter) drawLongLines() {
	for _, edges := range g.scene.Edges {
		if edges.Stroke == scene.Thick && g.view.Overlay.Kind != debug.EdgesOverlay {
			g.drawKind(edges.Kind.Name, edges.Links, g.penFor(edges.Stroke), colourInks[edges.Kind.Colour])
		}
	}
}

func (g *gridPainter) linksWith(fate engine.Fate) (links []sinr.Link) {
	for _, r := range g.scene.Receptions {
		if r.Fate == fate {
			links = append(links, sinr.Link{From: r.From, To: r.To})
		}
	}
	return links
}

// centre is the middle of a node's cell, where its lines meet.
func (g *gridPainter) centre(node int32) (x, y float64) {
	column, row := g.nodeCell(g.scene.Net.Points[node])
	return float64(column) + 0.5, float64(row) + 0.5
}

func (g *gridPainter) drawKind(name string, links []sinr.Link, with pen, shade ink) {
	inSight := false
	for _, link := range links {
		x0, y0 := g.centre(link.From)
		x1, y1 := g.centre(link.To)
		inSight = g.line(x0, y0, x1, y1, shade, with) || inSight
	}
	if inSight {
		g.explain(lineEntry, with.sample, shade, name)
	}
}

// drawArrowheads puts each halfway along its link, clear of the labels at the ends.
func (g *gridPainter) drawArrowheads(links []sinr.Link, shade ink) {
	for _, link := range links {
		x0, y0 := g.centre(link.From)
		x1, y1 := g.centre(link.To)
		dx, dy := x1-x0, y1-y0
		if math.Max(math.Abs(dx), math.Abs(dy)) >= 2 {
			x, y := int(math.Floor(x0+dx/2)), int(math.Floor(y0+dy/2))
			g.set(x, y, arrowPen.glyph(dx, dy), shade)
		}
	}
}
