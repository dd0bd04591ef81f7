package tui

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// sheet is a pane's content for one frame. Rows are made only when they are in sight.
type sheet struct {
	title  string
	remark string
	head   []string
	foot   []string
	count  int
	row    func(i int) []string
	// anchor is the row to keep in sight until the user moves the pane's cursor.
	anchor int
	// enter is what Enter does on a row. If picks is set, moving to the row does it too.
	enter func(i int)
	picks bool
	empty string
	// text, if set, is all that a filter can find in a row, whether or not it is in sight.
	text func(i int) string
}

func (s sheet) textOf(i int) string {
	if s.text != nil {
		return s.text(i)
	}
	return ansi.Strip(strings.Join(s.row(i), " "))
}

// rowSource is the part of a list that differs from pane to pane.
type rowSource interface {
	sheet(e *env, area rect) sheet
}

// list is the behaviour that all panes with rows share. A pane embeds it, and is its source.
type list struct {
	scroller
	source rowSource
	filter filter
}

func (l *list) rowFilter() *filter { return &l.filter }

// content is the sheet for an area, with the cursor on one of its rows.
func (l *list) content(e *env, area rect) sheet {
	area.w, area.h = max(area.w, 20), max(area.h, 1)
	content := l.filter.apply(e, l.source.sheet(e, area))
	l.settle(content)
	return content
}

func (l *list) draw(e *env, area rect, focused bool) picture {
	content := l.content(e, area)
	lines, more := l.lines(e.theme, content, area, focused)
	return picture{title: content.title, remark: strings.TrimSpace(more + " " + content.remark), lines: lines}
}

func (l *list) choose(content sheet, row int) {
	l.cursor = row
	l.manual = true
	l.settle(content)
	if content.picks && content.count > 0 {
		content.enter(l.cursor)
	}
}

func (l *list) move(e *env, area rect, rows int) {
	content := l.content(e, area)
	l.choose(content, l.cursor+rows)
}

func (l *list) wheel(e *env, area rect, rows int) { l.move(e, area, rows) }

func (l *list) enter(e *env, area rect) {
	if content := l.content(e, area); content.enter != nil && content.count > 0 {
		content.enter(l.cursor)
	}
}

// click chooses a row. A second click acts on it.
func (l *list) click(e *env, area rect, _, y int, focused bool) {
	switch {
	case y >= len(l.rowAt) || l.rowAt[y] < 0:
	case focused && l.rowAt[y] == l.cursor:
		l.enter(e, area)
	default:
		l.choose(l.content(e, area), l.rowAt[y])
	}
}

// moved lets the cursor follow the sheet's anchor again.
func (l *list) moved() { l.manual = false }

func (l *list) keys() []binding { return nil }
