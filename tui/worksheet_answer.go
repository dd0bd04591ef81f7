package tui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/report"
)

// sheetPatience is how long a move waits for its worksheet. A slower one follows in a later frame.
const sheetPatience = 25 * time.Millisecond

// question is what the worksheet shows. The zero question stands for no worksheet.
type question struct {
	// claim is empty until the first answer names the one that matters at the cursor.
	claim string
	kind  debug.CaseKind
	// number is the label or the ordinal that the kind may need.
	number int64
	// round is that of a fixed case. Once the cursor goes there, the worksheet follows it.
	round int64
}

func (q question) isFixed() bool { return q.kind != debug.HereCase && q.kind != debug.StepCase }

// after is the question once the cursor has moved to a round.
func (q question) after(round int64) question {
	if q.isFixed() && q.round == round && round > 0 {
		return question{claim: q.claim, kind: debug.HereCase}
	}
	return q
}

func (q question) command() string {
	line := strings.TrimSpace("explain "+q.claim) + " " + string(q.kind)
	if q.number != 0 {
		line += fmt.Sprint(" ", q.number)
	}
	return line
}

// answer is the worksheet for the question asked, and next is what to ask from now on.
type answer struct {
	asked, next question
	debug.Explanation
	text report.Document
}

// answerOf reads the result of an explain command.
func answerOf(result command.Result) *answer {
	e := *result.Explanation
	q := question{claim: e.Claim.ID, kind: e.Kind, number: e.Ordinal}
	if e.Kind == debug.NodeCase {
		q.number = int64(e.Net.Labels[e.Node])
	}
	if q.isFixed() && e.Sheet != nil {
		q.round = e.Sheet.Round
	}
	return &answer{asked: q, next: q, Explanation: e, text: result.Output}
}

// answer is nil if it is cancelled. A case or a step that the run lacks gives way to the state here, and a missing claim is waited for.
func (w *worker) answer(ctx context.Context, asked question, moved bool) *answer {
	q, here := asked, question{claim: asked.claim, kind: debug.HereCase}
	if moved {
		q = q.after(w.interpreter.Cursor.Round())
	}
	if q.claim != "" && !slices.Contains(w.interpreter.ClaimIDs(), q.claim) {
		return &answer{asked: asked, next: here, text: report.Text("This run has no claim named " + q.claim + ". K picks another.")}
	}
	result, err := w.interpreter.Exec(ctx, q.command())
	var refusal report.Document
	if err != nil && ctx.Err() == nil && q != here {
		refusal.Add(report.Failing, err.Error()+".")
		result, err = w.interpreter.Exec(ctx, here.command())
	}
	switch {
	case err != nil && (ctx.Err() != nil || errors.Is(err, context.Canceled)):
		return nil
	case err != nil:
		return &answer{asked: asked, next: here, text: report.Text(err.Error())}
	}
	a := answerOf(result)
	a.asked, a.text = asked, append(refusal, a.text...)
	return a
}

// answerSoon gives up on a worksheet that would hold up the next step.
func (w *worker) answerSoon(ctx context.Context, asked question, moved bool) *answer {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer time.AfterFunc(w.patience, cancel).Stop()
	return w.answer(ctx, asked, moved)
}

// catchUp is the background job for a worksheet that is stale.
func (w *worker) catchUp(asked question) func(context.Context) outcome {
	return func(ctx context.Context) outcome {
		a := w.answer(ctx, asked, false)
		if a == nil {
			return outcome{}
		}
		view := w.interpreter.View(ctx)
		if ctx.Err() != nil {
			return outcome{}
		}
		return outcome{sheet: a, view: view}
	}
}

// unmark is the background job for a worksheet that has been closed.
func (w *worker) unmark(ctx context.Context) (o outcome) {
	w.interpreter.Unmark()
	if view := w.interpreter.View(ctx); ctx.Err() == nil {
		o.view = view
	}
	return o
}
