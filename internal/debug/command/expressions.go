package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
)

// ErrAssertion is a failed assert. It is a finding, and not a mistake in the command.
var ErrAssertion = errors.New("assertion failed")

func printValue(c *call) (Result, error) {
	e, err := c.Scope.Compile(c.rest)
	if err != nil {
		return Result{}, err
	}
	value, err := e.Print(c.ctx, c.Here(e))
	return Result{Output: report.Text(cmp.Or(value, `""`))}, err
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
	before := c.Displays
	if c.rest != "" {
		e, err := c.Scope.Compile(c.rest)
		if err == nil {
			err = c.CheckLabels(e)
		}
		if err != nil {
			return Result{}, err
		}
		c.Displays = append(c.Displays, e)
	}
	displayed := c.Displayed(c.ctx)
	if err := c.ctx.Err(); err != nil {
		c.Displays = before
		return Result{}, err
	}
	return Result{Output: report.Displays(displayed), Moved: true}, nil
}

func undisplay(c *call) (Result, error) {
	if c.rest == "" {
		c.Displays = nil
		return Result{Notice: "nothing is displayed now"}, nil
	}
	n, err := c.number("display number")
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	if n < 1 || n > int64(len(c.Displays)) {
		return Result{}, fmt.Errorf("there is no display %d", n)
	}
	c.Displays = slices.Delete(c.Displays, int(n-1), int(n))
	return Result{Notice: fmt.Sprint("removed display ", n)}, nil
}
