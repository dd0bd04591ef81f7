package tui

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/viewport"
	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// reader shows a command's output. If it is live, stepping goes on beneath it and the command is run again.
type reader struct {
	env   *env.Env
	title string
	text  report.Lines
	live  bool
	// keys says what can be pressed.
	keys string
	port viewport.Model
	// wrappedTo is the width at which the text is in the viewport, which is 0 until it is.
	wrappedTo, widest int
	// headings has, for each line of the viewport, the column names of the table that it is a row of.
	headings []string
	// stops are the lines that have a target, and cursor is the index of the chosen one once it is placed.
	stops  []stop
	cursor int
	placed bool
	area   ui.Rect
}

func newReader(e *env.Env, title string, text report.Document, live bool) *reader {
	r := &reader{env: e, title: title, live: live, keys: "Esc closes", port: viewport.New()}
	if live {
		r.keys += " · stepping updates it"
	}
	r.setText(text)
	return r
}

func (r *reader) setText(text report.Document) {
	const mostBytes = 1 << 20
	r.text = text.Lines().Clip(mostBytes, "The rest is left out here; :write puts all of it in a file.")
	r.wrappedTo, r.placed = 0, false
}

func (r *reader) liveCommand() string {
	if r.live {
		return r.title
	}
	return ""
}

func (r *reader) refresh(result command.Result) { r.setText(result.Output) }

func (r *reader) takes(string) bool { return false }

func (r *reader) Press(e *ui.Context, msg tea.KeyPressMsg) bool {
	switch key := msg.String(); {
	case r.placed && (key == "up" || key == "k"):
		r.moveCursor(-1)
		return true
	case r.placed && (key == "down" || key == "j"):
		r.moveCursor(+1)
		return true
	case slices.Contains([]string{"up", "down", "pgup", "pgdown", "j", "k"}, key):
		r.port, _ = r.port.Update(msg)
		r.keepCursorInSight()
		return true
	case r.placed && key == "enter":
		r.jump(r.stops[r.cursor].Target)
		e.Dialog = nil
		return true
	case key == "esc" || key == "enter" || key == "?":
		e.Dialog = nil
		return true
	}
	e.Dialog = nil
	return false
}

func (r *reader) Point(e *ui.Context, msg tea.MouseMsg) {
	if _, clicked := msg.(tea.MouseClickMsg); clicked {
		e.Dialog = nil
		if s, found := r.stopAt(msg.Mouse().X, msg.Mouse().Y); found {
			r.jump(r.targetAt(s, msg.Mouse().X, msg.Mouse().Y))
		}
	}
	r.port, _ = r.port.Update(msg)
	r.keepCursorInSight()
}

func (r *reader) wrap(t *ui.Theme, width int) {
	if r.wrappedTo == width {
		return
	}
	var lines []string
	r.wrappedTo, r.widest = width, 0
	r.stops, r.headings = nil, nil
	heading := ""
	for _, line := range r.text {
		first := len(lines)
		for _, piece := range wrapLine(line, width) {
			lines = append(lines, " "+t.Paint(env.ToneInks[line.Tone], piece))
			r.widest = max(r.widest, ui.Width(piece))
		}
		if !line.InTable || line.Tone == report.Heading {
			heading = ""
		}
		r.headings = append(r.headings, slices.Repeat([]string{heading}, len(lines)-first)...)
		if line.InTable && line.Tone == report.Heading {
			heading = lines[first]
		}
		if line.Target != nil {
			r.stops = append(r.stops, stop{Target: *line.Target, spans: line.Spans, first: first, end: len(lines)})
		}
	}
	r.cursor = max(min(r.cursor, len(r.stops)-1), 0)
	r.port.SetContentLines(lines)
}

func (r *reader) Draw(e *ui.Context, within ui.Rect) ([]string, ui.Rect) {
	r.wrap(e.Theme, within.W-4)
	area := ui.Rect{W: min(max(r.widest, 48, ui.Width(r.title))+4, within.W), H: min(r.port.TotalLineCount()+2, within.H)}
	area.X = within.X + within.W - area.W
	area.Y = within.Y + within.H - area.H
	if !r.placed && r.stops != nil {
		r.port.SetHeight(area.H - 2)
		r.placeCursor(r.env.View.Round())
	}
	return r.frame(e.Theme, area), area
}

// pinnedHeading is the column names to show in the top line, if they have scrolled away and the cursor is not there.
func (r *reader) pinnedHeading() string {
	top := r.port.YOffset()
	if top >= len(r.headings) || r.placed && r.stops[r.cursor].first <= top && top < r.stops[r.cursor].end {
		return ""
	}
	return r.headings[top]
}

func (r *reader) frame(t *ui.Theme, area ui.Rect) []string {
	r.port.SetWidth(area.W - 2)
	r.port.SetHeight(area.H - 2)
	r.area = area
	lines, remark := strings.Split(r.port.View(), "\n"), r.keys
	if heading := r.pinnedHeading(); heading != "" {
		lines[0] = heading
	}
	if r.placed {
		r.markCursor(t, lines)
		remark = "Enter jumps · " + remark
	}
	switch {
	case !r.port.AtBottom():
		remark = "↓ more · " + remark
	case !r.port.AtTop():
		remark = "↑ more · " + remark
	}
	return t.Box(t.Paint(ui.Accent, words.Line(r.title)), remark, lines, area, true)
}

// wrapLine hangs a line's text, such as a table's last cell, under its own start, if there is room for that.
func wrapLine(line report.Line, width int) []string {
	lead, text := words.Plain(line.Lead), words.Plain(line.Text)
	if ui.Width(lead+text) <= width {
		return []string{lead + text}
	}
	if leastRowWidth(line) > width {
		lead, text = "", lead+text
	}
	return new(ui.Theme).Hang(lead, ui.Plain, text, width)
}

// leastRowWidth is the room in which a table's row keeps its columns, since only its last cell can wrap.
func leastRowWidth(row report.Line) int {
	const lastCell = 11
	return ui.Width(row.Lead) + min(ui.Width(row.Text), lastCell)
}
