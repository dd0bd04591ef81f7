package tui

import (
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
)

func (m *model) View() tea.View {
	view := tea.NewView(m.frame())
	view.AltScreen = true
	view.MouseMode = tea.MouseModeCellMotion
	return view
}

// frame draws the whole screen.
func (m *model) frame() string {
	frame := strings.Join(m.lines(), "\n")
	if m.ascii {
		return toASCII(frame)
	}
	return frame
}

// measure gives the panes the room that the rest leaves.
func (m *model) measure() {
	height := m.height - headerRows - footerRows - len(m.displayLines())
	m.workspace.body = rect{0, headerRows, m.width, height}
	m.workspace.roomy = m.width >= roomyWidth && m.height >= roomyHeight
}

func (m *model) lines() []string {
	if m.tooSmall() {
		lines := []string{"round " + words.Int(m.view.Round()), "The terminal is too small.", "q quits."}
		for i := range lines {
			lines[i] = ansi.Truncate(lines[i], m.width, "")
		}
		return lines[:min(len(lines), max(m.height, 0))]
	}
	m.measure()
	lines := header(&m.env, m.width)
	if side, ok := m.dialog.(sideDialog); ok {
		lines = append(lines, m.workspace.drawFirstPane(&m.env, m.width-side.width(m.width))...)
	} else {
		lines = append(lines, m.workspace.draw(&m.env)...)
	}
	if m.dialog != nil {
		cover, area := m.dialog.draw(&m.env, m.workspace.body)
		overlay(lines, cover, area)
	}
	lines = append(lines, m.displayLines()...)
	lines = append(lines, m.timeline.row(&m.env, m.width), "", m.footer())
	status := m.statusLines()
	status = status[:min(len(status), m.height/2)]
	copy(lines[len(lines)-1-len(status):], status)
	return lines
}

func (m *model) displayLines() []string {
	var items []string
	for _, display := range report.Displays(m.view.Displays) {
		items = append(items, " "+m.theme.paint(purpleInk, display.Text))
	}
	return flow(items, m.width, min((m.height-smallestHeight)/6, 4))
}

func (m *model) statusLines() []string {
	switch {
	case m.prompt.active:
		return []string{m.prompt.line(m.width)}
	case m.worker.isSlow():
		return []string{clip(m.worker.progressLine(m.theme), m.width)}
	case m.player.playing && m.status.text == "":
		return []string{clip(m.player.line(m.theme), m.width)}
	}
	var lines []string
	for paragraph := range strings.SplitSeq(m.status.text, "\n") {
		lines = append(lines, m.theme.hang(" ", m.status.ink, paragraph, m.width-1)...)
	}
	return lines
}

func (m *model) footer() string {
	if m.prompt.active {
		return clip(m.prompt.hints(m.theme), m.width)
	}
	return keyHints(m.theme, m.activeBindings(), m.width)
}
