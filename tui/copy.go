package tui

import (
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

const copyKey = "Y"

func (p *page) PlainText(*env.Env, ui.Rect) []string {
	return strings.Split(words.Plain(p.text.String()), "\n")
}

// copiedText is the open dialog's text, or else the focused pane's.
func (m *model) copiedText() string {
	focus := m.panes.focus
	area := m.panes.areaOf(focus)
	source, ok := m.Dialog.(env.Textual)
	if !ok {
		source, ok = focus.Pane.(env.Textual)
	}
	var lines []string
	if ok {
		lines = source.PlainText(&m.Env, area)
	} else {
		lines = focus.Draw(&m.Env, area, false).Lines
	}
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(strings.TrimRight(ansi.Strip(line), " ") + "\n")
	}
	return text.String()
}

func (m *model) copy() {
	text := m.copiedText()
	m.Tell(tea.SetClipboard(text))
	m.Say(ui.Plain, fmt.Sprintf("sent %s to the terminal's clipboard; if it has none, M lets you select text",
		words.Count(strings.Count(text, "\n"), "line")))
}

func (m *model) toggleMouse() {
	m.mouseReleased = !m.mouseReleased
	if m.mouseReleased {
		m.Say(ui.Plain, "the mouse now selects text; M takes it back")
	} else {
		m.Say(ui.Plain, "the mouse works in the panes again")
	}
}
