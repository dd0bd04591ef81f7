package grid

import (
	"math"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

var (
	thinPen   = ui.Pen{Gap: 1, Sample: "⠒⠒"}
	thickPen  = ui.Pen{Gap: 1, Thick: true, Sample: "⠶⠶"}
	dottedPen = ui.Pen{Gap: 2, Sample: "⠂⠂"}
	asciiPen  = ui.Pen{Glyphs: []rune(`--||/\`), Sample: "--"}
	arrowPen  = ui.Pen{Glyphs: []rune("→←↑↓"), Sample: "→→"}
)

func glyphPen(glyph rune) ui.Pen {
	return ui.Pen{Glyphs: []rune{glyph}, Sample: string(glyph) + string(glyph)}
}

// byShape reports whether lines must differ in shape, because colour or braille is missing.
func (g *painter) byShape() bool { return g.ASCII || g.Theme.Colourless }

func (g *painter) penFor(stroke scene.Stroke) ui.Pen {
	switch {
	case stroke == scene.Faulty && g.byShape():
		return glyphPen('!')
	case stroke == scene.Dashed && g.byShape():
		return glyphPen('~')
	case stroke == scene.Thick && g.ASCII:
		return glyphPen('=')
	case g.ASCII:
		return asciiPen
	case stroke == scene.Thick || stroke == scene.Faulty:
		return thickPen
	}
	return thinPen
}

// inkOf gives the selected node's own lines the ink of the selection, and keeps grey ones in the background.
func inkOf(kind protocol.Edge) ui.Ink {
	switch {
	case kind.OfSelected:
		return ui.Accent
	case kind.Colour == protocol.Grey:
		return ui.Dim
	}
	return env.ColourInks[kind.Colour]
}

func (g *painter) groupOf(edges scene.Edges) legendGroup {
	switch {
	case edges.Stroke == scene.Faulty:
		return faultEntry
	case g.View.Overlay.Kind != debug.EdgesOverlay:
		return askedEntry
	case edges.Kind.Colour == protocol.Grey:
		return greyLineEntry
	}
	return lineEntry
}

// shortestLink is the columns that the range must span for links to be drawn.
const shortestLink = 2.5

func (g *painter) drawLinks() {
	if g.crowded || g.scene.Net.Model.Range*g.scale < shortestLink {
		g.drawTrunk()
		g.drawLongLines()
		return // every other link would be hidden under its own nodes
	}
	for _, edges := range g.scene.Edges {
		if g.isBackbone(edges) && g.wouldFill(edges.Links) {
			g.drawSkeleton(edges)
			continue
		}
		with, shade := g.penFor(edges.Stroke), inkOf(edges.Kind)
		if edges.Stroke == scene.Directed {
			with.Sample = string([]rune(with.Sample)[0]) + "→"
		}
		g.drawKind(g.groupOf(edges), edges.Kind.Name, edges.Links, with, shade)
	}
	for _, edges := range g.scene.Edges {
		if edges.Stroke == scene.Directed {
			g.drawArrowheads(edges.Links, inkOf(edges.Kind))
		}
	}
	lost, delivered := dottedPen, thinPen
	if g.byShape() {
		lost, delivered = glyphPen(':'), arrowPen
	}
	g.drawKind(lineEntry, "lost", g.linksWith(engine.Interfered), lost, ui.Bad)
	g.drawKind(lineEntry, "delivery", g.linksWith(engine.Heard), delivered, ui.Good)
	for _, edges := range g.scene.Edges {
		if edges.Stroke == scene.Faulty { // again, so that no message hides one
			g.drawKind(faultEntry, edges.Kind.Name, edges.Links, g.penFor(edges.Stroke), inkOf(edges.Kind))
		}
	}
}

// drawLongLines draws an overlay's thick line, which can cross the map and so be read from afar.
func (g *painter) drawLongLines() {
	for _, edges := range g.scene.Edges {
		if edges.Stroke == scene.Thick && g.View.Overlay.Kind != debug.EdgesOverlay {
			g.drawKind(g.groupOf(edges), edges.Kind.Name, edges.Links, g.penFor(edges.Stroke), inkOf(edges.Kind))
		}
	}
}

func (g *painter) linksWith(fate engine.Fate) (links []sinr.Link) {
	for _, r := range g.scene.Receptions {
		if r.Fate == fate {
			links = append(links, sinr.Link{From: r.From, To: r.To})
		}
	}
	return links
}

// centre is where a node's lines meet: the middle of its cell, or its dot.
func (g *painter) centre(node int32) (x, y float64) {
	if g.crowded {
		return g.project(g.scene.Net.Points[node])
	}
	return float64(g.places[node].X) + 0.5, float64(g.places[node].Y) + 0.5
}

func (g *painter) drawKind(group legendGroup, name string, links []sinr.Link, with ui.Pen, shade ui.Ink) {
	inSight := false
	for _, link := range links {
		x0, y0 := g.centre(link.From)
		x1, y1 := g.centre(link.To)
		inSight = g.Line(x0, y0, x1, y1, shade, with) || inSight
	}
	if inSight {
		g.explain(group, with.Sample, shade, name)
	}
}

// drawArrowheads puts each halfway along its link, clear of the labels at the ends.
func (g *painter) drawArrowheads(links []sinr.Link, shade ui.Ink) {
	for _, link := range links {
		x0, y0 := g.centre(link.From)
		x1, y1 := g.centre(link.To)
		dx, dy := x1-x0, y1-y0
		if math.Max(math.Abs(dx), math.Abs(dy)) >= 2 {
			x, y := int(math.Floor(x0+dx/2)), int(math.Floor(y0+dy/2))
			g.Set(x, y, arrowPen.Glyph(dx, dy), shade)
		}
	}
}
