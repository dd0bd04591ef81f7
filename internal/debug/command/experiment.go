package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// mostUndone is how many changes undo can take back.
const mostUndone = 500

// experiment is a scenario with the runs that set and edits have made of it.
// Each is a session, and the user's breakpoints, invariants and displays go along from one to the next.
type experiment struct {
	// runs begins with the original.
	runs []*debug.Session
	// previous is the run that was left last, which diff compares with.
	previous   *debug.Session
	undo, redo []revision
}

// revision is a run to go to. With content set, that takes the run's place: so a series of edits stays one run.
type revision struct {
	run, content *debug.Session
}

// find looks for a branch in the current run, and then in the others.
func (e *experiment) find(current *debug.Session, name string) (debug.Side, error) {
	for _, run := range slices.Concat([]*debug.Session{current}, e.runs) {
		if b, err := run.Branches.Find(name); err == nil {
			return debug.Side{Session: run, Branch: b}, nil
		}
	}
	return debug.Side{}, words.Unknown("branch", name, e.names())
}

func (e *experiment) names() (names []string) {
	for _, run := range e.runs {
		names = append(names, run.Branches.Names()...)
	}
	return names
}

// freeName adds a number to a name that is taken.
func (e *experiment) freeName(base string) string {
	name := base
	for copies := 2; slices.Contains(e.names(), name); copies++ {
		name = fmt.Sprintf("%s.%d", base, copies)
	}
	return name
}

// start opens a changed scenario as a run that is not yet listed.
func start(c *call, changed *scenario.Scenario, name string) (*debug.Session, error) {
	run, err := debug.Open(c.ctx, changed, c.interpreter.options, &c.interpreter.progress)
	if err != nil {
		return nil, err
	}
	run.Branches.Root().Name = name
	return run, nil
}

// hasRoundWork reports whether a run has work that is tied to its rounds, and so would be lost if it were replaced.
func hasRoundWork(run *debug.Session) bool { return len(run.Marks) > 0 || len(run.Branches.All) > 1 }

// changeRun makes a revision the current run, and returns the one that leads back. If it fails, nothing has changed.
func changeRun(c *call, to revision, onto *debug.Branch) (back revision, notices []string, err error) {
	in, from := c.interpreter, c.Session
	if c.inLesson {
		return revision{}, nil, errors.New("a lesson may not leave its run")
	}
	next, notices, err := carryOver(c.ctx, from, cmp.Or(to.content, to.run), onto)
	if err != nil {
		return revision{}, nil, err
	}
	back = revision{run: from}
	switch {
	case to.content == nil:
	case hasRoundWork(to.run):
		to.run = new(debug.Session)
		next.Branches.Root().Name = in.experiment.freeName(next.Branches.Root().Name)
	default:
		back = revision{run: to.run, content: new(*to.run)}
		back.content.Branches.SetBudget(0)
	}
	*to.run = *next
	if !slices.Contains(in.experiment.runs, to.run) {
		in.experiment.runs = append(in.experiment.runs, to.run)
	}
	if to.run != from {
		in.experiment.previous = from
	}
	in.enter(to.run)
	c.Session = to.run
	return back, notices, nil
}

// revise is changeRun for a change that undo can take back. With amend set, it joins the change before.
func revise(c *call, to revision, amend bool, done string) (Result, error) {
	back, notices, err := changeRun(c, to, cmp.Or(to.content, to.run).Branches.Root())
	if err != nil {
		return Result{}, err
	}
	e := c.interpreter.experiment
	if !amend || len(e.undo) == 0 {
		e.undo = append(e.undo[max(len(e.undo)-mostUndone+1, 0):], back)
	}
	e.redo = nil
	return reran(c, done, notices), nil
}

func reran(c *call, done string, notices []string) Result {
	result := arrived(c, strings.Join(append([]string{done}, notices...), "\n"))
	result.Rerun = true
	return result
}

func undo(c *call) (Result, error) {
	e := c.interpreter.experiment
	return retrace(c, &e.undo, &e.redo, "undo", "undone")
}

func redo(c *call) (Result, error) {
	e := c.interpreter.experiment
	return retrace(c, &e.redo, &e.undo, "redo", "redone")
}

// retrace goes to the last revision of one list, and puts the way back on the other.
func retrace(c *call, from, to *[]revision, verb, done string) (Result, error) {
	if err := c.end(); err != nil {
		return Result{}, err
	}
	if len(*from) == 0 {
		return Result{}, fmt.Errorf("there is no set or edit to %s", verb)
	}
	back, notices, err := changeRun(c, (*from)[len(*from)-1], nil)
	if err != nil {
		return Result{}, err
	}
	*from, *to = (*from)[:len(*from)-1], append(*to, back)
	return reran(c, fmt.Sprintf("%s; now on %s", done, c.Branches.Current.Name), notices), nil
}

// forgetRun removes a run that the user is not on, and the changes that lead to it or from it.
func (e *experiment) forgetRun(run *debug.Session) {
	e.runs = slices.DeleteFunc(slices.Clone(e.runs), func(other *debug.Session) bool { return other == run })
	leadsThere := func(r revision) bool { return r.run == run }
	e.undo, e.redo = slices.DeleteFunc(e.undo, leadsThere), slices.DeleteFunc(e.redo, leadsThere)
	if e.previous == run {
		e.previous = nil
	}
}
