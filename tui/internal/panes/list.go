package panes

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/debug"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// rowSource is the part of a list that differs from pane to pane.
type rowSource interface {
	sheet(e *env.Env, area ui.Rect) ui.Sheet
}

// list is the behaviour that all panes with rows share. A pane embeds it, and is its source.
type list struct {
	ui.Scroller
	source rowSource
	filter ui.Filter
	// view and details are those that the filter has seen.
	view    *debug.View
	details *debug.Details
}

// listPane is a pointer to a pane of type T that embeds list.
type listPane[T any] interface {
	*T
	env.Pane
	rowSource
	drawFrom(rowSource)
}

func newList[T any, P listPane[T]]() env.Pane {
	p := P(new(T))
	p.drawFrom(p)
	return p
}

func (l *list) drawFrom(source rowSource) { l.source = source }

func (l *list) RowFilter() *ui.Filter { return &l.filter }

// chosen is the row under the cursor, counted among all rows. It is −1 if the filter leaves none.
func (l *list) chosen() int { return l.filter.Unfiltered(l.Cursor) }

// content is the sheet for an area, with the cursor on one of its rows.
func (l *list) content(e *env.Env, area ui.Rect) ui.Sheet {
	area.W, area.H = max(area.W, 20), max(area.H, 1)
	if l.view != e.View || l.details != e.Details {
		l.view, l.details = e.View, e.Details
		l.filter.Forget()
	}
	content := l.filter.Apply(l.source.sheet(e, area))
	l.Settle(content)
	return content
}

func (l *list) Draw(e *env.Env, area ui.Rect, focused bool) env.Picture {
	content := l.content(e, area)
	lines, more := l.Lines(e.Theme, content, area, focused)
	remark := content.Remark
	if focused && content.Hint != "" {
		remark = strings.TrimPrefix(remark+" · "+e.SpellKeys(content.Hint), " · ")
	}
	return env.Picture{Title: content.Title, Remark: strings.TrimSpace(more + remark), Lines: lines}
}

func (l *list) choose(content ui.Sheet, row int) {
	l.Cursor = row
	l.Manual = true
	l.Settle(content)
	if content.Picks && content.Count > 0 {
		content.Enter(l.Cursor)
	}
}

func (l *list) Move(e *env.Env, area ui.Rect, rows int) {
	content := l.content(e, area)
	l.choose(content, l.Cursor+rows)
}

func (l *list) Wheel(e *env.Env, area ui.Rect, rows int) { l.Move(e, area, rows) }

func (l *list) Enter(e *env.Env, area ui.Rect) {
	if content := l.content(e, area); content.Enter != nil && content.Count > 0 {
		content.Enter(l.Cursor)
	}
}

// Click chooses a row. A second click acts on it.
func (l *list) Click(e *env.Env, area ui.Rect, _, y int, focused bool) {
	switch {
	case y >= len(l.RowAt) || l.RowAt[y] < 0:
	case focused && l.RowAt[y] == l.Cursor:
		l.Enter(e, area)
	default:
		l.choose(l.content(e, area), l.RowAt[y])
	}
}

// Moved lets the cursor follow the sheet's anchor again.
func (l *list) Moved() { l.Manual = false }

func (l *list) Keys() []env.Binding { return nil }

func (l *list) PlainText(e *env.Env, area ui.Rect) []string {
	const roomy, mostRows = 200, 10_000
	area.W = roomy
	content := l.content(e, area)
	lines := slices.Clone(content.Head)
	for i := range min(content.Count, mostRows) {
		lines = append(lines, content.Row(i)...)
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
	if at < 0 || ui.Width(text) < width-len(gap) {
		return text
	}
	return strings.TrimRight(text[:at], " ") + text[at:]
}
