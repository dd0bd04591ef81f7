package grid

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// occupiedCell is a cell with nodes in it. Node is the one of greatest importance.
type occupiedCell struct {
	x, y, count int
	node        int32
}

// importance decides which node a shared cell shows, and whose label is placed first.
// Each later condition outweighs all those before it, and any of them outweighs the role.
func (g *painter) importance(node int32) int {
	marks := g.scene.Marks[node]
	rank := int(g.scene.Ranks[node])
	conditions := []bool{
		g.tokens[node] != "",
		marks != 0,
		marks&scene.Changed != 0,
		marks&scene.Transmitting != 0,
		marks&scene.Root != 0,
		marks&(scene.Offending|scene.Cited) != 0,
		node == g.View.Selected,
	}
	for bit, has := range conditions {
		if has {
			rank |= 256 << bit
		}
	}
	return rank
}

func (g *painter) placeNodes() {
	var occupied []occupiedCell
	index := make([]int, g.Size())
	for i, p := range g.scene.Net.Points {
		x, y := g.nodeCell(p)
		if !g.Covers(x, y) {
			continue
		}
		if index[y*g.W+x] == 0 {
			occupied = append(occupied, occupiedCell{x: x, y: y, node: int32(i)})
			index[y*g.W+x] = len(occupied)
		}
		here := &occupied[index[y*g.W+x]-1]
		here.count++
		if here.count > 1 && g.importance(int32(i)) > g.importance(here.node) {
			here.node = int32(i)
		}
	}
	slices.SortStableFunc(occupied, func(a, b occupiedCell) int {
		return cmp.Compare(g.importance(b.node), g.importance(a.node))
	})
	g.occupied = occupied
}

// cellsPerActor limits how many of a round's actors are labelled on a map that has no room for every label.
const cellsPerActor = 80

func (g *painter) drawNodes() {
	const acting = scene.Transmitting | scene.Changed | scene.Offending | scene.Cited | scene.Root
	actors := 0
	for _, here := range g.occupied {
		if here.node == g.View.Selected || g.scene.Marks[here.node]&acting != 0 {
			actors++
		}
	}
	// The actors come first, since the cells are in order of importance.
	prominent := func(i int) bool {
		return i < min(actors, 1+g.Size()/cellsPerActor) || g.scene.Marks[g.occupied[i].node]&(scene.Offending|scene.Cited) != 0
	}
	var drawn []occupiedCell
	for i, here := range g.occupied {
		if !g.shaded || prominent(i) {
			drawn = append(drawn, here)
		}
	}
	g.explainRoles(drawn)
	for _, here := range drawn {
		glyph, shade := g.symbol(here)
		g.Write(here.x, here.y, string(glyph), shade)
	}
	roomy := len(drawn)*cellsPerLabel < g.Size()
	for i, here := range drawn {
		g.annotate(here, g.shaded || roomy || prominent(i))
	}
}

func (g *painter) explainRoles(drawn []occupiedCell) {
	present := make([]bool, len(g.scene.Roles))
	for _, here := range drawn {
		present[g.scene.Ranks[here.node]] = true
	}
	for rank, role := range slices.Backward(g.scene.Roles) {
		if present[rank] && g.Spread == 0 {
			g.explain(nodeEntry, string(role.Glyph), env.ColourInks[role.Colour], role.Name)
		}
	}
}

func (g *painter) symbol(here occupiedCell) (rune, ui.Ink) {
	role := g.scene.Role(here.node)
	marks := g.scene.Marks[here.node]
	glyph, shade := rune(role.Glyph), env.ColourInks[role.Colour]
	if g.Spread != 0 {
		meaning := "lacks it"
		glyph, shade = '∙', ui.Muted
		if g.Holds(here.node, g.Spread) {
			glyph, shade, meaning = '✓', ui.Good, "holds it"
		}
		g.explain(nodeEntry, string(glyph), shade, meaning)
	}
	if here.count > 1 && !g.shaded {
		glyph = []rune("²³⁴⁵⁶⁷⁸⁹⁺")[min(here.count, 10)-2]
		g.explain(markEntry, "²", ui.Plain, "2 nodes")
		if here.count >= 10 {
			g.explain(markEntry, "⁺", ui.Plain, "10 or more")
		}
	}
	switch {
	case marks&scene.Offending != 0:
		shade = ui.Alarm
		g.explain(markEntry, "!", ui.Alarm, "violation")
	case here.node == g.View.Selected:
		shade = ui.Chosen
		g.explain(highlightEntry, fmt.Sprint(g.Selected()), ui.Chosen, "selected")
	case marks&scene.Transmitting != 0:
		shade = ui.Good
	}
	return glyph, shade
}

// drawChannelMark draws what a node does on the channel to its left, and returns that with what belongs after its label.
func (g *painter) drawChannelMark(here occupiedCell) (before, after string) {
	var meaning string
	shade := ui.Good
	switch marks := g.scene.Marks[here.node]; {
	case marks&scene.Transmitting != 0:
		before, after, meaning = "(", ")", "sends"
	case marks&scene.Collided != 0:
		before, meaning, shade = "✗", "collision", ui.Bad
	case marks&scene.Receiving != 0:
		before, meaning = "▸", "hears"
	default:
		return "", ""
	}
	g.explain(markEntry, before+after, shade, meaning)
	if g.Free(here.x-1, here.y, 1) {
		g.Write(here.x-1, here.y, before, shade)
	}
	return before, after
}
