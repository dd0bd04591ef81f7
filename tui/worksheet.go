package tui

import (
	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// worksheet shows one case of a claim beside the grid, which marks the nodes and boxes that it is about.
type worksheet struct {
	*reader
	debug.Explanation
}

// leastGridWidth is the room that a worksheet leaves for the grid, if the screen has that much to spare.
const leastGridWidth = 36

func newWorksheet(e *env.Env, line string, result command.Result) *worksheet {
	w := &worksheet{reader: newReader(e, line, result.Output, true)}
	w.refresh(result)
	return w
}

func (w *worksheet) refresh(result command.Result) {
	w.reader.refresh(result)
	if result.Explanation != nil {
		w.Explanation = *result.Explanation
	}
	w.keys = "Esc closes"
	if w.Sheet != nil {
		w.keys = "Enter goes there · " + w.keys
	}
	if w.Claim.Verdict == claims.Violated {
		w.keys = "w origin · " + w.keys
	}
	w.keys = "←→ other cases · " + w.keys
}

func (w *worksheet) takes(key string) bool { return key == "left" || key == "right" }

func (w *worksheet) Press(e *ui.Context, msg tea.KeyPressMsg) bool {
	switch key := msg.String(); {
	case key == "right" || key == "left":
		w.turn(e, key == "right")
	case key == "enter" && w.Sheet != nil:
		e.Runf("goto %d", w.Sheet.Round)
		if len(w.Sheet.Nodes) > 0 {
			e.Runf("select %d", w.Sheet.Nodes[0])
		}
	case key == "w" && w.Claim.Verdict == claims.Violated:
		e.Dialog = nil
		e.Runf("origin %s", w.Claim.ID)
	default:
		return w.reader.Press(e, msg)
	}
	return true
}

// turn asks for the next or the previous case.
func (w *worksheet) turn(e *ui.Context, forwards bool) {
	e.Runf("explain %s case %d", w.Claim.ID, w.Neighbour(forwards))
}

// width is that of the tables, so that they need not wrap. The grid gives way to a table that would lose its columns.
func (w *worksheet) width(room int) int {
	const leastWidth = 66
	least, widest := leastWidth, leastWidth
	for _, line := range w.text {
		if line.InTable {
			least = max(least, leastRowWidth(line)+4)
			widest = max(widest, ui.Width(line.Lead+line.Text)+4)
		}
	}
	if room < least+leastGridWidth {
		return room
	}
	return min(widest, room-leastGridWidth)
}

func (w *worksheet) Draw(e *ui.Context, within ui.Rect) ([]string, ui.Rect) {
	width := w.width(within.W)
	area := ui.Rect{X: within.X + within.W - width, Y: within.Y, W: width, H: within.H}
	w.wrap(e.Theme, width-4)
	return w.frame(e.Theme, area), area
}
