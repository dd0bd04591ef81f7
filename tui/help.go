package tui

import (
	tea "charm.land/bubbletea/v2"

	"sinrdbg/tui/internal/ui"
)

// help is the dialog behind ?. It opens on the focused pane. Tab lists every key, and typing searches.
type help struct {
	topics  helpTopics
	allKeys bool
	search  ui.Filter
	// top is the first line in sight, of length in all.
	top, length int
	area        ui.Rect
	// subject gives the inside of the pane that is being explained.
	subject func() ui.Rect
}

// helpSection is a heading with its entries.
type helpSection struct {
	title   string
	entries []helpEntry
}

// helpEntry explains a key, a glyph, a command or a term. One with no name is prose.
type helpEntry struct {
	name, text string
	// items, if set, are shown in place of both, and none is broken across lines.
	items []string
	// also has further words by which a search finds it.
	also string
}

func (h *help) RowFilter() *ui.Filter { return &h.search }

func (h *help) Hints() []string {
	var hints []string
	if h.length > h.area.H-2 {
		hints = append(hints, "↑↓ scroll")
	}
	switch {
	case h.search.Typing:
		return append(hints, "Esc clear")
	case h.allKeys:
		return append(hints, "/ search", "Tab this pane", "Esc close")
	}
	return append(hints, "/ search", "Tab all keys", "Esc close")
}

func (h *help) Press(c *ui.Context, msg tea.KeyPressMsg) bool {
	key := msg.String()
	switch by, leaps := ui.Leap(key, h.area.H-3, h.length); {
	case leaps:
		h.scroll(by)
	case key == "up":
		h.scroll(-1)
	case key == "down":
		h.scroll(+1)
	case key == "tab":
		h.allKeys, h.search, h.top = !h.allKeys, ui.Filter{}, 0
	case h.search.Typing:
		if key != "enter" {
			h.search.Press(msg)
			h.top = 0
		}
	case key == "esc" || key == "enter" || key == "?":
		c.Dialog = nil
	case key == "/":
		h.search.Typing = true
	case msg.Text != "" && key != "space":
		h.search.Typing, h.top = true, 0
		h.search.Press(msg)
	default:
		return false
	}
	return true
}

func (h *help) scroll(by int) { h.top = max(min(h.top+by, h.length-(h.area.H-2)), 0) }

func (h *help) Point(c *ui.Context, msg tea.MouseMsg) {
	if at := msg.Mouse(); ui.IsClick(msg) && !h.area.Holds(at.X, at.Y) {
		c.Dialog = nil
	}
	h.scroll(wheelRows * ui.WheelStep(msg.Mouse()))
}

// place leaves the pane that is being explained in sight, where there is room for both.
func (h *help) place(c *ui.Context, within ui.Rect) ui.Place {
	const width, leastWidth, leastForTwo = 50, 44, 100
	if within.W < leastForTwo {
		return ui.Place{Room: within}
	}
	place, pane := c.Beside(width), h.subject()
	left, right := within, within
	left.W = pane.X - 1 - within.X
	right.X = pane.X + pane.W + 1
	right.W = within.X + within.W - right.X
	switch {
	case place.Left == nil && right.X <= place.Room.X:
	case left.W >= leastWidth:
		return ui.Place{Room: left}
	case right.W >= leastWidth:
		return ui.Place{Room: right}
	}
	return place
}

func (h *help) Draw(c *ui.Context, within ui.Rect) ([]string, ui.Rect) {
	place := h.place(c, within)
	title, sections := "Help · type to search keys, commands and terms", h.topics.first
	if h.allKeys {
		sections = h.topics.keys
	}
	if h.search.Typing {
		title = "Help · " + h.search.Field()
	}
	if h.search.Text != "" {
		sections = h.topics.find(h.search.Text)
	}
	var lines []string
	for _, section := range sections {
		lines = append(append(lines, section.lines(c, place.Room.W-3)...), "")
	}
	lines = lines[:len(lines)-1]
	h.length, h.area = len(lines), place.Fit(max(len(lines)+2, within.H*2/3))
	h.scroll(0)
	more := moreOf(h.top, h.area.H-2, h.length)
	return place.Cover(c.Theme.Box(c.Theme.Paint(ui.Accent, title), more, lines[h.top:], h.area, true), h.area)
}

// lines puts the names in a column. One that is too long for it gets a line of its own.
func (s helpSection) lines(c *ui.Context, width int) []string {
	const widestName = 15
	column := 0
	for _, entry := range s.entries {
		if w := ui.Width(entry.name); w <= widestName {
			column = max(column, w)
		}
	}
	lines := []string{" " + c.Theme.Paint(ui.Strong, s.title)}
	for _, entry := range s.entries {
		if entry.items != nil {
			for _, line := range ui.Flow(entry.items, width-1, len(entry.items)) {
				lines = append(lines, " "+line)
			}
			continue
		}
		lead := " " + c.Theme.Paint(ui.Accent, ui.Fit(entry.name, column)) + "  "
		if entry.name == "" {
			lead = " "
		} else if ui.Width(entry.name) > column {
			lines, lead = append(lines, c.Theme.Hang(" ", ui.Accent, entry.name, width)...), ui.Spaces(column+3)
		}
		lines = append(lines, c.Theme.Hang(lead, ui.Plain, c.SpellKeys(entry.text), width)...)
	}
	return lines
}
