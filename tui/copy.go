package tui

import (
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/words"
)

const copyKey = "Y"

// textual is a dialog or a pane that has more text than is in sight.
type textual interface {
	plainText(e *env, area rect) []string
}

func (r *reader) plainText(*env, rect) []string {
	return strings.Split(words.Plain(r.text.String()), "\n")
}

func (l *list) plainText(e *env, area rect) []string {
	const roomy, mostRows = 200, 10_000
	area.w = roomy
	content := l.content(e, area)
	lines := slices.Clone(content.head)
	for i := range min(content.count, mostRows) {
		lines = append(lines, content.row(i)...)
	}
	for i, line := range lines {
		lines[i] = closeUp(line, roomy)
	}
	return lines
}

// closeUp takes out the padding that pushes the end of a line to the right edge of a width.
func closeUp(line string, width int) string {
	const gap = "  "
	text := strings.TrimRight(ansi.Strip(line), " ")
	at := strings.LastIndex(text, gap)
	if at < 0 || widthOf(text) < width-len(gap) {
		return text
	}
	return strings.TrimRight(text[:at], " ") + text[at:]
}

// showsText reports whether the open dialog is one to copy from.
func (m *model) showsText() bool {
	_, ok := m.dialog.(textual)
	return ok
}

// copiedText is the open dialog's text, or else the focused pane's.
func (m *model) copiedText() string {
	focus := m.workspace.focus
	area := m.workspace.areaOf(focus)
	source, ok := m.dialog.(textual)
	if !ok {
		source, ok = focus.pane.(textual)
	}
	var lines []string
	if ok {
		lines = source.plainText(&m.env, area)
	} else {
		lines = focus.draw(&m.env, area, false).lines
	}
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(strings.TrimRight(ansi.Strip(line), " ") + "\n")
	}
	return text.String()
}

func (m *model) copy() {
	text := m.copiedText()
	m.tell(tea.SetClipboard(text))
	m.say(plain, fmt.Sprintf("sent %s to the terminal's clipboard; if it has none, M lets you select text",
		words.Count(strings.Count(text, "\n"), "line")))
}

func (m *model) toggleMouse() {
	m.mouseReleased = !m.mouseReleased
	if m.mouseReleased {
		m.say(plain, "the mouse now selects text; M takes it back")
	} else {
		m.say(plain, "the mouse works in the panes again")
	}
}
