package tui

import (
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

const sheetKey = "H"

// worksheet is the pane that explains a claim beside the grid. The worker answers its question again after every command.
type worksheet struct {
	page
	question question
	// Explanation is the last answer, and stale says that the cursor or the question has changed since.
	debug.Explanation
	stale bool
}

// ask changes the question. The old answer stays in sight until there is a new one.
func (w *worksheet) ask(q question) {
	w.question, w.stale = q, true
	w.rewind()
}

func (w *worksheet) rewind() { w.top, w.placed, w.filter = 0, false, ui.Filter{} }

// take shows an answer, unless it is to an earlier question.
func (w *worksheet) take(a *answer) {
	if a.asked != w.question {
		return
	}
	w.question, w.Explanation, w.stale = a.next, a.Explanation, false
	w.setText(a.text)
}

func (w *worksheet) layOut(area ui.Rect) {
	w.wrap(area.W - 2)
	w.setHeight(area.H)
}

func (w *worksheet) Draw(e *env.Env, area ui.Rect, _ bool) env.Picture {
	w.layOut(area)
	title := joinRemarks(words.Line(w.question.command()), w.more())
	if w.stale {
		title = joinRemarks("updating…", title)
	}
	return env.Picture{Title: title, Remark: w.remark(e, area), Lines: w.lines(e.Theme, area.W)}
}

// remark has the keys that apply, with the most pressing first.
func (w *worksheet) remark(e *env.Env, area ui.Rect) string {
	if w.filter.Active() {
		return w.filter.Remark(w.kept, w.total)
	}
	var hints []string
	if w.question.isFixed() && w.Sheet != nil && w.Sheet.Round != e.View.Round() && !w.placed {
		hints = append(hints, "Enter goes there")
	}
	if w.showsViolation() {
		hints = append(hints, "w origin")
	}
	hints = append(hints, ", . case")
	if w.question.kind == debug.StepCase {
		hints = append(hints, "I here")
	} else if w.Claim.Step != "" {
		hints = append(hints, "I induction")
	}
	hints = append(hints, "A all", "K claim")
	if !e.Zoomed {
		hints = append(hints, "z wider")
	}
	return ui.Flow(append(hints, "Esc closes"), area.W-2, 1)[0]
}

func (w *worksheet) showsViolation() bool {
	return w.Claim.Verdict == claims.Violated && (w.Sheet == nil || w.Sheet.Verdict == claims.Violated || w.Sheet.Vacuous)
}

func (w *worksheet) Move(_ *env.Env, area ui.Rect, rows int) {
	if w.layOut(area); rows == 1 || rows == -1 {
		w.moveCursor(rows)
	} else {
		w.scroll(rows)
	}
}

func (w *worksheet) Wheel(_ *env.Env, _ ui.Rect, rows int) { w.scroll(wheelRows * rows) }

// Enter acts on the chosen row. With none chosen, it goes to the sheet's case.
func (w *worksheet) Enter(e *env.Env, area ui.Rect) {
	switch w.layOut(area); {
	case w.placed:
		jump(e, w.stops[w.cursor].Target)
	case w.question.isFixed() && w.Sheet != nil:
		jump(e, report.CaseTarget(w.Claim.ID, w.Sheet.Record))
	default:
		w.moveCursor(+1)
	}
}

func (w *worksheet) Click(e *env.Env, _ ui.Rect, x, y int, _ bool) {
	if target, found := w.targetAt(x, y); found {
		jump(e, target)
	}
}

// Moved keeps the scroll, so that one row can be watched from round to round.
func (w *worksheet) Moved() {}

// Keys work from the grid too.
func (w *worksheet) Keys() []env.Binding {
	keys := []env.Binding{
		{Keys: ". ,", Help: "go to the claim's next or previous case", Act: w.turn},
		{Keys: "I", Help: "the induction step, or back to the state here", Act: env.Does(w.toggleStep)},
		{Keys: "A", Help: "list all the cases so far; Enter goes to one", Act: func(e *env.Env, _ int) { e.Runf("cases %s", w.question.claim) }},
		{Keys: "K", Help: "pick another claim", Act: env.Does(w.pickClaim)},
	}
	if w.showsViolation() {
		keys = append(keys, env.Binding{Keys: "w", Act: func(e *env.Env, _ int) { e.Runf("origin %s", w.Claim.ID) }})
	}
	for i := range keys {
		keys[i].Anywhere = true
	}
	return ui.InGroup(env.SheetKeys, keys)
}

// turn counts from the case that is shown, which need not be the cursor's.
func (w *worksheet) turn(e *env.Env, direction int) {
	w.rewind()
	if w.question.isFixed() && w.Sheet != nil && w.Sheet.Ordinal > 0 {
		jump(e, report.Target{Claim: w.Claim.ID, Case: max(w.Neighbour(direction > 0), 1)})
		return
	}
	if w.question.isFixed() {
		w.ask(question{claim: w.question.claim, kind: debug.HereCase})
	}
	env.Either("goto case next "+w.question.claim, "goto case previous "+w.question.claim)(e, direction)
}

func (w *worksheet) toggleStep(*env.Env) {
	q := question{claim: w.question.claim, kind: debug.StepCase}
	if w.question.kind == debug.StepCase {
		q.kind = debug.HereCase
	}
	w.ask(q)
}

// pickClaim keeps to the induction step, if the other claim has one.
func (w *worksheet) pickClaim(e *env.Env) {
	m := &ui.Menu{Title: "Check here", Remark: "Enter opens its worksheet · / filters"}
	for _, claim := range e.View.Claims {
		q := question{claim: claim.ID, kind: debug.HereCase}
		if w.question.kind == debug.StepCase && claim.Step != "" {
			q.kind = debug.StepCase
		}
		help := " " + joinRemarks(claim.Paper, report.Verdict(claim))
		m.Options = append(m.Options, ui.Option{Name: claim.ID, Help: help, Choose: func(*ui.Context) { w.ask(q) }})
	}
	m.Cursor = max(slices.IndexFunc(e.View.Claims, func(c debug.Claim) bool { return c.ID == w.question.claim }), 0)
	if m.Options != nil {
		e.Dialog = m
	}
}
