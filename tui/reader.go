package tui

import (
	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// reader shows a command's output. If it is live, ← and → step beneath it and the command is run again.
type reader struct {
	page
	env   *env.Env
	title string
	live  bool
	// wide gives it the whole screen, in place of the room beside the grid.
	wide  bool
	width int
	// columns are the titles that its tables can be sorted by.
	columns []string
	area    ui.Rect
}

func newReader(e *env.Env, title string, text report.Document, live bool) *reader {
	r := &reader{env: e, title: title, live: live}
	r.refresh(text)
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
	r.columns = sortColumns(r.text)
	// The width only grows, so that the map holds still while the user steps.
	r.placed, r.width = false, max(r.width, r.wantedWidth())
}

func (r *reader) Press(e *ui.Context, msg tea.KeyPressMsg) bool {
	key := msg.String()
	if r.area.W == 0 {
		r.layOut(e, e.Beside(0).Room) // the key has come before the first frame
	}
	switch by, leaps := ui.Leap(key, r.height, len(r.rows)); {
	case leaps:
		r.leap(by)
	case r.filter.Press(msg):
		r.fill()
	case key == "up" || key == "k":
		r.moveCursor(-1)
	case key == "down" || key == "j":
		r.moveCursor(+1)
	case key == "z":
		r.wide = !r.wide
	case key == "S" && r.columns != nil:
		r.order = r.order.next(r.columns)
		r.fill()
	case key == "R" && r.columns != nil:
		r.order.reversed = !r.order.reversed
		r.fill()
	case key == "/" && r.total > 0:
		r.filter.Typing = true
	case key == "esc" && r.filter.Active():
		r.filter.Text = ""
	case key == "enter" && r.placed:
		e.Dialog = nil
		jump(r.env, r.stops[r.cursor].Target)
	case key == "esc" || key == "enter":
		e.Dialog = nil
	default:
		return false
	}
	return true
}

// leap scrolls. At either end of the text it takes the cursor to that end too.
func (r *reader) leap(by int) {
	r.scroll(by)
	last := len(r.stops) - 1
	if last >= 0 && by < 0 && r.top == 0 && r.inSight(r.stops[0]) {
		r.cursor = 0
	}
	if last >= 0 && by > 0 && r.top+r.height >= len(r.rows) && r.inSight(r.stops[last]) {
		r.cursor = last
	}
}

func (r *reader) Hints() (hints []string) {
	if r.filter.Typing {
		return []string{"Enter keep", "Esc clear"}
	}
	if r.placed {
		hints = append(hints, "Enter jump")
	}
	if r.wide {
		hints = append(hints, "z narrower")
	} else {
		hints = append(hints, "z wider")
	}
	if r.total > 0 {
		hints = append(hints, "/ filter")
	}
	if r.order.column != "" {
		hints = append(hints, "S sort", "R reverse")
	} else if r.columns != nil {
		hints = append(hints, "S sort")
	}
	if r.filter.Active() {
		return append(hints, "Esc clear")
	}
	return append(hints, "Esc close")
}

// Point follows a click on a row. A click outside closes the reader.
func (r *reader) Point(e *ui.Context, msg tea.MouseMsg) {
	at, inside := msg.Mouse(), r.area.Inside()
	switch {
	case !ui.IsClick(msg):
		r.scroll(wheelRows * ui.WheelStep(at))
	case !r.area.Holds(at.X, at.Y):
		e.Dialog = nil
	case inside.Holds(at.X, at.Y):
		if target, found := r.targetAt(at.X-inside.X, at.Y-inside.Y); found {
			e.Dialog = nil
			jump(r.env, target)
		}
	}
}

const wheelRows = 3

// wantedWidth is enough for the tables. Prose can wrap.
func (r *reader) wantedWidth() int {
	const forProse, frame = 32, 4
	width := forProse
	for _, line := range r.text {
		if line.InTable {
			width = max(width, ui.Width(line.Lead)+ui.Width(line.Text))
		}
	}
	return width + frame
}

// layOut fits the reader to its text, beside the grid.
func (r *reader) layOut(e *ui.Context, within ui.Rect) ui.Place {
	place := ui.Place{Room: within}
	if !r.wide {
		place = e.Beside(r.width)
	}
	r.wrap(place.Room.W - 4)
	r.area = place.Fit(len(r.rows) + 2)
	r.fill()
	return place
}

// widenToFit takes the whole screen if only that shows all of the text, or if it saves a third of the rows.
func (r *reader) widenToFit(e *ui.Context, within ui.Rect) {
	rows := func(wide bool) int {
		r.wide, r.placed = wide, false
		r.layOut(e, within)
		return len(r.rows)
	}
	narrow := rows(false)
	if narrow <= r.height {
		return
	}
	if wide := rows(true); wide > r.height && 3*wide > 2*narrow {
		rows(false)
	}
}

// fill brings the rows and the cursor up to date with the area and the filter.
func (r *reader) fill() {
	r.wrap(r.area.W - 4)
	r.setHeight(r.area.H - 2)
	if !r.placed && r.stops != nil {
		r.placeCursor(r.env.View.Round())
	}
}

func (r *reader) Draw(e *ui.Context, within ui.Rect) ([]string, ui.Rect) {
	place := r.layOut(e, within)
	return place.Cover(e.Theme.Box(e.Theme.Paint(ui.Accent, words.Line(r.title)), r.remark(e), r.lines(e.Theme, r.area.W-2), r.area, true), r.area)
}

func (r *reader) remark(e *ui.Context) string {
	const longestOrder = 20
	order := ui.Clip(r.order.remark(), longestOrder)
	switch {
	case r.filter.Active():
		return joinRemarks(order, r.filter.Remark(r.kept, r.total), r.more())
	case r.live:
		return joinRemarks(order, e.KeyNames("←→ step"), r.more())
	}
	return joinRemarks(order, r.more())
}
