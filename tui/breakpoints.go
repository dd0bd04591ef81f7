package tui

import (
	"fmt"

	"sinrdbg/internal/words"
)

func (m *model) breakpoints(width int) sheet {
	all := m.view.Breakpoints
	return sheet{
		remark: "Enter turns on or off", count: len(all), empty: "There are no breakpoints. Press b to pick one.",
		row: func(i int) []string {
			b, mark, shade := all[i], m.theme.paint(bad, "●"), plain
			if b.Disabled {
				mark, shade = "○", muted
			}
			text := fmt.Sprintf("%s  (%s", words.Line(b.Command), words.Count(int(b.Hits), "hit"))
			if b.Ignore > 0 {
				text += fmt.Sprintf(", passing the next %d", b.Ignore)
			}
			return m.theme.hang(fmt.Sprintf(" %s %d ", mark, b.ID), shade, text+")", width)
		},
		enter: func(i int) {
			m.run(fmt.Sprint(map[bool]string{true: "enable ", false: "disable "}[all[i].Disabled], all[i].ID))
		},
	}
}

func (m *model) deleteBreakpoint() {
	if m.content(breakpointsPane).count > 0 {
		m.run(fmt.Sprint("delete ", m.view.Breakpoints[m.panes[breakpointsPane].cursor].ID))
	}
}
