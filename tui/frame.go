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
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/panes"
	"sinrdbg/tui/internal/ui"
)

func (m *model) View() tea.View {
	frame := m.frame()
	view := tea.NewView(frame)
	view.Cursor = m.cursor(frame)
	view.AltScreen = true
	view.KeyboardEnhancements.ReportAlternateKeys = true
	if !m.mouseReleased {
		view.MouseMode = tea.MouseModeCellMotion
	}
	return view
}

// cursor puts the terminal's own cursor where text is being typed, for screen readers and input methods.
func (m *model) cursor(frame string) *tea.Cursor {
	switch {
	case m.tooSmall():
	case m.prompt.Active:
		_, x := m.prompt.Line(m.width)
		return tea.NewCursor(x, m.height-2)
	case m.topFilter().Typing:
		// Each pane and dialog draws its filter in a place of its own.
		field := m.topFilter().Field()
		if m.ASCII {
			field = ui.ToASCII(field)
		}
		for y, line := range strings.Split(ansi.Strip(frame), "\n") {
			if before, _, found := strings.Cut(line, field); found {
				return tea.NewCursor(ui.Width(before+field)-1, y)
			}
		}
	}
	return nil
}

// frame draws the whole screen.
func (m *model) frame() string {
	frame := strings.Join(m.lines(), "\n")
	if m.ASCII {
		return ui.ToASCII(frame)
	}
	return frame
}

// measure gives the panes the room that the rest leaves.
func (m *model) measure() {
	m.panes.roomy = m.width >= roomyWidth && m.height >= roomyHeight
	top := headerRows
	if m.showsSlotLine() {
		top++
	}
	room := m.height - top - len(m.displayLines()) - len(m.trackLines()) - 1
	m.panes.body = ui.Rect{X: 0, Y: top, W: m.width, H: room - len(m.caption()) - m.timelineRows() - m.statusRows()}
	usual := room - usualTimelineRows - narrationRows
	if m.Env.View.Lesson.InProgress() {
		usual -= usualCaptionRows
	}
	m.panes.noteNeeds(m.Env.View, usual)
	m.Zoomed, m.Sheet = m.panes.zoomed, m.panes.shownCase()
}

// showsSlotLine reports whether the slot in view gets a line under the header, in place of its table.
func (m *model) showsSlotLine() bool {
	return !m.panes.roomy && m.height >= lowScreen && !m.panes.editing() && panes.HasSlots(m.Env.View.Run())
}

func (m *model) lines() []string {
	if m.tooSmall() {
		lines := []string{"round " + words.Int(m.Env.View.Round()), "The terminal is too small.", "q quits."}
		for i := range lines {
			lines[i] = ansi.Truncate(lines[i], m.width, "")
		}
		return lines[:min(len(lines), max(m.height, 0))]
	}
	m.measure()
	lines := header(&m.Env, m.width)
	if m.showsSlotLine() {
		lines = append(lines, panes.SlotLine(&m.Env, m.width))
	}
	lines = append(lines, m.panes.draw(&m.Env)...)
	if m.Dialog != nil {
		cover, area := m.Dialog.Draw(&m.Context, m.panes.body)
		ui.Overlay(lines, cover, area)
	}
	lines = append(lines, m.displayLines()...)
	lines = append(lines, m.caption()...)
	m.timeline.top = len(lines)
	lines = append(lines, m.timeline.lines(&m.Env, m.width, m.timelineRows())...)
	lines = append(lines, m.trackLines()...)
	lines = append(lines, make([]string, m.statusRows())...)
	lines = append(lines, m.footer())
	// A status that is longer still grows upwards, over whatever is there.
	status := m.statusLines()
	status = status[:min(len(status), m.height/2)]
	copy(lines[len(lines)-1-len(status):], status)
	return lines
}

// drawnDisplays keeps the lines of the displays or the tracks, which every key and frame needs, with all that they depend on.
type drawnDisplays struct {
	view  *debug.View
	theme *ui.Theme
	size  ui.Rect
	lines []string
}

func (m *model) displayLines() []string {
	size := ui.Rect{W: m.width, H: m.height}
	if m.displays.view == m.Env.View && m.displays.theme == m.Theme && m.displays.size == size {
		return m.displays.lines
	}
	var items []string
	for _, display := range report.Displays(m.Env.View.Displays).Lines() {
		items = append(items, " "+m.Theme.Paint(ui.Strong, beginning(display.Text, m.width)))
	}
	lines := ui.Flow(items, m.width, min((m.height-smallestHeight)/6, 4))
	m.displays = drawnDisplays{view: m.Env.View, theme: m.Theme, size: size, lines: lines}
	return lines
}

// beginning has more of a text than a line can show, but is quick to measure however long the text is.
func beginning(text string, width int) string {
	return strings.ToValidUTF8(text[:min(len(text), 2*utf8.UTFMax*(width+1))], "")
}

// statusLines is what stands above the footer: the prompt, a slow command's progress, a status, or the narration.
func (m *model) statusLines() []string {
	switch {
	case m.prompt.Active:
		// A paste may leave the prompt open over the results of its lines.
		line, _ := m.prompt.Line(m.width)
		status := m.saidLines()
		return append(status[:min(len(status), narrationRows+2)], line)
	case m.worker.isStuck():
		return m.Theme.Hang(" ", ui.Bad, words.Line(m.worker.stuckText()), m.width-1)
	case m.worker.isSlow():
		return []string{ui.Clip(m.worker.progressLine(m.Theme), m.width)}
	case m.Status.Text == "" && m.Env.View.Lesson.InProgress():
		return nil
	case m.Status.Text == "":
		return m.narration.lines(&m.Env, m.width, narrationRows, m.player.badge(m.Theme))
	}
	lines := m.saidLines()
	if m.Status.OfMove && !m.panes.editing() && !m.Env.View.Lesson.InProgress() {
		lines = append(lines, m.narration.underStop(&m.Env, m.width, mostStatusRows-len(lines))...)
	}
	return slices.DeleteFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "" })
}

func (m *model) saidLines() (lines []string) {
	for paragraph := range strings.Lines(m.Status.Text) {
		lines = append(lines, m.Theme.Hang(" ", m.Status.Ink, strings.TrimSuffix(paragraph, "\n"), m.width-1)...)
	}
	return lines
}

// mostStatusRows is as far as the timeline moves up.
const mostStatusRows = narrationRows + 3

// statusRows is the room under the timeline. A stop needs more than the narration, and the timeline moves up for it.
func (m *model) statusRows() int {
	// A lesson has its own room for the narration, and a status covers the timeline.
	if m.Env.View.Lesson.InProgress() {
		return 0
	}
	// In edit mode the map must hold still under the mouse.
	if m.height < lowScreen || m.panes.editing() {
		return narrationRows
	}
	return min(max(len(m.statusLines()), narrationRows), mostStatusRows)
}

// lowScreen is the height below which the panes have no rows to spare.
const lowScreen = 20

// timelineRows gives up the names of the procedures where room is short.
func (m *model) timelineRows() int {
	if m.height < lowScreen || m.statusRows() > narrationRows || m.height < 30 && m.Env.View.Lesson.InProgress() {
		return 1
	}
	return usualTimelineRows
}

func (m *model) caption() []string { return m.lessonLines(max((m.height-smallestHeight)/3, 2)) }

func (m *model) footer() string {
	if m.prompt.Active {
		return ui.Clip(m.prompt.Hints(m.Theme), m.width)
	}
	bindings := m.activeBindings()
	if m.Env.View.Lesson.InProgress() {
		next := m.spaceBinding()
		bindings = append([]env.Binding{next}, slices.DeleteFunc(bindings, func(b env.Binding) bool { return b.Keys == next.Keys })...)
	}
	return ui.KeyHints(m.Theme, bindings, m.width)
}

// Below the smallest size only the round is shown. From the roomy size on, each region is in sight.
const (
	smallestWidth, smallestHeight       = 40, 12
	roomyWidth, roomyHeight             = 104, 32
	headerRows                          = 2
	usualTimelineRows, usualCaptionRows = 2, 3
)
