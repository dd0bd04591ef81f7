package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/workspace"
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
	if err := c.PrepareChecksum(c.ctx); err != nil {
		return Result{}, err
	}
	encoded, err := c.workspace.Encode()
	if err = cmp.Or(err, c.ctx.Err()); err != nil {
		return Result{}, err
	}
	kept, err := spareOtherWork(c, path)
	if err != nil {
		return Result{}, err
	}
	result, err := write(c, "save", path, encoded, scenario.IsOurs)
	if err == nil {
		c.workspace.NoteSaved()
	}
	if kept != "" {
		result.Notice += "; the work that was there is kept as " + words.Line(kept)
	}
	return result, err
}

// spareOtherWork asks before save replaces work that is not this workspace's, or else keeps a copy and says where.
func spareOtherWork(c *call, path string) (kept string, err error) {
	in := c.interpreter
	mayReplace := safefile.Check(path, nil) == nil && (c.force || safefile.Check(path, scenario.IsOurs) == nil)
	if !mayReplace {
		return "", nil
	}
	content, _ := safefile.Read(path) // what cannot be read as a scenario holds no work
	old, _ := scenario.Decode(content)
	switch {
	case old == nil || len(old.Nodes) == 0 || in.Supersedes(old):
		return "", nil
	case in.Asks && !c.force:
		reason := "holds other saved work (" + strings.Join(append([]string{words.Clip(old.Name, 30)}, old.Work.Summary()...), ", ") + ")"
		return "", &ConfirmError{Refusal: &safefile.Refusal{Path: path, Reason: reason}, Retry: "save! " + path}
	case in.Rescue == nil:
		return "", nil
	}
	return in.Rescue(path, old)
}

func openScenario(c *call) (Result, error) {
	name, err := c.path()
	if err != nil {
		return Result{}, err
	}
	in := c.interpreter
	// A file is read again, since it may have changed.
	isSame := func(w *workspace.Workspace) bool { return w.Opened.Source == name && !w.Opened.Overridden }
	if i := slices.IndexFunc(in.Workspaces, isSame); i >= 0 && !scenario.IsPath(name) {
		w := in.Workspaces[i]
		if main, _ := w.Find(debug.MainBranch); w.Scenario != w.Opened {
			if _, err := w.Switch(c.ctx, main); err != nil {
				return Result{}, err
			}
		}
		in.enter(w)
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
