package ui

import (
	"slices"

	tea "charm.land/bubbletea/v2"
)

// Option is a row of a menu.
type Option struct {
	// Group, if set, is a heading over the options in a row that share it.
	Group      string
	Name, Help string
	// Choose may be nil, for an option that only closes the menu.
	Choose func(*Context)
}

// Runs is a choice that queues a command.
func Runs(line string) func(*Context) { return func(c *Context) { c.Run(line) } }

// Menu is a dialog with a choice of options.
type Menu struct {
	Title, Remark string
	Options       []Option
	// Cursor counts among the options that pass the filter.
	Cursor int
	Filter Filter
	// Aside puts the menu beside the main pane, and not in the middle.
	Aside bool

	area     Rect
	scroller Scroller
	// rows has the option in each row of the last frame, or −1 for a heading. page is how many were in sight.
	rows []int
	page int
}

// shown lists the options that pass the filter.
func (m *Menu) shown() []Option {
	return slices.DeleteFunc(slices.Clone(m.Options), func(o Option) bool { return !m.Filter.Matches(o.Group + " " + o.Name + " " + o.Help) })
}

// Choose closes the menu, and acts on one of the options in sight.
func (m *Menu) Choose(c *Context, index int) {
	shown := m.shown()
	if index >= len(shown) {
		return
	}
	c.Dialog = nil
	if choose := shown[index].Choose; choose != nil {
		choose(c)
	}
}

// move goes round from the last option to the first, and back.
func (m *Menu) move(by int) {
	count := max(len(m.shown()), 1)
	m.Cursor = (m.Cursor + by + count) % count
}

// RowFilter narrows the options.
func (m *Menu) RowFilter() *Filter { return &m.Filter }

// Press moves, filters, chooses or closes.
func (m *Menu) Press(c *Context, msg tea.KeyPressMsg) bool {
	key, count := msg.String(), len(m.shown())
	if by, leaps := Leap(key, max(m.page-1, 1), count); leaps {
		m.Cursor = max(min(m.Cursor+by, count-1), 0)
		return true
	}
	if key != "enter" && m.Filter.Press(msg) {
		m.Cursor = 0
		return true
	}
	switch key {
	case "/":
		m.Filter.Typing = true
	case "down", "j":
		m.move(+1)
	case "up", "k":
		m.move(-1)
	case "enter":
		m.Choose(c, m.Cursor)
	case "esc":
		c.Dialog = nil
	default:
		return false
	}
	return true
}

// Hints are the keys for the footer.
func (m *Menu) Hints() []string {
	if m.Filter.Typing {
		return []string{"↑↓ move", "Enter choose", "Esc clear"}
	}
	return []string{"↑↓ move", "Enter choose", "Esc close", "/ filter"}
}

// Point scrolls or chooses. A click outside closes the menu.
func (m *Menu) Point(c *Context, msg tea.MouseMsg) {
	at, rowAt := msg.Mouse(), m.scroller.RowAt
	line := at.Y - m.area.Y - 1
	switch {
	case !IsClick(msg):
		m.Cursor = max(min(m.Cursor+WheelStep(at), len(m.shown())-1), 0)
	case !m.area.Holds(at.X, at.Y):
		c.Dialog = nil
	case line >= 0 && line < len(rowAt) && rowAt[line] >= 0 && m.rows[rowAt[line]] >= 0:
		m.Choose(c, m.rows[rowAt[line]])
	}
}
