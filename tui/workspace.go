package tui

import (
	"cmp"
	"slices"
	"strings"

	"sinrdbg/internal/sim/engine"
)

// tab is a pane with its row of the table.
type tab struct {
	paneKind
	pane
	// shown stamps when the pane last had the focus.
	shown int
	// title is where its name can be clicked in the last frame.
	title rect
}

// workspace arranges a run's panes, and knows which has the focus.
type workspace struct {
	tabs   []*tab
	focus  *tab
	zoomed bool
	// body is the room for the panes, and roomy says that it is enough for five regions.
	body  rect
	roomy bool
}

func newWorkspace(run *engine.Run) *workspace {
	w := new(workspace)
	for _, kind := range paneKinds() {
		if kind.needs == nil || kind.needs(run) {
			w.tabs = append(w.tabs, &tab{paneKind: kind, pane: kind.create()})
		}
	}
	w.focus = w.tabs[0]
	return w
}

// refit gives a changed run the panes that it needs, and keeps the state of those that stay.
func (w *workspace) refit(run *engine.Run) {
	tabs := newWorkspace(run).tabs
	for i, fresh := range tabs {
		if k := slices.IndexFunc(w.tabs, func(t *tab) bool { return t.key == fresh.key }); k >= 0 {
			tabs[i] = w.tabs[k]
		}
	}
	w.tabs = tabs
	if !slices.Contains(tabs, w.focus) {
		w.setFocus(tabs[0])
	}
}

func (w *workspace) layout() layout { return arrange(w.body, w.roomy, w.zoomed, w.tabs) }

// front is the pane that a region shows: the one that had the focus last.
func (r region) front() *tab {
	return slices.MaxFunc(r.tabs, func(a, b *tab) int { return a.shown - b.shown })
}

func (w *workspace) areaOf(t *tab) rect {
	regions := w.layout().regions
	return regions[slices.IndexFunc(regions, func(r region) bool { return slices.Contains(r.tabs, t) })].inside()
}

// paneAt finds the pane whose frame holds a cell of the screen.
func (w *workspace) paneAt(x, y int) (*tab, bool) {
	for _, r := range w.layout().regions {
		if r.holds(x, y) {
			return r.front(), true
		}
	}
	return nil, false
}

func (w *workspace) setFocus(t *tab) {
	t.shown = w.focus.shown + 1
	w.focus = t
}

// focusByKey reports whether the run has a pane with that key.
func (w *workspace) focusByKey(key string) bool {
	i := slices.IndexFunc(w.tabs, func(t *tab) bool { return t.key == key })
	if i >= 0 {
		w.setFocus(w.tabs[i])
	}
	return i >= 0
}

// filter is the focused pane's, or an idle one if it has no rows.
func (w *workspace) filter() *filter {
	if p, ok := w.focus.pane.(filterable); ok {
		return p.rowFilter()
	}
	return new(filter)
}

// startFilter begins a filter in the focused pane, or in the table of nodes if that pane has no rows.
func (w *workspace) startFilter() {
	if _, ok := w.focus.pane.(filterable); !ok {
		w.focusByKey(nodesKey)
	}
	w.filter().typing = true
}

func (w *workspace) cycleFocus(by int) {
	count := len(w.tabs)
	w.setFocus(w.tabs[(slices.Index(w.tabs, w.focus)+by+count)%count])
}

func (w *workspace) click(e *env, x, y int) {
	if i := slices.IndexFunc(w.tabs, func(t *tab) bool { return t.title.holds(x, y) }); i >= 0 {
		w.setFocus(w.tabs[i])
		return
	}
	t, found := w.paneAt(x, y)
	if !found {
		return
	}
	focused := t == w.focus
	w.setFocus(t)
	if area := w.areaOf(t); area.holds(x, y) {
		t.click(e, area, x-area.x, y-area.y, focused)
	}
}

// draw returns the lines of the body.
func (w *workspace) draw(e *env) []string {
	for _, t := range w.tabs {
		t.title = rect{}
	}
	l := w.layout()
	lines := make([]string, w.body.h)
	if l.tabBar >= 0 {
		front := l.regions[len(l.regions)-1].front()
		lines[0] = " " + w.tabNames(e.theme, w.tabs, front, rect{1, l.tabBar, w.body.w - 1, 1})
	}
	for _, r := range l.regions {
		for i, line := range w.drawRegion(e, r, l.tabBar < 0) {
			lines[r.y-w.body.y+i] += line
		}
	}
	return lines
}

// drawFirstPane returns the lines of a body that has only the first pane, at its left.
func (w *workspace) drawFirstPane(e *env, width int) []string {
	if width == 0 {
		return make([]string, w.body.h)
	}
	return w.drawRegion(e, region{rect{0, w.body.y, width, w.body.h}, w.tabs[:1]}, false)
}

func (w *workspace) drawRegion(e *env, r region, withTabs bool) []string {
	front := r.front()
	focused := front == w.focus && e.dialog == nil
	p := front.draw(e, r.inside(), focused)
	title := e.theme.paint(strong, cmp.Or(p.title, front.name))
	switch {
	case withTabs && len(r.tabs) > 1:
		title = w.tabNames(e.theme, r.tabs, front, rect{r.x + 2, r.y, r.w - 4, 1})
		p.remark = strings.Trim(p.title+" · "+p.remark, " ·")
	case withTabs:
		title = e.theme.paint(muted, front.key) + " " + title
	}
	return e.theme.box(title, p.remark, p.lines, r.rect, focused)
}

// tabNames lists panes with their keys, as fully as the room allows, and notes where they can be clicked.
func (w *workspace) tabNames(theme *theme, tabs []*tab, front *tab, room rect) string {
	names := fittingNames(tabs, room.w)
	x := room.x
	for i, t := range tabs {
		t.title = rect{x, room.y, len(names[i]), 1}
		x += len(names[i]) + 1
		name := strings.TrimSpace(names[i])
		gap := names[i][len(name):]
		switch t {
		case w.focus:
			names[i] = theme.paint(badge, name) + gap
		case front:
			names[i] = theme.paint(strong, name) + gap
		default:
			names[i] = theme.paint(muted, name[:1]) + name[1:] + gap
		}
	}
	return strings.TrimSpace(strings.Join(names, " "))
}

func fittingNames(tabs []*tab, width int) (names []string) {
	for _, form := range []func(*tab) string{
		func(t *tab) string { return t.key + " " + t.name + " " },
		func(t *tab) string { return t.key + " " + t.short },
		func(t *tab) string { return t.key + t.short },
		func(t *tab) string { return t.key },
	} {
		names = names[:0]
		for _, t := range tabs {
			names = append(names, form(t))
		}
		if widthOf(strings.TrimSpace(strings.Join(names, " "))) <= width {
			break
		}
	}
	return names
}
