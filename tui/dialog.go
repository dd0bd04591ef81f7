package tui

import (
	"fmt"
	"slices"
	"strings"

	"charm.land/bubbles/v2/viewport"
	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// dialog covers the panes.
type dialog interface {
	// press reports whether the dialog took the key.
	press(m *model, msg tea.KeyPressMsg) bool
	point(m *model, msg tea.MouseMsg)
	draw(m *model, within rect) ([]string, rect)
}

// reader shows a command's output. If it is live, stepping goes on beneath it and the command is run again.
type reader struct {
	title string
	text  report.Document
	live  bool
	port  viewport.Model
	// wrappedTo is the width at which the text is in the viewport, which is 0 until it is.
	wrappedTo, widest int
}

func newReader(title string, text report.Document, live bool) *reader {
	return &reader{title: title, text: text.Clip(1<<20, "The rest is left out here; sinrdbg exec prints all of it."), live: live, port: viewport.New()}
}

func (m *model) liveCommand() string {
	if r, ok := m.dialog.(*reader); ok && r.live {
		return r.title
	}
	return ""
}

func (m *model) refreshReader(text report.Document) {
	if r, ok := m.dialog.(*reader); ok {
		r.text, r.wrappedTo = newReader("", text, false).text, 0
	}
}

func (r *reader) press(m *model, msg tea.KeyPressMsg) bool {
	switch name := msg.String(); {
	case name == "esc" || name == "enter" || name == "?":
		m.dialog = nil
	case slices.Contains([]string{"up", "down", "pgup", "pgdown", "j", "k"}, name):
		r.port, _ = r.port.Update(msg)
	case r.live && slices.ContainsFunc(m.keys, func(b binding) bool { return b.group == m.keys[0].group && slices.Contains(b.Keys(), name) }):
		return false
	default:
		m.dialog = nil
		return false
	}
	return true
}

func (r *reader) point(m *model, msg tea.MouseMsg) {
	if _, clicked := msg.(tea.MouseClickMsg); clicked {
		m.dialog = nil
	}
	r.port, _ = r.port.Update(msg)
}

func (r *reader) draw(m *model, within rect) ([]string, rect) {
	if room := within.w - 4; r.wrappedTo != room {
		var lines []string
		r.wrappedTo, r.widest = room, 0
		for _, line := range r.text {
			for _, piece := range wrapIndented(words.Plain(line.Text), room) {
				lines, r.widest = append(lines, " "+m.theme.paint(toneInks[line.Tone], piece)), max(r.widest, widthOf(piece))
			}
		}
		r.port.SetContentLines(lines)
	}
	remark := "Esc closes"
	if r.live {
		remark += " · stepping updates it"
	}
	area := rect{w: min(max(r.widest, 48, widthOf(r.title))+4, within.w), h: min(r.port.TotalLineCount()+2, within.h)}
	area.x, area.y = within.x+within.w-area.w, within.y+within.h-area.h
	r.port.SetWidth(area.w - 2)
	if r.port.SetHeight(area.h - 2); !r.port.AtBottom() {
		remark += " · ↓ more"
	}
	return m.theme.box(m.theme.paint(accent, words.Line(r.title)), remark, strings.Split(r.port.View(), "\n"), area, true), area
}

// wrapIndented hangs a table's long last cell under its own start, if there is room for that.
func wrapIndented(line string, width int) []string {
	if widthOf(line) <= width {
		return []string{line}
	}
	lead := ""
	if gap := strings.LastIndex(line, "  "); gap >= 0 && widthOf(line[:gap]) < width-16 {
		lead, line = line[:gap+2], line[gap+2:]
	}
	return new(theme).hang(lead, plain, line, width)
}

var toneInks = map[report.Tone]ink{report.Plain: plain, report.Failing: bad}

// option is a row of a picker.
type option struct{ name, help, command string }

// picker is a menu of commands.
type picker struct {
	title, remark string
	options       []option
	scroller
	area rect
	// narrowing is added to the command while narrowed is set. Tab switches that.
	narrowing string
	narrowed  bool
}

func (m *model) pickBreakpoint() {
	p := &picker{title: "Stop when", narrowing: fmt.Sprint(" node ", m.label(m.view.Selected))}
	p.remark = "Enter sets it · c sets it and continues · Tab: only" + p.narrowing
	for _, s := range m.view.Run().Suggestions {
		p.options = append(p.options, option{s.Name, s.Help, strings.TrimSuffix("break "+s.Event.Name+"%s if "+s.If, " if ")})
	}
	for _, kind := range m.view.EventKinds {
		p.options = append(p.options, option{kind.Name, kind.Help, "break " + kind.Name + "%s"})
	}
	m.dialog = p
}

func (m *model) pickScenario() {
	p := &picker{title: "Open a scenario", remark: "Enter opens it · :open takes files and generators too"}
	for i, name := range scenario.BuiltInNames() {
		if s, err := scenario.Load(name, scenario.Overrides{}); err == nil {
			p.options = append(p.options, option{name, s.About, "open " + name})
		}
		if name == m.view.Scenario.Source {
			p.cursor = i
		}
	}
	m.dialog = p
}

func newQuestion(confirm *command.ConfirmError) *picker {
	return &picker{title: "Replace " + words.Line(confirm.Path) + "?", remark: "Enter chooses · y replaces it", options: []option{
		{"no", "it is not a file that sinrdbg wrote: leave it", ""},
		{"yes", "replace it", confirm.Retry},
	}}
}

func (p *picker) choose(m *model) {
	command, narrowing := p.options[p.cursor].command, ""
	if p.narrowed {
		narrowing = p.narrowing
	}
	if p.narrowing != "" {
		command = strings.Replace(command, "%s", narrowing, 1)
	}
	if m.dialog = nil; command != "" {
		m.run(command)
	}
}

func (p *picker) move(by int) { p.cursor = (p.cursor + by + len(p.options)) % len(p.options) }

func (p *picker) press(m *model, msg tea.KeyPressMsg) bool {
	switch name, asks := msg.String(), p.options[0].name == "no"; {
	case name == "down" || name == "j":
		p.move(+1)
	case name == "up" || name == "k":
		p.move(-1)
	case name == "tab":
		p.narrowed = !p.narrowed && p.narrowing != ""
	case name == "enter":
		p.choose(m)
	case name == "c" && p.narrowing != "":
		p.choose(m)
		m.run("continue")
	case name == "y" && asks:
		p.cursor = 1
		p.choose(m)
	case name == "esc" || name == "n" && asks:
		m.dialog = nil
	case name == "q" || name == ":" || name == "?":
		m.dialog = nil
		return false
	}
	return true
}

func (p *picker) point(m *model, msg tea.MouseMsg) {
	at := msg.Mouse()
	if _, clicked := msg.(tea.MouseClickMsg); !clicked {
		p.move(wheelStep(at))
	} else if line := at.Y - p.area.y - 1; !p.area.holds(at.X, at.Y) {
		m.dialog = nil
	} else if line >= 0 && line < len(p.rowAt) {
		p.cursor = p.rowAt[line]
		p.choose(m)
	}
}

func (p *picker) draw(m *model, within rect) ([]string, rect) {
	p.roaming, p.area = true, rect{w: min(within.w, 78), h: min(within.h, len(p.options)+5)}
	p.area.x, p.area.y = within.x+(within.w-p.area.w)/2, within.y+(within.h-p.area.h)/2
	lines, more := p.scroller.draw(m.theme, sheet{count: len(p.options), row: func(i int) []string {
		lead := " " + m.theme.paint(strong, fit(p.options[i].name, 18))
		if i == p.cursor {
			return m.theme.hang(lead, plain, p.options[i].help, p.area.w-3)
		}
		return []string{lead + p.options[i].help}
	}}, p.area.inside(), true)
	title := p.title
	if p.narrowed {
		title += ", at" + p.narrowing + " only"
	}
	return m.theme.box(m.theme.paint(accent, title), more+p.remark, lines, p.area, true), p.area
}
