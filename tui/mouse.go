package tui

import tea "charm.land/bubbletea/v2"

// draggable is a pane that follows the mouse while its button is down.
type draggable interface {
	// drag and drop are relative to the pane's area.
	drag(e *env, x, y int)
	drop(e *env)
}

// point routes the mouse.
func (m *model) point(msg tea.MouseMsg) {
	if m.tooSmall() {
		return
	}
	if m.dialog != nil {
		m.dialog.point(&m.env, msg)
		return
	}
	at, w := msg.Mouse(), m.workspace
	dragged, drags := w.focus.pane.(draggable)
	switch msg.(type) {
	case tea.MouseClickMsg:
		if at.Button == tea.MouseLeft {
			m.click(at.X, at.Y)
		}
	case tea.MouseMotionMsg:
		if area := w.areaOf(w.focus); drags {
			dragged.drag(&m.env, at.X-area.x, at.Y-area.y)
		}
	case tea.MouseReleaseMsg:
		if drags {
			dragged.drop(&m.env)
		}
	case tea.MouseWheelMsg:
		if t, ok := w.paneAt(at.X, at.Y); ok {
			t.wheel(&m.env, w.areaOf(t), wheelStep(at))
		}
	}
}

func wheelStep(at tea.Mouse) int {
	switch at.Button {
	case tea.MouseWheelUp:
		return -1
	case tea.MouseWheelDown:
		return 1
	}
	return 0
}

func (m *model) click(x, y int) {
	m.status = status{}
	if round, ok := m.timeline.roundAt(x - 1); ok && y >= m.timeline.top && y < m.timeline.top+m.timelineRows() {
		m.runf("goto %d", round)
		return
	}
	m.workspace.click(&m.env, x, y)
}
