package tui

import (
	"fmt"

	"sinrdbg/internal/words"
)

// breakpointsPane lists the breakpoints.
type breakpointsPane struct{ list }

func newBreakpointsPane() pane {
	p := new(breakpointsPane)
	p.source = p
	return p
}

// moved keeps the cursor, so that a step does not lose the user's choice.
func (p *breakpointsPane) moved() {}

func (p *breakpointsPane) keys() []binding {
	return []binding{{group: paneKeys, keys: "d", hint: "d delete", help: "Breakpoints: delete this one", act: does(p.deleteChosen)}}
}

func (p *breakpointsPane) deleteChosen(e *env) {
	if all := e.view.Breakpoints; len(all) > 0 {
		e.runf("delete %d", all[min(p.cursor, len(all)-1)].ID)
	}
}

func (p *breakpointsPane) sheet(e *env, area rect) sheet {
	all := e.view.Breakpoints
	return sheet{
		remark: "Enter turns on or off", count: len(all), empty: "There are no breakpoints. Press b to pick one.",
		row: func(i int) []string {
			b, mark, shade := all[i], e.theme.paint(bad, "●"), plain
			if b.Disabled {
				mark, shade = "○", muted
			}
			text := fmt.Sprintf("%s  (%s", words.Line(b.Command), words.Count(int(b.Hits), "hit"))
			if b.Ignore > 0 {
				text += fmt.Sprintf(", passing the next %d", b.Ignore)
			}
			return e.theme.hang(fmt.Sprintf(" %s %d ", mark, b.ID), shade, text+")", area.w)
		},
		enter: func(i int) {
			if all[i].Disabled {
				e.runf("enable %d", all[i].ID)
			} else {
				e.runf("disable %d", all[i].ID)
			}
		},
	}
}
