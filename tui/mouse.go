package tui

import (
	tea "charm.land/bubbletea/v2"

	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// point routes the mouse.
func (m *model) point(msg tea.MouseMsg) {
	if m.tooSmall() {
		return
	}
	if m.Dialog != nil {
		m.Dialog.Point(&m.Context, msg)
		return
	}
	at, w := msg.Mouse(), m.panes
	dragged, drags := w.focus.Pane.(env.Draggable)
	switch msg.(type) {
	case tea.MouseClickMsg:
		if at.Button == tea.MouseLeft {
			m.click(at.X, at.Y)
		}
	case tea.MouseMotionMsg:
		if area := w.areaOf(w.focus); drags {
			dragged.Drag(&m.Env, at.X-area.X, at.Y-area.Y)
		}
	case tea.MouseReleaseMsg:
		if drags {
			dragged.Drop(&m.Env)
		}
	case tea.MouseWheelMsg:
		if t, ok := w.paneAt(at.X, at.Y); ok {
			t.Wheel(&m.Env, w.areaOf(t), ui.WheelStep(at))
		}
	}
}

func (m *model) click(x, y int) {
	m.Status = ui.Status{}
	if round, ok := m.timeline.RoundAt(x - 1); ok && y >= m.timeline.top && y < m.timeline.top+m.timelineRows()+len(m.trackLines()) {
		m.Runf("goto %d", round)
		return
	}
	m.panes.click(&m.Env, x, y)
}
