package tui

import (
	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/tui/internal/panes"
	"sinrdbg/tui/internal/ui"
)

// sheetLayout is all that places the worksheet: at the right, with only the grid beside it.
// The split depends on the room and the question alone, so that the map holds still from round to round.
func (w *tabSet) sheetLayout() ui.Layout[*tab] {
	const leastForTwo, widest = 70, 100
	// The induction step has two columns of prose, and so needs more width than other tables.
	wanted := 60
	if w.sheet.question.kind == debug.StepCase {
		wanted = 72
	}
	both := []*tab{w.tabs[0], w.sheetTab}
	if w.zoomed || w.body.W < leastForTwo {
		return ui.Layout[*tab]{TabBar: -1, Regions: []region{{Rect: w.body, Tabs: both}}}
	}
	left, right := w.body, w.body
	right.W = min(max(w.body.W/2, wanted), w.body.W*63/100, widest)
	left.W -= right.W
	right.X += left.W
	return ui.Layout[*tab]{TabBar: -1, Regions: []region{{Rect: left, Tabs: both[:1]}, {Rect: right, Tabs: both[1:]}}}
}

// openSheet gives the worksheet the focus and a question.
func (w *tabSet) openSheet(q question) {
	if w.sheet == nil {
		w.sheet, w.beforeSheet, w.zoomed = new(worksheet), w.focus, false
		w.sheetTab = &tab{Kind: panes.Kind{Name: "Worksheet", Key: sheetKey}, Pane: w.sheet}
	}
	w.sheet.ask(q)
	w.setFocus(w.sheetTab)
}

// closeSheet goes back to the pane that had the focus before.
func (w *tabSet) closeSheet() {
	if w.sheet != nil {
		w.setFocus(w.beforeSheet)
		w.sheet, w.sheetTab, w.zoomed = nil, nil, false
	}
}

// reachable are the panes that Tab goes through, and whose keys can work.
func (w *tabSet) reachable() []*tab {
	if w.sheet != nil {
		return []*tab{w.tabs[0], w.sheetTab}
	}
	return w.tabs
}

// shownCase is the case in the open worksheet, unless that is out of date.
func (w *tabSet) shownCase() *claims.Worksheet {
	if w.sheet == nil || w.sheet.stale {
		return nil
	}
	return w.sheet.Sheet
}
