package grid

import (
	"strconv"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/tui/internal/ui"
)

// labelOf gives a node's label in the ink of what sets it apart. An unlabelled node keeps only its mark.
func (g *painter) labelOf(node int32, labelled bool) (label string, shade ui.Ink) {
	if labelled {
		label = strconv.FormatInt(int64(g.Label(node)), 10)
	}
	switch marks := g.scene.Marks[node]; {
	case marks&scene.Offending != 0:
		return label + "!", ui.Alarm
	case marks&scene.Cited != 0:
		g.explain(markEntry, "*", ui.Cited, "in the worksheet")
		return label + "*", ui.Cited
	case node == g.View.Selected:
		return label, ui.Chosen
	case marks&scene.Changed != 0 && labelled:
		g.explain(highlightEntry, label, ui.Changed, "changed")
		return label, ui.Changed
	}
	return label, ui.Plain
}

// annotate adds a node's marks, and its label and tokens where there is room beside it.
func (g *painter) annotate(here occupiedCell, labelled bool) {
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
		g.SetApart(spot.x, g.Write(spot.x, spot.y, label, shade), spot.y)
		g.writeLabel(here.x+1, here.y, "", ui.Plain, after, marks, labelled)
	case spot.y != here.y:
		g.writeLabel(spot.x, spot.y, label, shade, "", marks, labelled)
	default:
		g.writeLabel(spot.x, spot.y, label, shade, after, marks, labelled)
	}
	if tokens != "" {
		g.explain(markEntry, "◆", ui.Strong, "token")
	}
}

func (g *painter) writeLabel(x, y int, label string, shade ui.Ink, after, marks string, labelled bool) {
	end := g.Write(x, y, label, shade)
	end = g.Write(end, y, after, ui.Good)
	end = g.Write(end, y, marks, ui.Strong)
	if labelled {
		g.SetApart(x, end, y)
	}
}

// labelSpot is where a label begins. A split one stands to the left of its node, with the rest to the right: 12●◆1.
type labelSpot struct {
	x, y  int
	split bool
}

// spotFor tries the right, the left, above and below. The selected node's label covers other nodes if it must.
func (g *painter) spotFor(here occupiedCell, label, before, rest string, labelled bool) *labelSpot {
	width := ui.Width(label + rest)
	right := &labelSpot{x: here.x + 1, y: here.y}
	left := &labelSpot{x: here.x - ui.Width(label+before), y: here.y, split: true}
	above, below := &labelSpot{x: here.x, y: here.y - 1}, &labelSpot{x: here.x, y: here.y + 1}
	vacant := func(at *labelSpot, width int) bool { return labelled && g.Free(at.x-1, at.y, width+1) }
	switch {
	case g.Free(right.x, right.y, width):
		return right
	case vacant(left, ui.Width(label)) && g.Free(right.x, right.y, ui.Width(rest)):
		return left
	case vacant(above, width):
		return above
	case vacant(below, width):
		return below
	case here.node != g.View.Selected:
		return nil
	case right.x+width > g.W:
		return left
	}
	return right
}
