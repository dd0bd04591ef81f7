package tui

import (
	"fmt"

	tea "charm.land/bubbletea/v2"
)

// target is a tab that can be clicked.
type target struct {
	rect
	pane paneID
}

func (m *model) point(msg tea.MouseMsg) {
	at := msg.Mouse()
	if m.width < smallestWidth || m.height < smallestHeight {
		return
	}
	if m.dialog != nil {
		m.dialog.point(m, msg)
		return
	}
	switch msg.(type) {
	case tea.MouseClickMsg:
		if at.Button == tea.MouseLeft {
			m.click(at.X, at.Y)
		}
	case tea.MouseMotionMsg:
		if grip := m.camera.grip; grip != nil {
			m.pan(grip.X-at.X, grip.Y-at.Y)
			m.camera.grip = &at
		}
	case tea.MouseReleaseMsg:
		m.camera.grip = nil
	case tea.MouseWheelMsg:
		if id, _, ok := m.paneAt(at.X, at.Y); ok && id == mapPane {
			m.zoom(-wheelStep(at))
		} else if ok {
			m.moveCursor(id, wheelStep(at))
		}
	}
}

func wheelStep(at tea.Mouse) int {
	return map[tea.MouseButton]int{tea.MouseWheelUp: -1, tea.MouseWheelDown: 1}[at.Button]
}

func (m *model) paneAt(x, y int) (paneID, rect, bool) {
	for _, p := range m.layout().regions {
		if p.holds(x, y) {
			return m.front(p), p.inside(), true
		}
	}
	return 0, rect{}, false
}

func (m *model) click(x, y int) {
	m.status = status{}
	for _, t := range m.targets {
		if t.holds(x, y) {
			m.focusOn(t.pane)
			return
		}
	}
	if round, ok := m.timeline.roundAt(x - 1); ok && y == m.height-footerRows {
		m.run(fmt.Sprint("goto ", round))
		return
	}
	id, area, ok := m.paneAt(x, y)
	if !ok {
		return
	}
	// A first click chooses a row, and a second acts on it.
	again := m.focus == id
	if m.focusOn(id); !area.holds(x, y) {
		return
	}
	pane := &m.panes[id]
	switch line := y - area.y; {
	case id == mapPane:
		m.camera.grip = &tea.Mouse{X: x, Y: y}
		if node, near := m.nodeNear(x-area.x, y-area.y); near {
			m.run(fmt.Sprint("select ", m.label(node)))
		}
	case line >= len(pane.rowAt) || pane.rowAt[line] < 0:
	case again && pane.rowAt[line] == pane.cursor:
		m.enter()
	default:
		m.chooseRow(id, m.content(id), pane.rowAt[line])
	}
}
