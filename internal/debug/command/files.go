package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/engine"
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
	in := c.interpreter
	// A file is read again, since it may have changed.
	isSame := func(e *experiment) bool { return e.runs[0].Scenario.Source == name && !e.runs[0].Scenario.Overridden }
	if i := slices.IndexFunc(in.experiments, isSame); i >= 0 && !scenario.IsPath(name) {
		in.experiment = in.experiments[i]
		in.enter(in.experiment.runs[0])
	} else {
		s, err := engine.Interruptible(c.ctx, func() (*scenario.Scenario, error) { return scenario.Load(name, scenario.Overrides{}) })
		if err == nil {
			err = in.open(c.ctx, s)
		}
		if err != nil {
			return Result{}, err
		}
	}
	notices := append([]string{"opened " + words.Line(name)}, in.Scenario.Notices...)
	return Result{Notice: strings.Join(notices, "\n"), Opened: true}, nil
}
