package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/workspace"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// lessonRun holds the steps of a lesson that have been taken. Each runs once, from where the one before ended,
// so the user may look around in between, and go back and forth.
type lessonRun struct {
	taken []takenStep
	// breakpoints are the lesson's own. The user's would only get in its way.
	breakpoints []scenario.Breakpoint
}

type takenStep struct {
	end    workspace.Bookmark
	result Result
}

func lesson(c *call) (Result, error) {
	w := c.workspace
	steps := w.Opened.Lesson.Steps
	if len(steps) == 0 {
		return Result{}, fmt.Errorf("this scenario has no lesson; these have: %s", strings.Join(scenario.LessonNames(), ", "))
	}
	word, step := cmp.Or(c.word(), "next"), w.LessonStep
	switch word {
	case "next":
		step++
	case "previous":
		step = max(step-1, 1)
	case "again":
		step = max(step, 1)
	case "restart":
		step = 1
	case "stop":
		step = len(steps) + 1
	default:
		return Result{}, errUsage
	}
	if err := c.end(); err != nil {
		return Result{}, err
	}
	if step > len(steps) {
		w.LessonStep = 0
		return Result{Notice: afterLesson(w.Opened), Lesson: true}, nil
	}
	result, err := takeLessonStep(c, step)
	if err != nil {
		return Result{}, fmt.Errorf("step %d of the lesson: %w", step, err)
	}
	w.ReachLessonStep(step)
	result.Caption = fmt.Sprintf("%d/%d %s", step, len(steps), words.Line(steps[step-1].Caption))
	return result, nil
}

func afterLesson(s *scenario.Scenario) string {
	const over = "the lesson is over, and the run is yours to explore; "
	if _, next := s.InCourse(); next.Number > 0 {
		return over + fmt.Sprintf("lesson %d is in the scenario %s, and on the screen s offers it", next.Number, next.Name)
	}
	return over + "on the screen, s offers the others"
}

// takeLessonStep first takes any earlier steps that have not been, as in a lesson that was saved halfway.
func takeLessonStep(c *call, step int) (Result, error) {
	w := c.workspace
	run := cmp.Or(c.interpreter.lessons[w], new(lessonRun))
	c.interpreter.lessons[w] = run
	before, known := w.Bookmark(), w.Tree()
	defer func() {
		for _, b := range w.Tree() {
			b.OfLesson = b.OfLesson || !slices.Contains(known, b)
		}
	}()
	for len(run.taken) < step {
		var result Result
		left, err := w.WithBreakpoints(c.ctx, run.breakpoints, func() (err error) {
			result, err = runLessonCommands(c, run, w.Opened.Lesson.Steps[len(run.taken)].Commands)
			return err
		})
		if err != nil {
			return Result{}, errors.Join(err, w.GoBackTo(context.WithoutCancel(c.ctx), before))
		}
		run.breakpoints, run.taken = left, append(run.taken, takenStep{end: w.Bookmark(), result: result})
	}
	return run.taken[step-1].result, w.GoBackTo(c.ctx, run.taken[step-1].end)
}

// runLessonCommands returns the last output that the commands had, and the last pane that they asked for.
func runLessonCommands(c *call, run *lessonRun, lines []string) (shown Result, err error) {
	w := c.workspace
	if main, _ := w.Find(debug.MainBranch); len(run.taken) > 0 {
		err = w.GoBackTo(c.ctx, run.taken[len(run.taken)-1].end)
	} else if err = w.GoTo(c.ctx, main, 0); err == nil {
		w.Cursor.Unpin()
	}
	shown.Moved = true
	pane := ""
	for _, line := range lines {
		if err != nil {
			break
		}
		var result Result
		inner := c.interpreter.newCall(c.ctx, line)
		inner.inLesson = true
		if result, err = dispatch(inner); err != nil {
			err = fmt.Errorf("%s: %w", words.Quote(line), err)
		}
		pane = cmp.Or(result.Pane, pane)
		if len(result.Output) > 0 && !result.Moved {
			shown = Result{Output: result.Output, Live: result.Live, Explanation: result.Explanation, Shown: line}
		}
	}
	shown.Lesson, shown.Pane = true, pane
	return shown, err
}

func showPane(c *call) (Result, error) {
	name, err := c.lastName()
	return Result{Pane: name}, err
}
