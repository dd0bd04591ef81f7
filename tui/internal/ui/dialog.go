package ui

import (
	"slices"

	tea "charm.land/bubbletea/v2"
)

// Dialog covers the panes, and gets the keys and the mouse in their place. It closes by clearing Context.Dialog.
type Dialog interface {
	// Press reports whether the dialog has a use for the key.
	Press(c *Context, msg tea.KeyPressMsg) bool
	Point(c *Context, msg tea.MouseMsg)
	// Draw returns the dialog's lines, and where they go.
	Draw(c *Context, within Rect) ([]string, Rect)
	// Hints are its keys for the footer, the most useful first. Each is a key, a space and a word.
	Hints() []string
	RowFilter() *Filter
}

// Place is the room for a dialog that must not hide the main pane.
type Place struct {
	Room Rect
	// Left, if set, is the main pane drawn narrower, to stand at the left of the room.
	Left []string
	// Heights are those, in rising order, at which a dialog ends where the panes beneath it do.
	Heights []int
}

// Fit is the area for a dialog of some height. It grows until it leaves no pane half covered.
func (p Place) Fit(height int) Rect {
	area := p.Room
	if i, _ := slices.BinarySearch(p.Heights, height); i < len(p.Heights) {
		area.H = p.Heights[i]
	}
	return area
}

// Cover gives what is to be laid over the panes for a dialog's lines.
func (p Place) Cover(lines []string, area Rect) ([]string, Rect) {
	if p.Left == nil {
		return lines, area
	}
	for i, left := range p.Left {
		lines[i] = left + lines[i]
	}
	return lines, Rect{Y: area.Y, W: area.X + area.W, H: area.H}
}

// Leap is how far PgUp, PgDn, Home and End go among rows.
func Leap(key string, page, all int) (by int, leaps bool) {
	by, leaps = map[string]int{"pgup": -page, "pgdown": page, "home": -all, "end": all}[key]
	return by, leaps
}

// IsClick reports whether the left button went down.
func IsClick(msg tea.MouseMsg) bool {
	click, ok := msg.(tea.MouseClickMsg)
	return ok && click.Button == tea.MouseLeft
}
