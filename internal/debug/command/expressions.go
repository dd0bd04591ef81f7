package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// ErrAssertion is a failed assert. It is a finding, and not a mistake in the command.
var ErrAssertion = errors.New("assertion failed")

func printValue(c *call) (Result, error) {
	e, err := c.Scope.Compile(c.rest)
	if err != nil {
		return Result{}, err
	}
	value, err := e.JSON(c.ctx, c.Here(e))
	if err != nil {
		return Result{}, err
	}
	return Result{Output: report.Value(value), Notice: strings.Join(e.Cautions(), "\n")}, nil
}

func assert(c *call) (Result, error) {
	e, err := c.Scope.Condition(c.rest)
	if err != nil {
		return Result{}, err
	}
	holds, err := e.Test(c.ctx, c.Here(e))
	if err == nil && !holds {
		err = fmt.Errorf("%w in round %s: %s", ErrAssertion, words.Int(c.Cursor.Round()), e.Source)
	}
	return Result{Aside: "the assertion holds"}, err
}

func display(c *call) (Result, error) {
	result := Result{Moved: true}
	if isRetaken := c.inLesson && slices.Contains(c.workspace.Items().Displays, c.rest); c.rest != "" && !isRetaken {
		if err := c.workspace.AddDisplay(c.ctx, c.rest); err != nil {
			return Result{}, err
		}
		result.Notice = strings.Join(c.Displays[len(c.Displays)-1].Expression.Cautions(), "\n")
		result.Stop = result.Notice
	}
	result.Output = report.Displays(c.Displayed(c.ctx))
	return result, nil
}

func undisplay(c *call) (Result, error) {
	if c.rest == "" {
		return noticef("nothing is displayed now"), c.workspace.Change(c.ctx, func(items *scenario.Work) { items.Displays = nil })
	}
	n, err := c.number("display number")
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	if n < 1 || n > int64(len(c.Displays)) {
		return Result{}, fmt.Errorf("there is no display %d", n)
	}
	err = c.workspace.Change(c.ctx, func(items *scenario.Work) { items.Displays = slices.Delete(items.Displays, int(n-1), int(n)) })
	return noticef("removed display %d", n), err
}
