package tui

import (
	"cmp"
	"slices"
	"strconv"

	"sinrdbg/internal/draw/scene"
)

// occupiedCell is a cell with nodes in it. Node is the one that matters most.
type occupiedCell struct {
	x, y, count int
	node        int32
}

func (g *gridPainter) importance(node int32) int {
	marks, rank := g.scene.Marks[node], int(g.scene.Ranks[node])
	for bit, has := range []bool{g.tokens[node] != "", marks != 0, marks&scene.Transmitting != 0, marks&scene.Offending != 0, node == g.view.Selected} {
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
			occupied = append(occupied, occupiedCell{x, y, 0, int32(i)})
			index[y*g.w+x] = len(occupied)
		}
		s := &occupied[index[y*g.w+x]-1]
		if s.count++; s.count > 1 && g.importance(int32(i)) > g.importance(s.node) {
			s.node = int32(i)
		}
	}
	for _, s := range occupied {
		glyph, shade := g.symbol(s)
		g.write(s.x, s.y, string(glyph), shade)
	}
	slices.SortStableFunc(occupied, func(a, b occupiedCell) int { return cmp.Compare(g.importance(b.node), g.importance(a.node)) })
	roomy := len(occupied)*14 < len(g.cells)
	for _, s := range occupied {
		g.annotate(s, roomy || s.node == g.view.Selected || g.scene.Marks[s.node]&scene.Offending != 0)
	}
}

func (g *gridPainter) symbol(s occupiedCell) (rune, ink) {
	role, marks := g.scene.Role(s.node), g.scene.Marks[s.node]
	glyph, shade := rune(role.Glyph), colourInks[role.Colour]
	if g.spread != 0 {
		if glyph, shade = '∙', muted; g.holds(s.node, g.spread) {
			glyph, shade = '✓', good
		}
	}
	if s.count > 1 {
		glyph, g.crowded = []rune("²³⁴⁵⁶⁷⁸⁹⁺")[min(s.count, 10)-2], true
	}
	switch {
	case marks&scene.Offending != 0:
		shade = alarm
	case s.node == g.view.Selected:
		shade = chosen
	case marks&scene.Transmitting != 0:
		shade = good
	}
	return glyph, shade
}

// annotate adds a node's marks, and its label and tokens where there is room beside it.
func (g *gridPainter) annotate(s occupiedCell, labelled bool) {
	marks, shade := g.scene.Marks[s.node], colourInks[g.scene.Role(s.node).Colour]
	before, after, markInk := "", "", good
	switch {
	case marks&scene.Transmitting != 0:
		before, after = "(", ")"
	case marks&scene.Collided != 0:
		before, markInk = "✗", bad
	case marks&scene.Receiving != 0:
		before = "▸"
	}
	if g.free(s.x-1, s.y, 1) {
		g.write(s.x-1, s.y, before, markInk)
	}
	label := ""
	if labelled {
		label = strconv.FormatInt(int64(g.label(s.node)), 10)
	}
	switch {
	case marks&scene.Offending != 0:
		label, shade = label+"!", alarm
	case s.node == g.view.Selected:
		shade = chosen
	case marks&scene.Changed != 0:
		shade = changed
	}
	tokens := g.tokens[s.node]
	if !labelled && tokens != "" {
		tokens = "◆"
	}
	width := widthOf(label + after + tokens)
	for _, at := range [][2]int{{s.x + 1, s.y}, {s.x - width - widthOf(before), s.y}, {s.x, s.y - 1}, {s.x, s.y + 1}} {
		if beside := at[0] > s.x; width > 0 && g.free(at[0], at[1], width) && (beside || labelled && g.free(at[0]-1, at[1], 1)) {
			if !beside {
				after = ""
			}
			end := g.write(g.write(g.write(at[0], at[1], label, shade), at[1], after, good), at[1], tokens, strong)
			if labelled {
				g.setApart(at[0], end, at[1])
			}
			return
		}
	}
}
