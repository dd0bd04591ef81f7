package tui

import (
	"strconv"

	"sinrdbg/internal/draw/scene"
)

// labelOf gives a node's label in the ink of what sets it apart. An unlabelled node keeps only its mark.
func (g *gridPainter) labelOf(node int32, labelled bool) (label string, shade ink) {
	if labelled {
		label = strconv.FormatInt(int64(g.label(node)), 10)
	}
	switch marks := g.scene.Marks[node]; {
	case marks&scene.Offending != 0:
		return label + "!", alarm
	case marks&scene.Cited != 0:
		g.explain(markEntry, "*", cited, "in the worksheet")
		return label + "*", cited
	case node == g.view.Selected:
		return label, chosen
	case marks&scene.Changed != 0 && labelled:
		g.explain(highlightEntry, label, changed, "changed")
		return label, changed
	}
	return label, plain
}

// annotate adds a node's marks, and its label and tokens where there is room beside it.
func (g *gridPainter) annotate(here occupiedCell, labelled bool) {
	before, after := g.drawChannelMark(here)
	label, shade := g.labelOf(here.node, labelled)
	tokens := g.tokens[here.node]
	if !labelled && tokens != "" {
		tokens = "◆"
	}
	marks := tokens
	if g.editor.on {
		tokens, marks = "", g.startMarks(here.node)
	}
	if label+after+marks == "" {
		return
	}
	switch spot := g.spotFor(here, label, before, after+marks, labelled); {
	case spot == nil:
		return
	case spot.split:
		g.setApart(spot.x, g.write(spot.x, spot.y, label, shade), spot.y)
		g.writeLabel(here.x+1, here.y, "", plain, after, marks, labelled)
	case spot.y != here.y:
		g.writeLabel(spot.x, spot.y, label, shade, "", marks, labelled)
	default:
		g.writeLabel(spot.x, spot.y, label, shade, after, marks, labelled)
	}
	if tokens != "" {
		g.explain(markEntry, "◆", strong, "token")
	}
}

func (g *gridPainter) writeLabel(x, y int, label string, shade ink, after, marks string, labelled bool) {
	end := g.write(x, y, label, shade)
	end = g.write(end, y, after, good)
	end = g.write(end, y, marks, strong)
	if labelled {
		g.setApart(x, end, y)
	}
}

// labelSpot is where a label begins. A split one stands to the left of its node, with the rest to the right: 12●◆1.
type labelSpot struct {
	x, y  int
	split bool
}

// spotFor tries the right, the left, above and below. The selected node's label covers other nodes if it must.
func (g *gridPainter) spotFor(here occupiedCell, label, before, rest string, labelled bool) *labelSpot {
	width := widthOf(label + rest)
	right := &labelSpot{x: here.x + 1, y: here.y}
	left := &labelSpot{x: here.x - widthOf(label+before), y: here.y, split: true}
	above, below := &labelSpot{x: here.x, y: here.y - 1}, &labelSpot{x: here.x, y: here.y + 1}
	vacant := func(at *labelSpot, width int) bool { return labelled && g.free(at.x-1, at.y, width+1) }
	switch {
	case g.free(right.x, right.y, width):
		return right
	case vacant(left, widthOf(label)) && g.free(right.x, right.y, widthOf(rest)):
		return left
	case vacant(above, width):
		return above
	case vacant(below, width):
		return below
	case here.node != g.view.Selected:
		return nil
	case right.x+width > g.w:
		return left
	}
	return right
}
