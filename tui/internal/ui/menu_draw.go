package ui

import (
	"slices"
	"strings"
)

const widestMenu, narrowestMenu = 96, 36

// Draw lists the options. Where their descriptions do not fit beside them, the chosen one's stands below in full.
func (m *Menu) Draw(c *Context, within Rect) ([]string, Rect) {
	place := Place{Room: within}
	if m.Aside && c.Beside != nil {
		place = c.Beside(narrowestMenu)
	}
	room, nameWidth, helpWidth := place.Room, 0, 0
	for _, o := range m.Options {
		nameWidth, helpWidth = max(nameWidth, Width(o.Name)), max(helpWidth, Width(o.Help))
	}
	needed := nameWidth + helpWidth + 6
	width := min(room.W, widestMenu, max(needed, Width(m.Title)+4, Width(c.SpellKeys(m.Remark))+12, narrowestMenu))
	if m.Aside {
		width = room.W
	}
	content := m.sheet(c.Theme, nameWidth, width-4-nameWidth-2)
	if needed > width {
		content.Foot = m.description(c.Theme, width-4, room.H/2)
	}
	height := min(room.H, len(rowsOf(m.Options))+len(content.Foot)+2)
	m.area = Rect{X: room.X + (room.W-width)/2, Y: room.Y + (room.H-height)/2, W: width, H: height}
	if m.Aside {
		m.area = place.Fit(height)
	}
	m.page = m.area.H - 2 - len(content.Foot)
	lines, more := m.scroller.Lines(c.Theme, content, m.area.Inside(), true)
	remark := c.SpellKeys(m.Remark)
	if m.Filter.Active() {
		remark = m.Filter.Field()
	}
	return place.Cover(c.Theme.Box(c.Theme.Paint(Accent, m.Title), strings.TrimSpace(more+remark), lines, m.area, true), m.area)
}

// rowsOf gives each option's index, with a −1 for each heading.
func rowsOf(options []Option) (rows []int) {
	for i, o := range options {
		if o.Group != "" && (i == 0 || o.Group != options[i-1].Group) {
			rows = append(rows, -1)
		}
		rows = append(rows, i)
	}
	return rows
}

// sheet leaves the descriptions out of the rows where too little of them would show.
func (m *Menu) sheet(t *Theme, nameWidth, helpWidth int) Sheet {
	const leastHelp = 24
	shown := m.shown()
	m.rows = rowsOf(shown)
	row := func(i int) []string {
		if m.rows[i] < 0 {
			return []string{" " + t.Paint(Accent, shown[m.rows[i+1]].Group)}
		}
		o := shown[m.rows[i]]
		if helpWidth < min(leastHelp, Width(o.Help)) {
			return []string{" " + t.Paint(Strong, o.Name)}
		}
		return []string{" " + t.Paint(Strong, Fit(o.Name, nameWidth)) + "  " + Clip(o.Help, helpWidth)}
	}
	return Sheet{Count: len(m.rows), Row: row, Anchor: slices.Index(m.rows, m.Cursor), Empty: "Nothing matches."}
}

// description has room for the longest of all, so that the rows hold still. Only the chosen one may take more than a usual height.
func (m *Menu) description(t *Theme, width, usual int) []string {
	height := 0
	for _, o := range m.Options {
		height = max(height, min(len(Wrap(o.Help, width)), usual))
	}
	var lines []string
	if shown := m.shown(); m.Cursor < len(shown) {
		lines = t.Hang(" ", Plain, strings.TrimSpace(shown[m.Cursor].Help), width+1)
	}
	rule := t.Paint(Faint, strings.Repeat("─", width+2))
	return slices.Concat([]string{rule}, lines, make([]string, max(height-len(lines), 0)))
}
