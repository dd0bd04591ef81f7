package tui

import (
	"slices"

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
	// body is the room for the panes, and roomy says that it is enough for all the regions.
	body  ui.Rect
	roomy bool
	needs ui.Needs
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
		if k := slices.IndexFunc(w.tabs, func(t *tab) bool { return t.Name == fresh.Name }); k >= 0 {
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
	if w.zoomed || !w.roomy {
		return ui.ArrangeCompactly(w.body, w.zoomed, w.tabs)
	}
	return ui.Arrange(w.body, w.needs, w.tabs, func(t *tab) ui.RegionName { return t.Region })
}

// noteNeeds asks the panes how much room they need, in a body that usually has so many rows.
func (w *tabSet) noteNeeds(v *debug.View, height int) {
	w.needs = panes.Room(v.Run())
	w.needs.Height = height
	under := slices.DeleteFunc(slices.Clone(w.tabs), func(t *tab) bool { return t.Region != ui.BottomLeft })
	if tall, ok := frontOf(region{Tabs: under}).Pane.(env.Tall); ok {
		w.needs.BottomLeftRows = tall.Rows(v)
	}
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

// chartedThread is what the Sequence pane follows, or none if that pane is behind another.
func (w *tabSet) chartedThread() debug.Thread {
	for _, r := range w.layout().Regions {
		if p, inFront := frontOf(r).Pane.(env.Charting); inFront {
			return p.Charted()
		}
	}
	return debug.NoThread
}

func (w *tabSet) showsTraffic() bool {
	for _, r := range w.layout().Regions {
		if _, inFront := frontOf(r).Pane.(env.Counting); inFront {
			return true
		}
	}
	return false
}

// editing reports whether the grid is in edit mode.
func (w *tabSet) editing() bool {
	p, isGrid := w.tabs[0].Pane.(*grid.Pane)
	return isGrid && p.Editing()
}
