package ui

import (
	"slices"

	tea "charm.land/bubbletea/v2"
)

// Option is a row of a menu.
type Option struct {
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
	Scroller
	Filter Filter
	area   Rect
}

// shown lists the options that pass the filter.
func (m *Menu) shown() []Option {
	return slices.DeleteFunc(slices.Clone(m.Options), func(o Option) bool { return !m.Filter.Matches(o.Name + " " + o.Help) })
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

func (m *Menu) move(by int) {
	count := max(len(m.shown()), 1)
	m.Cursor = (m.Cursor + by + count) % count
}

// Press takes every key but those that quit, open the prompt or ask for help.
func (m *Menu) Press(c *Context, msg tea.KeyPressMsg) bool {
	if msg.String() != "enter" && m.Filter.Press(msg) {
		m.Cursor = 0
		return true
	}
	switch msg.String() {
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
	case "q", ":", "?":
		c.Dialog = nil
		return false
	}
	return true
}

// Point scrolls or chooses. A click outside closes the menu.
func (m *Menu) Point(c *Context, msg tea.MouseMsg) {
	at := msg.Mouse()
	line := at.Y - m.area.Y - 1
	switch _, clicked := msg.(tea.MouseClickMsg); {
	case !clicked:
		m.move(WheelStep(at))
	case !m.area.Holds(at.X, at.Y):
		c.Dialog = nil
	case line >= 0 && line < len(m.RowAt):
		m.Choose(c, m.RowAt[line])
	}
}

// Draw puts the menu in the middle.
func (m *Menu) Draw(c *Context, within Rect) ([]string, Rect) {
	m.Manual = true
	m.area = Rect{W: min(within.W, 78), H: min(within.H, len(m.Options)+5)}
	m.area.X = within.X + (within.W-m.area.W)/2
	m.area.Y = within.Y + (within.H-m.area.H)/2
	shown, remark := m.shown(), m.Remark
	if m.Filter.Active() {
		remark = "/" + m.Filter.Text + "_ · Enter chooses · Esc clears"
	}
	row := func(i int) []string {
		lead := " " + c.Theme.Paint(Strong, Fit(shown[i].Name, 18))
		if i == m.Cursor {
			return c.Theme.Hang(lead, Plain, shown[i].Help, m.area.W-3)
		}
		return []string{lead + shown[i].Help}
	}
	lines, more := m.Lines(c.Theme, Sheet{Count: len(shown), Row: row, Empty: "Nothing matches."}, m.area.Inside(), true)
	return c.Theme.Box(c.Theme.Paint(Accent, m.Title), more+remark, lines, m.area, true), m.area
}
