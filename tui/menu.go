package tui

import (
	"slices"

	tea "charm.land/bubbletea/v2"
)

// option is a row of a menu.
type option struct {
	name, help string
	// choose may be nil, for an option that only closes the menu.
	choose func(*env)
}

func runs(line string) func(*env) { return func(e *env) { e.run(line) } }

// menu is a dialog with a choice of options.
type menu struct {
	title, remark string
	options       []option
	scroller
	filter filter
	area   rect
}

// shown lists the options that pass the filter.
func (m *menu) shown() []option {
	return slices.DeleteFunc(slices.Clone(m.options), func(o option) bool { return !m.filter.matches(o.name + " " + o.help) })
}

func (m *menu) choose(e *env, index int) {
	shown := m.shown()
	if index >= len(shown) {
		return
	}
	e.dialog = nil
	if choose := shown[index].choose; choose != nil {
		choose(e)
	}
}

func (m *menu) move(by int) {
	count := max(len(m.shown()), 1)
	m.cursor = (m.cursor + by + count) % count
}

func (m *menu) press(e *env, msg tea.KeyPressMsg) bool {
	if msg.String() != "enter" && m.filter.press(msg) {
		m.cursor = 0
		return true
	}
	switch msg.String() {
	case "/":
		m.filter.typing = true
	case "down", "j":
		m.move(+1)
	case "up", "k":
		m.move(-1)
	case "enter":
		m.choose(e, m.cursor)
	case "esc":
		e.dialog = nil
	case "q", ":", "?":
		e.dialog = nil
		return false
	}
	return true
}

func (m *menu) point(e *env, msg tea.MouseMsg) {
	at := msg.Mouse()
	line := at.Y - m.area.y - 1
	switch _, clicked := msg.(tea.MouseClickMsg); {
	case !clicked:
		m.move(wheelStep(at))
	case !m.area.holds(at.X, at.Y):
		e.dialog = nil
	case line >= 0 && line < len(m.rowAt):
		m.choose(e, m.rowAt[line])
	}
}

func (m *menu) draw(e *env, within rect) ([]string, rect) {
	m.manual = true
	m.area = rect{w: min(within.w, 78), h: min(within.h, len(m.options)+5)}
	m.area.x = within.x + (within.w-m.area.w)/2
	m.area.y = within.y + (within.h-m.area.h)/2
	shown, remark := m.shown(), m.remark
	if m.filter.active() {
		remark = "/" + m.filter.text + "_ · Enter chooses · Esc clears"
	}
	row := func(i int) []string {
		lead := " " + e.theme.paint(strong, fit(shown[i].name, 18))
		if i == m.cursor {
			return e.theme.hang(lead, plain, shown[i].help, m.area.w-3)
		}
		return []string{lead + shown[i].help}
	}
	lines, more := m.lines(e.theme, sheet{count: len(shown), row: row, empty: "Nothing matches."}, m.area.inside(), true)
	return e.theme.box(e.theme.paint(accent, m.title), more+remark, lines, m.area, true), m.area
}
