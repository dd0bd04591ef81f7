package tui

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// finish routes what a job has sent back.
func (m *model) finish(o outcome) {
	m.worker.done(o)
	if o.view != nil && o.result.Rerun {
		m.panes.refit(o.view.Run())
		m.Spread = 0
	}
	if o.view != nil {
		m.adopt(o.view)
	}
	if o.complete != nil {
		m.prompt.Completer = o.complete
	}
	if o.details != nil {
		m.Details = o.details
	}
	m.updateSheet(o)
	switch {
	case o.command != "" && o.err != nil:
		m.player.playing = false
		showFailure(&m.Env, o.err)
	case o.result.Opened:
		m.beginScenario()
	case o.result.Lesson:
		m.Dialog = nil
		m.panes.closeSheet()
		m.panes.zoomed = false
		m.showPane(o.result.Pane)
		if o.result.Shown != "" {
			o.command = o.result.Shown
		}
		m.showResult(o)
		// A caption may speak of any line of its answer.
		if open, ok := m.Dialog.(*reader); ok && !m.tooSmall() {
			m.measure()
			open.widenToFit(&m.Context, m.panes.body)
		}
	case o.result.Pane != "":
		m.showPane(o.result.Pane)
	case o.command != "":
		m.player.playing = m.player.playing && o.result.Stop == ""
		m.showResult(o)
	case o.err != nil && !errors.Is(o.err, context.Canceled):
		m.Say(ui.Bad, o.err.Error())
	}
}

// updateSheet leaves the worksheet stale after a command that brings no answer for it.
func (m *model) updateSheet(o outcome) {
	sheet := m.panes.sheet
	if sheet == nil {
		return
	}
	if o.command != "" && o.err == nil {
		sheet.stale = true
	}
	if o.sheet != nil {
		sheet.take(o.sheet)
	} else if o.result.Moved && o.view != nil {
		sheet.question = sheet.question.after(o.view.Round())
	}
}

func (m *model) adopt(view *debug.View) {
	if view.Round() != m.Env.View.Round() || view.Selected != m.Env.View.Selected && !m.busy() {
		for _, t := range m.panes.tabs {
			t.Moved()
		}
	}
	if view.Run() != m.Env.View.Run() {
		m.worker.explored, m.worker.reviewed = false, false
		m.Details = nil
	}
	if view.Selected != m.Env.View.Selected {
		m.worker.reviewed = false
	}
	view.Lesson.Caption = m.SpellKeys(view.Lesson.Caption)
	m.Env.View = view
}

func showFailure(e *env.Env, err error) {
	refusal, asks := errors.AsType[*command.ConfirmError](err)
	switch {
	case asks:
		e.Dialog = newConfirmation(refusal)
	case errors.Is(err, context.Canceled):
		e.Say(ui.Caution, "stopped; the cursor has not moved, and nothing has changed")
	default:
		e.Say(ui.Bad, err.Error())
	}
}

// showResult puts a command's output in the status line if it fits there, and otherwise in a reader.
func (m *model) showResult(o outcome) {
	e, r := &m.Env, o.result
	switch {
	case r.Moved:
		e.Say(ui.Strong, r.Stop)
		if !r.Rerun && e.View.AtViolation() && r.Stop != "" {
			e.Say(ui.Strong, r.Stop+". w goes to where that went wrong.")
		}
		if r.Fault {
			e.Say(ui.Bad, r.Stop)
		}
		e.Status.OfMove = true
		if open, ok := e.Dialog.(*reader); ok && o.live != nil {
			open.refresh(o.live.Output)
		}
	case r.Explanation != nil:
		e.Say(ui.Plain, r.Notice)
		a := answerOf(r)
		e.Dialog = nil
		m.panes.openSheet(a.asked)
		m.panes.sheet.take(a)
	case len(r.Output.Lines()) > 1 || ui.Width(r.Output.String()) > m.width-2:
		e.Say(ui.Plain, r.Notice)
		e.Dialog = newReader(e, cmp.Or(r.Shown, o.command), r.Output, r.Live)
	default:
		e.Say(ui.Strong, strings.TrimSpace(r.Output.String()+" "+r.Notice+r.Aside))
	}
}
