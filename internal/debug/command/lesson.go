package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// lessonRun holds the steps of a lesson that have been taken. Each runs once, from where the one before ended,
// so the user may look around in between, and go back and forth.
type lessonRun struct {
	taken []takenStep
	// breakpoints are the lesson's own. The user's would only get in its way.
	breakpoints debug.Breakpoints
}

type takenStep struct {
	end    debug.Bookmark
	result Result
}

func lesson(c *call) (Result, error) {
	steps := c.Scenario.Lesson.Steps
	if len(steps) == 0 {
		return Result{}, fmt.Errorf("this scenario has no lesson; these have: %s", strings.Join(scenario.LessonNames(), ", "))
	}
	word, step := cmp.Or(c.word(), "next"), c.Lesson.Step
	switch word {
	case "next":
		step++
	case "previous":
		step = max(step-1, 1)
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
		c.Lesson = debug.LessonPlace{}
		return Result{Notice: "the lesson is over, and the run is yours to explore; on the screen, s offers the others", Lesson: true}, nil
	}
	result, err := takeLessonStep(c, step)
	if err != nil {
		return Result{}, fmt.Errorf("step %d of the lesson: %w", step, err)
	}
	c.Lesson = debug.LessonPlace{Step: step, Steps: len(steps), Caption: steps[step-1].Caption}
	result.Caption = fmt.Sprintf("%d/%d %s", step, len(steps), words.Line(c.Lesson.Caption))
	return result, nil
}

func takeLessonStep(c *call, step int) (Result, error) {
	run := c.interpreter.lessons[c.Session]
	if run == nil {
		run = new(lessonRun)
		c.interpreter.lessons[c.Session] = run
	}
	if step <= len(run.taken) {
		return run.taken[step-1].result, c.GoBackTo(c.ctx, run.taken[step-1].end)
	}
	before, usersBreakpoints := c.Bookmark(), c.Breakpoints
	c.Breakpoints = debug.Breakpoints{All: slices.Clone(run.breakpoints.All)}
	result, err := runLessonCommands(c, run, c.Scenario.Lesson.Steps[step-1].Commands)
	lessonsBreakpoints := c.Breakpoints
	c.Breakpoints = usersBreakpoints
	if err != nil {
		return Result{}, errors.Join(err, c.GoBackTo(context.WithoutCancel(c.ctx), before))
	}
	run.breakpoints = lessonsBreakpoints
	run.taken = append(run.taken, takenStep{end: c.Bookmark(), result: result})
	return result, nil
}

// runLessonCommands returns the last output that the commands had, and the last pane that they asked for.
func runLessonCommands(c *call, run *lessonRun, lines []string) (shown Result, err error) {
	if len(run.taken) > 0 {
		err = c.GoBackTo(c.ctx, run.taken[len(run.taken)-1].end)
	} else if err = c.MoveOn(c.ctx, c.Branches.All[0], 0); err == nil {
		c.Cursor.Unpin()
	}
	shown.Moved = true
	pane := ""
	for _, line := range lines {
		if err != nil {
			break
		}
		var result Result
		result, err = dispatch(&call{arguments: arguments{c.Session, line}, interpreter: c.interpreter, ctx: c.ctx, inLesson: true})
		if err != nil {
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
