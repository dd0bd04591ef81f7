package tui

import (
	"cmp"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/grid"
	"sinrdbg/tui/internal/panes"
	"sinrdbg/tui/internal/ui"
)

// tab is a pane with its row of the table.
type tab struct {
	panes.Kind
	env.Pane
	// shown stamps when the pane last had the focus.
	shown int
	// title is where its name can be clicked in the last frame.
	title ui.Rect
}

// tabSet arranges a run's panes, and knows which has the focus.
type tabSet struct {
	tabs   []*tab
	focus  *tab
	zoomed bool
	// body is the room for the panes, and roomy says that it is enough for five regions.
	body  ui.Rect
	roomy bool
	// sheet is the open worksheet, if any, and beforeSheet the pane that had the focus until then.
	sheet                 *worksheet
	sheetTab, beforeSheet *tab
}

func newTabSet(run *engine.Run) *tabSet {
	w := new(tabSet)
	for _, kind := range panes.Kinds() {
		if kind.Needs == nil || kind.Needs(run) {
			w.tabs = append(w.tabs, &tab{Kind: kind, Pane: kind.Create()})
		}
	}
	w.focus = w.tabs[0]
	return w
}

// refit gives a changed run the panes that it needs, and keeps the state of those that stay.
func (w *tabSet) refit(run *engine.Run) {
	tabs := newTabSet(run).tabs
	for i, fresh := range tabs {
		if k := slices.IndexFunc(w.tabs, func(t *tab) bool { return t.Key == fresh.Key }); k >= 0 {
			tabs[i] = w.tabs[k]
		}
	}
	w.tabs = tabs
	if !slices.Contains(tabs, w.beforeSheet) {
		w.beforeSheet = tabs[0]
	}
	if !slices.Contains(w.reachable(), w.focus) {
		w.setFocus(tabs[0])
	}
}

type region = ui.Region[*tab]

func (w *tabSet) layout() ui.Layout[*tab] {
	if w.sheet != nil {
		return w.sheetLayout()
	}
	return ui.Arrange(w.body, w.roomy, w.zoomed, w.tabs, func(t *tab) ui.RegionName { return t.Region })
}

// frontOf is the pane that a region shows: the one that had the focus last.
func frontOf(r region) *tab {
	return slices.MaxFunc(r.Tabs, func(a, b *tab) int { return a.shown - b.shown })
}

func (w *tabSet) areaOf(t *tab) ui.Rect {
	regions := w.layout().Regions
	return regions[slices.IndexFunc(regions, func(r region) bool { return slices.Contains(r.Tabs, t) })].Inside()
}

// paneAt finds the pane whose frame holds a cell of the screen.
func (w *tabSet) paneAt(x, y int) (*tab, bool) {
	for _, r := range w.layout().Regions {
		if r.Holds(x, y) {
			return frontOf(r), true
		}
	}
	return nil, false
}

func (w *tabSet) setFocus(t *tab) {
	t.shown = w.focus.shown + 1
	w.focus = t
}

// focusByKey reports whether the run has a pane with that key. The worksheet gives way to one that it covers.
func (w *tabSet) focusByKey(key string) bool {
	i := slices.IndexFunc(w.tabs, func(t *tab) bool { return t.Key == key })
	if i > 0 {
		w.closeSheet()
	}
	if i >= 0 {
		w.setFocus(w.tabs[i])
	}
	return i >= 0
}

// filter is the focused pane's, or an idle one if it has no rows.
func (w *tabSet) filter() *ui.Filter {
	if p, ok := w.focus.Pane.(env.Filterable); ok {
		return p.RowFilter()
	}
	return new(ui.Filter)
}

// startFilter begins a filter in the focused pane, or in the table of nodes if that pane has no rows.
func (w *tabSet) startFilter() {
	if _, ok := w.focus.Pane.(env.Filterable); !ok && w.sheet != nil {
		w.setFocus(w.sheetTab)
	} else if !ok {
		w.focusByKey(env.NodesKey)
	}
	w.filter().Typing = true
}

func (w *tabSet) cycleFocus(by int) {
	tabs := w.reachable()
	w.setFocus(tabs[(slices.Index(tabs, w.focus)+by+len(tabs))%len(tabs)])
}

func (w *tabSet) click(e *env.Env, x, y int) {
	if i := slices.IndexFunc(w.tabs, func(t *tab) bool { return t.title.Holds(x, y) }); i >= 0 {
		w.setFocus(w.tabs[i])
		return
	}
	t, found := w.paneAt(x, y)
	if !found {
		return
	}
	focused := t == w.focus
	w.setFocus(t)
	if area := w.areaOf(t); area.Holds(x, y) {
		t.Click(e, area, x-area.X, y-area.Y, focused)
	}
}

// draw returns the lines of the body.
func (w *tabSet) draw(e *env.Env) []string {
	for _, t := range w.tabs {
		t.title = ui.Rect{}
	}
	l := w.layout()
	lines := make([]string, w.body.H)
	if l.TabBar >= 0 {
		front := frontOf(l.Regions[len(l.Regions)-1])
		lines[0] = " " + w.tabNames(e.Theme, w.tabs, front, ui.Rect{X: 1, Y: l.TabBar, W: w.body.W - 1, H: 1})
	}
	for _, r := range l.Regions {
		for i, line := range w.drawRegion(e, r, l.TabBar < 0 && w.sheet == nil) {
			lines[r.Y-w.body.Y+i] += line
		}
	}
	return lines
}

func (w *tabSet) drawRegion(e *env.Env, r region, withTabs bool) []string {
	front := frontOf(r)
	focused := front == w.focus && e.Dialog == nil
	p := front.Draw(e, r.Inside(), focused)
	title := e.Theme.Paint(ui.Strong, cmp.Or(p.Title, front.Name))
	switch {
	case withTabs && len(r.Tabs) > 1:
		title = w.tabNames(e.Theme, r.Tabs, front, ui.Rect{X: r.X + 2, Y: r.Y, W: r.W - 4, H: 1})
		p.Remark = strings.Trim(p.Title+" · "+p.Remark, " ·")
	case withTabs:
		title = e.Theme.Paint(ui.Muted, front.Key) + " " + title
	}
	return e.Theme.Box(title, p.Remark, p.Lines, r.Rect, focused)
}

// tabNames lists panes with their keys, as fully as the room allows, and notes where they can be clicked.
func (w *tabSet) tabNames(theme *ui.Theme, tabs []*tab, front *tab, room ui.Rect) string {
	names := fittingNames(tabs, room.W)
	x := room.X
	for i, t := range tabs {
		t.title = ui.Rect{X: x, Y: room.Y, W: len(names[i]), H: 1}
		x += len(names[i]) + 1
		name := strings.TrimSpace(names[i])
		gap := names[i][len(name):]
		switch t {
		case w.focus:
			names[i] = theme.Paint(ui.Badge, name) + gap
		case front:
			names[i] = theme.Paint(ui.Strong, name) + gap
		default:
			names[i] = theme.Paint(ui.Muted, name[:1]) + name[1:] + gap
		}
	}
	return strings.TrimSpace(strings.Join(names, " "))
}

func fittingNames(tabs []*tab, width int) (names []string) {
	for _, form := range []func(*tab) string{
		func(t *tab) string { return t.Key + " " + t.Name + " " },
		func(t *tab) string { return t.Key + " " + t.Short },
		func(t *tab) string { return t.Key + t.Short },
		func(t *tab) string { return t.Key },
	} {
		names = names[:0]
		for _, t := range tabs {
			names = append(names, form(t))
		}
		if ui.Width(strings.TrimSpace(strings.Join(names, " "))) <= width {
			break
		}
	}
	return names
}

// chartedThread is what the Sequence pane follows, or none if that pane is behind another.
func (w *tabSet) chartedThread() debug.Thread {
	for _, r := range w.layout().Regions {
		if p, inFront := frontOf(r).Pane.(env.Charting); inFront {
			return p.Charted()
		}
	}
	return debug.NoThread
}

// editing reports whether the grid is in edit mode.
func (w *tabSet) editing() bool {
	p, isGrid := w.tabs[0].Pane.(*grid.Pane)
	return isGrid && p.Editing()
}
