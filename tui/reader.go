package tui

import (
	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// reader shows a command's output. If it is live, stepping goes on beneath it and the command is run again.
type reader struct {
	page
	env   *env.Env
	title string
	live  bool
	area  ui.Rect
}

func newReader(e *env.Env, title string, text report.Document, live bool) *reader {
	r := &reader{env: e, title: title, live: live}
	r.setText(text)
	return r
}

// liveCommand is the command whose output is open and follows the cursor, if there is one.
func liveCommand(open ui.Dialog) string {
	if r, ok := open.(*reader); ok && r.live {
		return r.title
	}
	return ""
}

func (r *reader) refresh(text report.Document) {
	r.setText(text)
	r.placed = false
}

func (r *reader) Press(e *ui.Context, msg tea.KeyPressMsg) bool {
	switch key := msg.String(); {
	case key == "up" || key == "k":
		r.moveCursor(-1)
	case key == "down" || key == "j":
		r.moveCursor(+1)
	case key == "pgup":
		r.scroll(-r.height)
	case key == "pgdown":
		r.scroll(r.height)
	case key == "/" && r.total > 0:
		r.filter.Typing = true
	case key == "esc" && r.filter.Active():
		r.filter.Text = ""
	case key == "enter" && r.placed:
		e.Dialog = nil
		jump(r.env, r.stops[r.cursor].Target)
	default:
		e.Dialog = nil
		return key == "esc" || key == "enter" || key == "?"
	}
	return true
}

func (r *reader) Point(e *ui.Context, msg tea.MouseMsg) {
	at, inside := msg.Mouse(), r.area.Inside()
	if _, clicked := msg.(tea.MouseClickMsg); clicked {
		e.Dialog = nil
		if target, found := r.targetAt(at.X-inside.X, at.Y-inside.Y); found && inside.Holds(at.X, at.Y) {
			jump(r.env, target)
		}
	}
	r.scroll(wheelRows * ui.WheelStep(at))
}

const wheelRows = 3

// layOut fits the reader to its text, at the bottom right.
func (r *reader) layOut(within ui.Rect) {
	r.wrap(within.W - 4)
	r.area = ui.Rect{W: min(max(r.widest, 60, ui.Width(r.title))+4, within.W), H: min(len(r.rows)+2, within.H)}
	r.area.X = within.X + within.W - r.area.W
	r.area.Y = within.Y + within.H - r.area.H
	r.setHeight(r.area.H - 2)
	if !r.placed && r.stops != nil {
		r.placeCursor(r.env.View.Round())
	}
}

func (r *reader) Draw(e *ui.Context, within ui.Rect) ([]string, ui.Rect) {
	r.layOut(within)
	return e.Theme.Box(e.Theme.Paint(ui.Accent, words.Line(r.title)), r.remark(), r.lines(e.Theme, r.area.W-2), r.area, true), r.area
}

// remark says what can be pressed.
func (r *reader) remark() string {
	remarks := []string{r.more()}
	if r.placed && !r.filter.Typing {
		remarks = append(remarks, "Enter jumps")
	}
	if r.filter.Active() {
		return joinRemarks(append(remarks, r.filter.Remark(r.kept, r.total))...)
	}
	if r.total > 0 && r.more() != "" {
		remarks = append(remarks, "/ filters")
	}
	remarks = append(remarks, "Esc closes")
	if r.live {
		remarks = append(remarks, "stepping updates it")
	}
	return joinRemarks(remarks...)
}
