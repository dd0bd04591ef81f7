package tui

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/sim/claims"
)

// worksheet shows one case of a claim beside the grid, which marks the nodes and boxes that it is about.
type worksheet struct {
	*reader
	debug.Explanation
}

// leastGridWidth is the room that a worksheet leaves for the grid, if the screen has that much to spare.
const leastGridWidth = 36

func newWorksheet(line string, result command.Result) *worksheet {
	w := &worksheet{reader: newReader(line, result.Output, true)}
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
	if len(w.Kinds) > 1 {
		w.keys = "←→ other cases · " + w.keys
	}
}

func (w *worksheet) takes(key string) bool { return key == "left" || key == "right" }

func (w *worksheet) press(e *env, msg tea.KeyPressMsg) bool {
	switch key := msg.String(); {
	case key == "right" || key == "left":
		w.turn(e, key == "right")
	case key == "enter" && w.Sheet != nil:
		e.runf("goto %d", w.Sheet.Round)
		if len(w.Sheet.Nodes) > 0 {
			e.runf("select %d", w.Sheet.Nodes[0])
		}
	case key == "w" && w.Claim.Verdict == claims.Violated:
		e.dialog = nil
		e.runf("origin %s", w.Claim.ID)
	default:
		return w.reader.press(e, msg)
	}
	return true
}

// turn asks for the next or the previous case.
func (w *worksheet) turn(e *env, forwards bool) {
	count := len(w.Kinds)
	if count == 0 {
		return
	}
	next := slices.Index(w.Kinds, w.Kind) + count - 1
	if forwards {
		next += 2
	}
	e.runf("explain %s %s", w.Claim.ID, w.Kinds[next%count])
}

// width is that of the tables, so that they need not wrap. The grid gives way to a table that would lose its columns.
func (w *worksheet) width(room int) int {
	const leastWidth = 66
	least, widest := leastWidth, leastWidth
	for _, line := range w.text {
		if line.InTable {
			least = max(least, leastRowWidth(line.Text)+4)
			widest = max(widest, widthOf(line.Text)+4)
		}
	}
	if room < least+leastGridWidth {
		return room
	}
	return min(widest, room-leastGridWidth)
}

func (w *worksheet) draw(e *env, within rect) ([]string, rect) {
	width := w.width(within.w)
	area := rect{within.x + within.w - width, within.y, width, within.h}
	w.wrap(e.theme, width-4)
	return w.frame(e.theme, area), area
}
