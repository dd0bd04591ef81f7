package tui

import (
	"cmp"
	"slices"
	"strings"

	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// draw returns the lines of the body.
func (w *tabSet) draw(e *env.Env) []string {
	for _, t := range w.tabs {
		t.title = ui.Rect{}
	}
	l := w.layout()
	lines := make([]string, w.body.H)
	if l.TabBar >= 0 {
		shared := l.Regions[len(l.Regions)-1]
		front := frontOf(shared)
		lines[0] = " " + w.tabNames(e.Theme, shared.Tabs, front, front.Name, ui.Rect{X: 1, Y: l.TabBar, W: w.body.W - 1, H: 1})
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
	name := cmp.Or(p.Title, front.Name)
	title := e.Theme.Paint(ui.Strong, name)
	switch {
	case len(r.Tabs) == 1 && w.sheet == nil:
		title = e.Theme.Paint(ui.Muted, front.Key) + " " + title
	case withTabs && strings.HasPrefix(name, front.Name):
		title = w.tabNames(e.Theme, r.Tabs, front, name, ui.Rect{X: r.X + 2, Y: r.Y, W: r.W - 4, H: 1})
	case withTabs:
		title = w.tabNames(e.Theme, r.Tabs, front, front.Name, ui.Rect{X: r.X + 2, Y: r.Y, W: r.W - 4, H: 1})
		p.Remark = strings.Trim(p.Title+" · "+p.Remark, " ·")
	}
	return e.Theme.Box(title, p.Remark, p.Lines, r.Rect, focused)
}

// tabNames lists panes with their keys, and notes where they can be clicked. It abbreviates no name.
// If they do not all fit, the list scrolls with the front one, and … stands for the next one out of sight.
func (w *tabSet) tabNames(theme *ui.Theme, tabs []*tab, front *tab, frontTitle string, room ui.Rect) string {
	names, at := make([]string, len(tabs)), slices.Index(tabs, front)
	for i, t := range tabs {
		names[i] = t.Key + " " + t.Name
	}
	names[at] = front.Key + " " + frontTitle
	gap := "  "
	if ui.Width(strings.Join(names, gap)) > room.W {
		gap = " "
	}
	first, last := scrollNames(names, at, room.W)
	x := room.X
	for i := first; i <= last; i++ {
		t := tabs[i]
		t.title = ui.Rect{X: x, Y: room.Y, W: ui.Width(names[i]), H: 1}
		x += t.title.W + len(gap)
		switch {
		case t == w.focus:
			names[i] = theme.Paint(ui.Badge, names[i])
		case t == front:
			names[i] = theme.Paint(ui.Strong, names[i])
		case names[i] != moreTabs:
			names[i] = theme.Paint(ui.Muted, t.Key) + names[i][len(t.Key):]
		}
	}
	return ui.Clip(strings.Join(names[first:last+1], gap), room.W)
}

const moreTabs = "…"

// scrollNames finds a range of names that fits and has the front one. Where it cuts the list, it puts moreTabs.
func scrollNames(names []string, front, width int) (first, last int) {
	last = len(names) - 1
	for ui.Width(strings.Join(names[first:last+1], " ")) > width {
		switch {
		case last > front && names[last] != moreTabs:
			names[last] = moreTabs
		case last > front+1:
			last--
			names[last] = moreTabs
		case first < front && names[first] != moreTabs:
			names[first] = moreTabs
		case first < front-1:
			first++
			names[first] = moreTabs
		default:
			return first, last
		}
	}
	return first, last
}
