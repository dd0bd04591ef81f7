package grid

import (
	"image"
	"strconv"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/tui/internal/ui"
)

// A node's glyph, marks, label and tokens make one word, such as ▸●12◆1. The owner of a cell is the node whose word it is in.
const (
	nobody   int32 = -1
	boxCount int32 = -2
)

func (g *painter) ownerOf(x, y int) int32 {
	if owner, owned := g.owners[image.Pt(x, y)]; owned {
		return owner
	}
	return nobody
}

// write adds to a node's word.
func (g *painter) write(owner int32, x, y int, text string, shade ui.Ink) (next int) {
	next = g.Write(x, y, text, shade)
	for ; x < next; x++ {
		g.owners[image.Pt(x, y)] = owner
	}
	return next
}

// roomFor reports whether a run of cells is free, or already the node's own.
func (g *painter) roomFor(node int32, x, y, width int) bool {
	for i := range width {
		if !g.Free(x+i, y, 1) && g.ownerOf(x+i, y) != node {
			return false
		}
	}
	return true
}

// apart reports whether no other node's word is in a run of cells.
func (g *painter) apart(node int32, x, y, width int) bool {
	for i := range width {
		if owner := g.ownerOf(x+i, y); owner != nobody && owner != node {
			return false
		}
	}
	return true
}

// labelOf gives a node's label in the ink of what sets it apart, or else in that of its glyph.
func (g *painter) labelOf(here occupiedCell) (number, mark string, shade ui.Ink) {
	number = strconv.FormatInt(int64(g.Label(here.node)), 10)
	switch marks := g.scene.Marks[here.node]; {
	case marks&scene.Offending != 0:
		return number, "!", ui.Alarm
	case marks&scene.Cited != 0:
		return number, "*", ui.Cited
	case here.node == g.View.Selected:
		return number, "", ui.Chosen
	case marks&scene.Changed != 0 && g.fewChanged:
		return number, "", ui.Changed
	}
	_, shade, _ = g.look(here.node)
	return number, "", shade
}

// annotate adds a node's label and its tokens' owners, or as much of that as has room.
func (g *painter) annotate(here occupiedCell, labelled bool) {
	number, mark, shade := g.labelOf(here)
	short, full := g.belongings(here.node)
	place := func(label string) bool {
		return g.labelInWord(here, label, shade, short) || g.labelNearby(here, label, shade)
	}
	// An owner is named only after the label, since a number by itself there would read as the label.
	placed := labelled && (g.labelInWord(here, number+mark, shade, full) || place(number+mark))
	if !placed && mark != "" {
		placed = place(mark)
	}
	switch {
	case !placed:
	case shade == ui.Cited:
		g.explain(askedEntry, mark, shade, "in the worksheet")
	case shade == ui.Changed:
		g.explain(highlightEntry, "underlined:", shade, "just changed")
	}
}

// labelInWord puts a label between its node's glyph and belongings, if the word then touches no other.
func (g *painter) labelInWord(here occupiedCell, label string, shade ui.Ink, belongings string) bool {
	node, x, y := here.node, here.x+1, here.y
	width := ui.Width(label + here.crowdMark() + g.closing(node) + belongings)
	if !g.roomFor(node, x, y, width) || !g.apart(node, x+width, y, 1) {
		return false
	}
	g.Clear(g.writeTail(here, g.write(node, x, y, label, shade), belongings), y)
	return true
}

// labelNearby tries the left, above and below. A label touches its own node, and no other node's word.
func (g *painter) labelNearby(here occupiedCell, label string, shade ui.Ink) bool {
	node, x, y, width := here.node, here.x, here.y, ui.Width(label)
	places := []image.Point{{x - width, y}, {x, y - 1}, {x, y + 1}, {x - width + 1, y - 1}, {x - width + 1, y + 1}}
	if g.ownerOf(x-1, y) == node {
		// A mark would stand between the label and its glyph, so the left comes last.
		places = append(places[1:], image.Pt(x-width-1, y))
	}
	for _, at := range places {
		fits := g.roomFor(node, at.X, at.Y, width) && g.apart(node, at.X-1, at.Y, width+2)
		// Above or below, it must not stand as near to another node as to its own.
		alone := at.Y == y || !g.nodeIn(node, at.X, y, width) && !g.nodeIn(node, at.X, 2*at.Y-y, width)
		if fits && alone {
			g.Clear(at.X-1, at.Y)
			g.Clear(g.write(node, at.X, at.Y, label, shade), at.Y)
			return true
		}
	}
	return false
}

// nodeIn reports whether another node's glyph is in a run of cells.
func (g *painter) nodeIn(except int32, x, y, width int) bool {
	for i := range width {
		if owner := g.ownerOf(x+i, y); owner >= 0 && owner != except && g.places[owner] == image.Pt(x+i, y) {
			return true
		}
	}
	return false
}

// writeTail ends a node's word, as far as it has room: the number of nodes in its cell, the bracket of a sender, and its belongings.
func (g *painter) writeTail(here occupiedCell, x int, belongings string) (next int) {
	put := func(text string, shade ui.Ink) bool {
		if text == "" || !g.roomFor(here.node, x, here.y, ui.Width(text)) {
			return false
		}
		x = g.write(here.node, x, here.y, text, shade)
		return true
	}
	if put(here.crowdMark(), g.crowdInk(here)) {
		g.explain(markEntry, "²", ui.Plain, "nodes in one cell")
	}
	put(g.closing(here.node), ui.Good)
	if put(belongings, ui.Strong) && !g.editor.on {
		g.explain(markEntry, "◆", ui.Strong, "token")
	}
	return x
}

// closing is the bracket that ends a sender's word.
func (g *painter) closing(node int32) string {
	if g.scene.Marks[node]&scene.Transmitting != 0 {
		return ")"
	}
	return ""
}

// belongings are a node's tokens, without and with their owners; or in edit mode, how it starts.
func (g *painter) belongings(node int32) (short, full string) {
	switch {
	case g.editor.on:
		marks := g.startMarks(node)
		return marks, marks
	case g.tokens[node] != "":
		return "◆", g.tokens[node]
	}
	return "", ""
}
