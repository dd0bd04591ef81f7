package panes

import (
	"fmt"

	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// breakpointsPane lists the breakpoints.
type breakpointsPane struct{ list }

// Moved keeps the cursor, so that a step does not lose the user's choice.
func (p *breakpointsPane) Moved() {}

func (p *breakpointsPane) Keys() []env.Binding {
	return []env.Binding{{Group: env.PaneKeys, Keys: "d", Hint: "d delete", Help: "Breakpoints: delete this one", Act: env.Does(p.deleteChosen)}}
}

func (p *breakpointsPane) deleteChosen(e *env.Env) {
	if all := e.View.Breakpoints; len(all) > 0 && p.chosen() >= 0 {
		e.Runf("delete %d", all[min(p.chosen(), len(all)-1)].ID)
	}
}

func (p *breakpointsPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	all := e.View.Breakpoints
	return ui.Sheet{
		Hint: "Enter turns on or off", Count: len(all), Empty: "There are no breakpoints. Press b to pick one.",
		Row: func(i int) []string {
			b, mark, shade := all[i], e.Theme.Paint(ui.Accent, "●"), ui.Plain
			if b.Disabled {
				mark, shade = "○", ui.Muted
			}
			text := fmt.Sprintf("%s  (%s", words.Line(b.Command), words.Count(int(b.Hits), "hit"))
			if b.Ignore > 0 {
				text += fmt.Sprintf(", passing the next %d", b.Ignore)
			}
			if b.Problem != nil {
				text, mark, shade = words.Line(b.Command+"  ("+b.Problem.Error()), "○", ui.Muted
			}
			return e.Theme.Hang(fmt.Sprintf(" %s %d ", mark, b.ID), shade, text+")", area.W)
		},
		Enter: func(i int) {
			if all[i].Disabled {
				e.Runf("enable %d", all[i].ID)
			} else {
				e.Runf("disable %d", all[i].ID)
			}
		},
	}
}
