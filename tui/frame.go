package tui

import (
	"slices"
	"strings"
	"unicode/utf8"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
)

func (m *model) View() tea.View {
	view := tea.NewView(m.frame())
	view.AltScreen = true
	if !m.mouseReleased {
		view.MouseMode = tea.MouseModeCellMotion
	}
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
	height := m.height - headerRows - len(m.displayLines()) - len(m.caption()) - m.timelineRows() - m.statusRows() - 1
	m.workspace.body = rect{0, headerRows, m.width, height}
	m.zoomed = m.workspace.zoomed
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
	lines = append(lines, m.caption()...)
	m.timeline.top = len(lines)
	lines = append(lines, m.timeline.lines(&m.env, m.width, m.timelineRows())...)
	lines = append(lines, make([]string, m.statusRows())...)
	lines = append(lines, m.footer())
	// A status that is longer still grows upwards, over whatever is there.
	status := m.statusLines()
	status = status[:min(len(status), m.height/2)]
	copy(lines[len(lines)-1-len(status):], status)
	return lines
}

// drawnDisplays keeps the displays' lines, which every key and frame needs, with all that they depend on.
type drawnDisplays struct {
	view  *debug.View
	theme *theme
	size  rect
	lines []string
}

func (m *model) displayLines() []string {
	size := rect{w: m.width, h: m.height}
	if m.displays.view == m.view && m.displays.theme == m.theme && m.displays.size == size {
		return m.displays.lines
	}
	var items []string
	for _, display := range report.Displays(m.view.Displays) {
		items = append(items, " "+m.theme.paint(purpleInk, beginning(display.Text, m.width)))
	}
	lines := flow(items, m.width, min((m.height-smallestHeight)/6, 4))
	m.displays = drawnDisplays{view: m.view, theme: m.theme, size: size, lines: lines}
	return lines
}

// beginning has more of a text than a line can show, but is quick to measure however long the text is.
func beginning(text string, width int) string {
	return strings.ToValidUTF8(text[:min(len(text), 2*utf8.UTFMax*(width+1))], "")
}

// statusLines is what stands above the footer: the prompt, a slow command's progress, a status, or the narration.
func (m *model) statusLines() []string {
	switch {
	case m.prompt.active:
		return []string{m.prompt.line(m.width)}
	case m.worker.isStuck():
		return m.theme.hang(" ", bad, words.Line(m.worker.stuckText()), m.width-1)
	case m.worker.isSlow():
		return []string{clip(m.worker.progressLine(m.theme), m.width)}
	case m.status.text == "":
		return m.narration.lines(&m.env, m.width, narrationRows, m.player.badge(m.theme))
	}
	var lines []string
	for paragraph := range strings.SplitSeq(m.status.text, "\n") {
		lines = append(lines, m.theme.hang(" ", m.status.ink, paragraph, m.width-1)...)
	}
	if m.status.ofMove && !m.workspace.editing() {
		lines = append(lines, m.narration.lines(&m.env, m.width, narrationRows, "")...)
	}
	return slices.DeleteFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "" })
}

// statusRows is the room under the timeline. A stop needs more than the narration, and the timeline moves up for it.
func (m *model) statusRows() int {
	const most = narrationRows + 3
	// In edit mode the map must hold still under the mouse.
	if m.height < lowScreen || m.workspace.editing() {
		return narrationRows
	}
	return min(max(len(m.statusLines()), narrationRows), most)
}

// lowScreen is the height below which the panes have no rows to spare.
const lowScreen = 20

// timelineRows gives up the names of the procedures where room is short.
func (m *model) timelineRows() int {
	if m.height < lowScreen || m.statusRows() > narrationRows || m.height < 30 && m.view.Lesson.InProgress() {
		return 1
	}
	return 2
}

func (m *model) caption() []string { return caption(&m.env, m.width, (m.height-smallestHeight)/3) }

func (m *model) footer() string {
	if m.prompt.active {
		return clip(m.prompt.hints(m.theme), m.width)
	}
	bindings := m.activeBindings()
	if m.view.Lesson.InProgress() {
		next := m.spaceBinding()
		bindings = append([]binding{next}, slices.DeleteFunc(bindings, func(b binding) bool { return b.keys == next.keys })...)
	}
	return keyHints(m.theme, bindings, m.width)
}
