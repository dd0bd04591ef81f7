package command

import (
	"errors"
	"fmt"
	"strings"

	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// ConfirmError is a command that would replace someone else's file. Retry is the command that does so anyway.
type ConfirmError struct {
	*safefile.Refusal
	Retry string
}

func (e *ConfirmError) Error() string {
	return fmt.Sprintf("%v; to replace it, use: %s", e.Refusal, e.Retry)
}

// write replaces a file only if ours recognises it, or the command was forced.
func write(c *call, verb, path string, content []byte, ours func([]byte) bool) (Result, error) {
	if c.force {
		ours = nil
	}
	err := safefile.Write(path, content, ours)
	if refusal, ok := errors.AsType[*safefile.Refusal](err); ok {
		err = &ConfirmError{Refusal: refusal, Retry: verb + "! " + path}
	}
	return noticef("wrote %s", words.Line(path)), err
}

func save(c *call) (Result, error) {
	path, err := c.path()
	if err != nil {
		return Result{}, err
	}
	encoded, err := c.Encode()
	if err != nil {
		return Result{}, err
	}
	return write(c, "save", path, encoded, scenario.IsOurs)
}

func openScenario(c *call) (Result, error) {
	name, err := c.path()
	if err != nil {
		return Result{}, err
	}
	in, left := c.interpreter, c.Session
	in.earlier[left.Scenario.Source] = left
	// A file is read again, since it may have changed.
	if earlier, ok := in.earlier[name]; ok && !scenario.IsPath(name) {
		in.Session = earlier
		in.Branches.SetBudget(in.options.Budget)
	} else {
		s, err := scenario.Load(name, scenario.Overrides{})
		if err == nil {
			err = in.open(c.ctx, s)
		}
		if err != nil {
			return Result{}, err
		}
	}
	if left != in.Session {
		left.Branches.SetBudget(0)
	}
	notices := append([]string{"opened " + words.Line(name)}, in.Scenario.Notices...)
	return Result{Notice: strings.Join(notices, "\n"), Opened: true}, nil
}
