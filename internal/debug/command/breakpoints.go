package command

import (
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
)

func addBreakpoint(verb string) handler {
	return func(c *call) (Result, error) {
		b, err := parseBreakpoint(c.Session, verb+" "+c.rest)
		if err != nil {
			return Result{}, err
		}
		c.Breakpoints.Add(b)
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
	return c.Breakpoints.Find(id)
}

func deleteBreakpoints(c *call) (Result, error) { return alter(c, "deleted", c.Breakpoints.Remove) }

func enableBreakpoints(c *call) (Result, error) {
	return alter(c, "enabled", func(b *debug.Breakpoint) { b.Saved.Disabled = false })
}

func disableBreakpoints(c *call) (Result, error) {
	return alter(c, "disabled", func(b *debug.Breakpoint) { b.Saved.Disabled = true })
}

// alter applies a change to the breakpoints named on the line, or to all if none is.
func alter(c *call, done string, change func(*debug.Breakpoint)) (Result, error) {
	var chosen []*debug.Breakpoint
	c.accept("all")
	if c.rest == "" {
		chosen = slices.Clone(c.Breakpoints.All)
	}
	for c.rest != "" {
		b, err := readBreakpoint(c)
		if err != nil {
			return Result{}, err
		}
		chosen = append(chosen, b)
	}
	for _, b := range chosen {
		change(b)
	}
	return noticef("%s %s", done, words.Count(len(chosen), "breakpoint")), nil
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
	b.Saved.Ignore = count
	return noticef("breakpoint %d will pass its next %s", b.Saved.ID, words.Count(int(count), "hit")), nil
}

func setCondition(c *call) (Result, error) {
	b, err := readBreakpoint(c)
	if err != nil {
		return Result{}, err
	}
	if b.Watched != nil {
		return Result{}, errors.New("a watch takes no condition; put it in the expression")
	}
	command := withoutCondition(c.Session, b.Saved.Command)
	if c.rest != "" {
		command += " if " + c.rest
	}
	changed, err := parseBreakpoint(c.Session, command)
	if err != nil {
		return Result{}, err
	}
	b.Saved.Command, b.Condition = command, changed.Condition
	return noticef("breakpoint %d: %s", b.Saved.ID, words.Line(command)), nil
}

func listBreakpoints(c *call) (Result, error) {
	if len(c.Breakpoints.All) == 0 {
		return noticef("there are no breakpoints"), c.end()
	}
	return Result{Output: report.Breakpoints(c.Breakpoints.All)}, c.end()
}
