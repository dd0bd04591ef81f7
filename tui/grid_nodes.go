package tui

import (
	"cmp"
	"slices"
	"strconv"

	"sinrdbg/internal/draw/scene"
)

// occupiedCell is a cell with nodes in it. Node is the one of greatest importance.
type occupiedCell struct {
	x, y, count int
	node        int32
}

// importance decides which node a shared cell shows, and whose label is placed first.
// Each later condition outweighs all those before it, and any of them outweighs the role.
func (g *gridPainter) importance(node int32) int {
	marks := g.scene.Marks[node]
	rank := int(g.scene.Ranks[node])
	conditions := []bool{
		g.tokens[node] != "",
		marks != 0,
		marks&scene.Transmitting != 0,
		marks&(scene.Offending|scene.Cited) != 0,
		node == g.view.Selected,
	}
	for bit, has := range conditions {
		if has {
			rank |= 256 << bit
		}
	}
	return rank
}

func (g *gridPainter) drawNodes() {
	var occupied []occupiedCell
	index := make([]int, len(g.cells))
	for i, p := range g.scene.Net.Points {
		x, y := g.cell(p)
		if g.at(x, y) == nil {
			continue
		}
		if index[y*g.w+x] == 0 {
			occupied = append(occupied, occupiedCell{x: x, y: y, node: int32(i)})
			index[y*g.w+x] = len(occupied)
		}
		here := &occupied[index[y*g.w+x]-1]
		here.count++
		if here.count > 1 && g.importance(int32(i)) > g.importance(here.node) {
			here.node = int32(i)
		}
	}
	for _, here := range occupied {
		glyph, shade := g.symbol(here)
		g.write(here.x, here.y, string(glyph), shade)
	}
	slices.SortStableFunc(occupied, func(a, b occupiedCell) int {
		return cmp.Compare(g.importance(b.node), g.importance(a.node))
	})
	roomy := len(occupied)*14 < len(g.cells)
	for _, here := range occupied {
		g.annotate(here, roomy || here.node == g.view.Selected || g.scene.Marks[here.node]&(scene.Offending|scene.Cited) != 0)
	}
}

func (g *gridPainter) symbol(here occupiedCell) (rune, ink) {
	role := g.scene.Role(here.node)
	marks := g.scene.Marks[here.node]
	glyph, shade := rune(role.Glyph), colourInks[role.Colour]
	if g.spread != 0 {
		glyph, shade = '∙', muted
		if g.holds(here.node, g.spread) {
			glyph, shade = '✓', good
		}
	}
	if here.count > 1 {
		glyph = []rune("²³⁴⁵⁶⁷⁸⁹⁺")[min(here.count, 10)-2]
		g.crowded = true
	}
	switch {
	case marks&scene.Offending != 0:
		shade = alarm
	case here.node == g.view.Selected:
		shade = chosen
	case marks&scene.Transmitting != 0:
		shade = good
	}
	return glyph, shade
}

// annotate adds a node's marks, and its label and tokens where there is room beside it.
func (g *gridPainter) annotate(here occupiedCell, labelled bool) {
	marks := g.scene.Marks[here.node]
	shade := colourInks[g.scene.Role(here.node).Colour]
	before := ""
	after := ""
	markInk := good
	switch {
	case marks&scene.Transmitting != 0:
		before, after = "(", ")"
	case marks&scene.Collided != 0:
		before = "✗"
		markInk = bad
	case marks&scene.Receiving != 0:
		before = "▸"
	}
	if g.free(here.x-1, here.y, 1) {
		g.write(here.x-1, here.y, before, markInk)
	}
	label := ""
	if labelled {
		label = strconv.FormatInt(int64(g.label(here.node)), 10)
	}
	switch {
	case marks&scene.Offending != 0:
		label += "!"
		shade = alarm
	case marks&scene.Cited != 0:
		label += "*"
		shade = cited
	case here.node == g.view.Selected:
		shade = chosen
	case marks&scene.Changed != 0:
		shade = changed
	}
	tokens := g.tokens[here.node]
	if !labelled && tokens != "" {
		tokens = "◆"
	}
	width := widthOf(label + after + tokens)
	// Try the right, the left, above and below.
	places := []struct{ x, y int }{
		{here.x + 1, here.y},
		{here.x - width - widthOf(before), here.y},
		{here.x, here.y - 1},
		{here.x, here.y + 1},
	}
	for _, at := range places {
		beside := at.x > here.x
		if width > 0 && g.free(at.x, at.y, width) && (beside || labelled && g.free(at.x-1, at.y, 1)) {
			if !beside {
				after = ""
			}
			end := g.write(at.x, at.y, label, shade)
			end = g.write(end, at.y, after, good)
			end = g.write(end, at.y, tokens, strong)
			if labelled {
				g.setApart(at.x, end, at.y)
			}
			return
		}
	}
}
