package tui

import (
	"fmt"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/scene"
)

// outnumbered reports whether so many nodes share cells that counts of them would say nothing.
func (g *gridPainter) outnumbered() bool {
	const fewest = 150
	var nodes, sharing int
	for _, here := range g.occupied {
		nodes += here.count
		if here.count > 1 {
			sharing += here.count
		}
	}
	if g.view.Overlay.Kind != debug.EdgesOverlay {
		// Shading hides the lines that were asked for, so it waits longer.
		return nodes >= fewest && 2*sharing > nodes
	}
	return nodes >= fewest && 3*sharing > nodes
}

func (g *gridPainter) share() scene.Share {
	if g.spread != 0 {
		return scene.Share{Name: "holding it", Has: func(node int32) bool { return g.holds(node, g.spread) }}
	}
	return scene.ShareOf(g.view.Machine, g.view.Slot)
}

// drawShares shades each cell by the share of its nodes that have what the run is about.
func (g *gridPainter) drawShares() {
	shades := []rune("░▒▓█")
	if g.canvas.ascii {
		shades = []rune(".:%#")
	}
	share := g.share()
	having := make([]int, len(g.cells))
	for node, p := range g.scene.Net.Points {
		x, y := g.nodeCell(p)
		if g.at(x, y) != nil && share.Has(int32(node)) {
			having[y*g.w+x]++
		}
	}
	for _, here := range g.occupied {
		switch count := having[here.y*g.w+here.x]; {
		case count == 0:
			g.set(here.x, here.y, shades[0], muted)
		case count == here.count:
			g.set(here.x, here.y, shades[3], blueInk)
		case 2*count < here.count:
			g.set(here.x, here.y, shades[1], blueInk)
		default:
			g.set(here.x, here.y, shades[2], blueInk)
		}
	}
	scale := g.theme.paint(muted, string(shades[:1])) + g.theme.paint(blueInk, string(shades[1:]))
	g.explain(nodeEntry, scale, plain, fmt.Sprintf("%s: none to all", share.Name))
}
