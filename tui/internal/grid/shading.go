package grid

import (
	"fmt"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/tui/internal/ui"
)

// outnumbered reports whether so many nodes share cells that counts of them would say nothing.
func (g *painter) outnumbered() bool {
	const fewest = 150
	var nodes, sharing int
	for _, here := range g.occupied {
		nodes += here.count
		if here.count > 1 {
			sharing += here.count
		}
	}
	if g.View.Overlay.Kind != debug.EdgesOverlay {
		// Shading hides the lines that were asked for, so it waits longer.
		return nodes >= fewest && 2*sharing > nodes
	}
	return nodes >= fewest && 3*sharing > nodes
}

func (g *painter) share() scene.Share {
	if g.Spread != 0 {
		return scene.Share{Name: "holding it", Has: func(node int32) bool { return g.Holds(node, g.Spread) }}
	}
	return scene.ShareOf(g.View.Machine, g.View.Slot)
}

// drawShares shades each cell by the share of its nodes that have what the run is about.
func (g *painter) drawShares() {
	shades := []rune("░▒▓█")
	if g.ASCII {
		shades = []rune(".:%#")
	}
	share := g.share()
	having := make([]int, g.Size())
	for node, p := range g.scene.Net.Points {
		x, y := g.nodeCell(p)
		if g.Covers(x, y) && share.Has(int32(node)) {
			having[y*g.W+x]++
		}
	}
	for _, here := range g.occupied {
		switch count := having[here.y*g.W+here.x]; {
		case count == 0:
			g.Set(here.x, here.y, shades[0], ui.Muted)
		case count == here.count:
			g.Set(here.x, here.y, shades[3], ui.Blue)
		case 2*count < here.count:
			g.Set(here.x, here.y, shades[1], ui.Blue)
		default:
			g.Set(here.x, here.y, shades[2], ui.Blue)
		}
	}
	scale := g.Theme.Paint(ui.Muted, string(shades[:1])) + g.Theme.Paint(ui.Blue, string(shades[1:]))
	g.explain(nodeEntry, scale, ui.Plain, fmt.Sprintf("%s: none to all", share.Name))
}
