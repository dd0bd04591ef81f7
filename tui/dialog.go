package tui

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// Input goes to what is on top: the prompt, then a dialog, then a filter that is being typed, and only then the panes.

// pressOnTop reports whether anything is on top of the panes to take a key.
func (m *model) pressOnTop(typed, bound tea.KeyPressMsg) bool {
	switch {
	case m.prompt.Active:
		m.prompt.Press(&m.Context, typed)
	case m.Dialog != nil:
		m.pressInDialog(typed, bound)
	default:
		return m.panes.filter().Press(typed)
	}
	return true
}

// pressInDialog lets through only the keys that the footer offers.
func (m *model) pressInDialog(typed, bound tea.KeyPressMsg) {
	key, passing, msg := bound.String(), m.passingBindings(), bound
	if _, searches := m.Dialog.(*help); searches || m.Dialog.RowFilter().Typing {
		msg = typed
	}
	if m.Status == keyIgnored {
		m.Status = ui.Status{}
	}
	switch i := slices.IndexFunc(passing, func(b env.Binding) bool { return slices.Contains(b.KeyList(), key) }); {
	case i >= 0:
		m.act(passing[i], key)
	case m.Dialog.Press(&m.Context, msg):
	case m.Dialog == nil:
		m.dispatch(key) // the dialog has given way to the key
	default:
		m.Status = keyIgnored
	}
}

var keyIgnored = ui.Status{Text: "That key does nothing here. Esc goes back to the panes.", Ink: ui.Muted}

// passingBindings are the screen's own keys that work while the dialog is open.
func (m *model) passingBindings() []env.Binding {
	if m.Dialog.RowFilter().Typing {
		return nil
	}
	keys := []string{":", "?", "q"}
	switch open := m.Dialog.(type) {
	case *welcome:
		return nil
	case *help:
		keys = []string{":", "q"}
	case *reader:
		keys = append(keys, copyKey)
		if open.live {
			keys = append(keys, stepKeys)
		}
		if m.Env.View.Lesson.InProgress() {
			keys = append(keys, "space", "backspace")
		}
	}
	return slices.DeleteFunc(m.bindings(), func(b env.Binding) bool { return !slices.Contains(keys, b.Keys) })
}

// Hints leaves the footer as it is, since the welcome gives way to the screen's keys.
func (*welcome) Hints() []string { return nil }

func (*welcome) RowFilter() *ui.Filter { return new(ui.Filter) }

// hintsOnly makes rows for the footer out of keys that something on top sees to.
func (m *model) hintsOnly(hints ...string) (bindings []env.Binding) {
	for _, hint := range hints {
		b := env.Binding{Hint: m.KeyNames(hint)}
		if strings.HasPrefix(hint, "Esc ") {
			b.Rank = ui.Vital
		}
		bindings = append(bindings, b)
	}
	return bindings
}

func (m *model) pointOnTop(msg tea.MouseMsg) {
	if m.prompt.Active {
		return
	}
	if ui.IsClick(msg) && m.Dialog == nil {
		m.panes.filter().Typing = false
	}
	m.point(msg)
}

// topFilter is the dialog's, or with no dialog the focused pane's.
func (m *model) topFilter() *ui.Filter {
	if m.Dialog != nil {
		return m.Dialog.RowFilter()
	}
	return m.panes.filter()
}

// paste adds to a filter that is being typed, and otherwise goes to the prompt.
func (m *model) paste(text string) {
	if m.prompt.Active || !m.topFilter().Typing {
		m.prompt.Paste(&m.Context, text)
		return
	}
	m.topFilter().Paste(text)
}

// besideGrid finds room for a dialog that is about the map. If there is too little beside the grid, the grid is drawn narrower.
func (m *model) besideGrid(width int) ui.Place {
	const leastForTwo, mostPercent = 70, 63
	w := m.panes
	regions := w.layout().Regions
	i := slices.IndexFunc(regions, func(r region) bool { return frontOf(r) == w.tabs[0] })
	if i < 0 || w.body.W < leastForTwo {
		return ui.Place{Room: w.body}
	}
	grid, room := regions[i].Rect, w.body
	free := w.body.W - grid.X - grid.W
	if room.W = min(width, w.body.W*mostPercent/100); room.W <= free {
		place := ui.Place{Room: ui.Rect{X: grid.X + grid.W, Y: grid.Y, W: free, H: w.body.Y + w.body.H - grid.Y}}
		for _, r := range regions {
			if r.X == place.Room.X {
				place.Heights = append(place.Heights, r.Y+r.H-grid.Y)
			}
		}
		return place
	}
	room.X = w.body.W - room.W
	narrowed := region{Rect: ui.Rect{Y: room.Y, W: room.X, H: room.H}, Tabs: w.tabs[:1]}
	return ui.Place{Room: room, Left: w.drawRegion(&m.Env, narrowed, false)}
}
