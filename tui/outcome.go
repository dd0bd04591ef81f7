package tui

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
)

// finish routes what a job has sent back.
func (m *model) finish(o outcome) {
	m.worker.done(o)
	if o.view != nil && o.result.Rerun {
		m.workspace.refit(o.view.Run())
		m.spread = 0
	}
	if o.view != nil {
		m.adopt(o.view)
	}
	if o.complete != nil {
		m.prompt.completer = o.complete
	}
	if o.details != nil {
		m.details = o.details
	}
	switch {
	case o.command != "" && o.err != nil:
		m.player.playing = false
		showFailure(&m.env, o.err)
	case o.result.Opened:
		m.beginScenario()
	case o.result.Lesson:
		m.dialog = nil
		m.workspace.zoomed = false
		m.showPane(o.result.Pane)
		if o.result.Shown != "" {
			o.command = o.result.Shown
		}
		showResult(&m.env, o, m.width)
	case o.result.Pane != "":
		m.showPane(o.result.Pane)
	case o.command != "":
		m.player.playing = m.player.playing && o.result.Stop == ""
		showResult(&m.env, o, m.width)
	case o.err != nil && !errors.Is(o.err, context.Canceled):
		m.say(bad, o.err.Error())
	}
}

func (m *model) adopt(view *debug.View) {
	if view.Round() != m.view.Round() || view.Selected != m.view.Selected && !m.busy() {
		for _, t := range m.workspace.tabs {
			t.moved()
		}
	}
	if view.Run() != m.view.Run() {
		m.worker.explored, m.worker.reviewed = false, false
		m.details = nil
	}
	if view.Selected != m.view.Selected {
		m.worker.reviewed = false
	}
	m.view = view
}

func showFailure(e *env, err error) {
	refusal, asks := errors.AsType[*command.ConfirmError](err)
	switch {
	case asks:
		e.dialog = newConfirmation(refusal)
	case errors.Is(err, context.Canceled):
		e.say(changed, "stopped; the cursor has not moved, and nothing has changed")
	default:
		e.say(bad, err.Error())
	}
}

// showResult puts a command's output in the status line if it fits there, and otherwise in a reader.
func showResult(e *env, o outcome, width int) {
	r := o.result
	switch {
	case r.Moved:
		e.say(changed, r.Stop)
		if !r.Rerun && e.view.AtViolation() && r.Stop != "" {
			e.say(changed, r.Stop+". w goes to where that went wrong.")
		}
		if r.Fault {
			e.say(bad, r.Stop)
		}
		e.status.ofMove = true
		if open, ok := e.dialog.(liveDialog); ok && o.live != nil {
			open.refresh(*o.live)
		}
	case r.Explanation != nil:
		e.say(plain, r.Notice)
		e.dialog = newWorksheet(o.command, r)
	case len(r.Output) > 1 || widthOf(r.Output.String()) > width-2:
		e.say(plain, r.Notice)
		e.dialog = newReader(cmp.Or(r.Shown, o.command), r.Output, r.Live)
	default:
		e.say(strong, strings.TrimSpace(r.Output.String()+" "+r.Notice+r.Aside))
	}
}
