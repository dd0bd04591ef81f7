package command

import (
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

func addBreakpoint(verb string) handler {
	return func(c *call) (Result, error) {
		b, err := c.workspace.AddBreakpoint(c.ctx, verb+" "+c.rest)
		if err != nil {
			return Result{}, err
		}
		notice := fmt.Sprintf("breakpoint %d: %s", b.Saved.ID, words.Line(b.Saved.Command))
		notice += report.BreakpointLine(b)
		if e := b.Continuous(); e != nil && e == b.Condition {
			if holds, _ := e.Test(c.ctx, c.Here(e)); holds {
				notice += " (true already; it stops where it becomes true)"
			}
		}
		return Result{Notice: notice + report.Cautions(b)}, nil
	}
}

func readBreakpoint(c *call) (*debug.Breakpoint, error) {
	id, err := c.number("breakpoint number")
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(c.Breakpoints, func(b *debug.Breakpoint) bool { return int64(b.Saved.ID) == id }); i >= 0 {
		return c.Breakpoints[i], nil
	}
	return nil, fmt.Errorf("there is no breakpoint %d", id)
}

func deleteBreakpoints(c *call) (Result, error) { return alter(c, "deleted", nil) }

func enableBreakpoints(c *call) (Result, error) {
	return alter(c, "enabled", func(b *scenario.Breakpoint) { b.Disabled = false })
}

func disableBreakpoints(c *call) (Result, error) {
	return alter(c, "disabled", func(b *scenario.Breakpoint) { b.Disabled = true })
}

// alter applies a change to the breakpoints named on the line, or to all if none is. Nil deletes them.
func alter(c *call, done string, change func(*scenario.Breakpoint)) (Result, error) {
	var chosen []*debug.Breakpoint
	c.accept("all")
	if c.rest == "" {
		chosen = c.Breakpoints
	}
	for c.rest != "" {
		b, err := readBreakpoint(c)
		if err != nil {
			return Result{}, err
		}
		chosen = append(chosen, b)
	}
	return noticef("%s %s", done, words.Count(len(chosen), "breakpoint")), changeBreakpoints(c, change, chosen...)
}

func changeBreakpoints(c *call, change func(*scenario.Breakpoint), chosen ...*debug.Breakpoint) error {
	return c.workspace.Change(c.ctx, func(items *scenario.Work) {
		for _, b := range chosen {
			switch i := slices.IndexFunc(items.Breakpoints, func(other scenario.Breakpoint) bool { return other.ID == b.Saved.ID }); {
			case change != nil:
				change(&items.Breakpoints[i])
			case i >= 0:
				items.Breakpoints = slices.Delete(items.Breakpoints, i, i+1)
			}
		}
	})
}

func ignore(c *call) (Result, error) {
	b, err := readBreakpoint(c)
	if err != nil {
		return Result{}, err
	}
	count, err := c.number("count")
	if err = errors.Join(err, c.end()); err != nil {
		return Result{}, err
	}
	err = changeBreakpoints(c, func(b *scenario.Breakpoint) { b.Ignore = count }, b)
	return noticef("breakpoint %d will pass its next %s", b.Saved.ID, words.Count(int(count), "hit")), err
}

func setCondition(c *call) (Result, error) {
	b, err := readBreakpoint(c)
	if err != nil {
		return Result{}, err
	}
	if b.Problem != nil {
		return Result{}, fmt.Errorf("breakpoint %d %w", b.Saved.ID, b.Problem)
	}
	if b.Watched != nil {
		return Result{}, errors.New("a watch takes no condition; put it in the expression")
	}
	command := withoutCondition(c.Session, b.Saved.Command)
	if c.rest != "" {
		command += " if " + c.rest
	}
	if _, err := parseBreakpoint(c.Session, command); err != nil {
		return Result{}, err
	}
	err = changeBreakpoints(c, func(b *scenario.Breakpoint) { b.Command = command }, b)
	return noticef("breakpoint %d: %s", b.Saved.ID, words.Line(command)), err
}

func listBreakpoints(c *call) (Result, error) {
	result := Result{Output: report.Breakpoints(c.Breakpoints)}
	if len(c.Breakpoints) == 0 {
		result.Notice = "there are no breakpoints"
	}
	return result, c.end()
}
