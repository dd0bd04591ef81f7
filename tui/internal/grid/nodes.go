package grid

import (
	"cmp"
	"image"
	"slices"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// occupiedCell is a cell with nodes in it. Node is the one that it shows, and marks are those of them all.
type occupiedCell struct {
	x, y, count int
	node        int32
	marks       scene.Mark
}

// crowdMark counts the nodes of a shared cell.
func (c occupiedCell) crowdMark() string {
	if c.count < 2 {
		return ""
	}
	return string([]rune("²³⁴⁵⁶⁷⁸⁹⁺")[min(c.count, 10)-2])
}

// crowdInk points out a node that matters and is hidden behind another.
func (g *painter) crowdInk(here occupiedCell) ui.Ink {
	switch selected := g.View.Selected; {
	case (here.marks&^g.scene.Marks[here.node])&scene.Offending != 0:
		return ui.Alarm
	case here.node != selected && g.places[selected] == image.Pt(here.x, here.y):
		return ui.Chosen
	}
	return ui.Plain
}

// importance decides whose label is placed first.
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

// hides decides which node a shared cell shows: a ★ before all else, then a ▲ or a ■, then the more important.
func (g *painter) hides(node, other int32) bool {
	standing := func(node int32) int {
		return slices.Index([]protocol.Glyph{protocol.Square, protocol.Triangle, protocol.Star}, g.scene.Role(node).Glyph)
	}
	return cmp.Or(standing(node)-standing(other), g.importance(node)-g.importance(other)) > 0
}

func (g *painter) placeNodes() {
	var occupied []occupiedCell
	index := make([]int, g.Size())
	for i, at := range g.places {
		if !g.Covers(at.X, at.Y) {
			continue
		}
		if index[at.Y*g.W+at.X] == 0 {
			occupied = append(occupied, occupiedCell{x: at.X, y: at.Y, node: int32(i)})
			index[at.Y*g.W+at.X] = len(occupied)
		}
		here := &occupied[index[at.Y*g.W+at.X]-1]
		here.count++
		here.marks |= g.scene.Marks[i]
		if here.count > 1 && g.hides(int32(i), here.node) {
			here.node = int32(i)
		}
	}
	g.occupied = occupied
}

// cellsPerActor limits how many of a round's actors are labelled on a map that has no room for every label.
const cellsPerActor = 80

// actors are the nodes that the round is about, the most important first.
func (g *painter) actors() (actors []int32) {
	const cited = scene.Offending | scene.Cited
	for node, marks := range g.scene.Marks {
		acts := int32(node) == g.View.Selected || marks&(cited|scene.Transmitting|scene.Changed|scene.Root) != 0
		if at := g.places[node]; acts && g.Covers(at.X, at.Y) {
			actors = append(actors, int32(node))
		}
	}
	most := 1 + g.Size()/cellsPerActor
	if len(actors) > most {
		// Where many change at once, a few of them would be an arbitrary choice.
		actors = slices.DeleteFunc(actors, func(node int32) bool {
			return node != g.View.Selected && g.scene.Marks[node]&^scene.Receiving == scene.Changed
		})
	}
	slices.SortStableFunc(actors, func(a, b int32) int { return g.importance(b) - g.importance(a) })
	for most < len(actors) && g.scene.Marks[actors[most]]&cited != 0 {
		most++
	}
	return actors[:min(most, len(actors))]
}

// drawNodes goes from what matters most to what matters least, and nothing covers what was drawn before it.
func (g *painter) drawNodes() {
	actors, drawn := g.actors(), g.occupied
	if g.crowded {
		drawn = nil
		for _, node := range actors {
			if at := g.places[node]; g.ownerOf(at.X, at.Y) == nobody {
				g.owners[at] = node
				drawn = append(drawn, occupiedCell{x: at.X, y: at.Y, count: 1, node: node})
			}
		}
	}
	g.explainRoles(drawn)
	slices.SortStableFunc(drawn, func(a, b occupiedCell) int { return g.importance(b.node) - g.importance(a.node) })
	for _, here := range drawn {
		glyph, shade := g.symbol(here.node)
		g.write(here.node, here.x, here.y, string(glyph), shade)
	}
	for _, here := range drawn {
		g.drawChannelMark(here)
		short, _ := g.belongings(here.node)
		g.writeTail(here, here.x+1, short)
	}
	roomy := len(drawn)*cellsPerLabel < g.Size()
	for _, here := range drawn {
		g.annotate(here, g.crowded || roomy || slices.Contains(actors, here.node))
	}
}

func (g *painter) explainRoles(drawn []occupiedCell) {
	byRank := slices.Clone(drawn)
	slices.SortFunc(byRank, func(a, b occupiedCell) int { return cmp.Compare(g.scene.Ranks[b.node], g.scene.Ranks[a.node]) })
	for _, here := range byRank {
		glyph, shade, meaning := g.look(here.node)
		g.explain(nodeEntry, string(glyph), shade, meaning)
	}
}

// look is a node's role, or whether it holds the message whose spread is shown.
func (g *painter) look(node int32) (glyph rune, shade ui.Ink, meaning string) {
	switch {
	case g.Spread != 0 && g.Holds(node, g.Spread):
		return '✓', ui.Blue, "holds it"
	case g.Spread != 0:
		return '∙', ui.Muted, "lacks it"
	}
	role := g.scene.Role(node)
	return rune(role.Glyph), env.ColourInks[role.Colour], role.Name
}

func (g *painter) symbol(node int32) (rune, ui.Ink) {
	glyph, shade, _ := g.look(node)
	switch {
	case g.scene.Marks[node]&scene.Offending != 0:
		shade = ui.Alarm
		g.explain(faultEntry, "!", ui.Alarm, "violation")
	case node == g.View.Selected:
		shade = ui.Chosen
		g.explain(highlightEntry, string(glyph), ui.Chosen, "selected node")
	}
	return glyph, shade
}

// drawChannelMark draws what a node does on the channel to its left.
func (g *painter) drawChannelMark(here occupiedCell) {
	var mark, meaning string
	group, shade := channelEntry, ui.Good
	switch marks := g.scene.Marks[here.node]; {
	case marks&scene.Transmitting != 0:
		mark, meaning = "(", "sends"
	case marks&scene.Collided != 0:
		mark, meaning, group, shade = "✗", "collision", faultEntry, ui.Bad
	case marks&scene.Receiving != 0:
		mark, meaning = "▸", "hears"
	default:
		return
	}
	if g.Free(here.x-1, here.y, 1) {
		g.write(here.node, here.x-1, here.y, mark, shade)
		g.explain(group, mark+g.closing(here.node), shade, meaning)
	}
}
