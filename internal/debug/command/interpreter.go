// Package command is the debugger's language: it reads a line, carries it out on a session, and hands back
// what there is to say. The prompt, exec and the tests all drive an Interpreter.
package command

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/debug/workspace"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/engine"
)

// Result is what a command has to say.
type Result struct {
	// Output is what was asked for, and Notice says what was done.
	Output report.Document
	Notice string
	// Aside is a notice that only someone at the prompt needs.
	Aside string
	// Moved is set when Output holds only the displays, which a screen shows anyway.
	Moved bool
	// Stop says why a movement ended where it did, if there is a reason to give. Notice begins with it.
	Stop string
	// Fault is set when a movement ended at a mistake in the protocol.
	Fault bool
	// Live is set when the command only looked, so that running it again after a move is harmless.
	Live bool
	// Timeless is set when the answer does not depend on the cursor, so that there is no need to run it again.
	Timeless bool
	Opened   bool
	// Rerun is set when the cursor has gone to a run of the same scenario with other flags or another network.
	Rerun bool
	// Pane names a pane for the screen to bring to the front.
	Pane string
	// Lesson is set by a lesson's step, with its Caption. Shown, if set, is the command in full that Output came from.
	Lesson         bool
	Caption, Shown string
	// Explanation is set when Output is a worksheet.
	Explanation *debug.Explanation
	// Script holds the lines of a source, which the caller is to run next, through ExecLine.
	Script []Line
	Quit   bool
}

func noticef(format string, args ...any) Result { return Result{Notice: fmt.Sprintf(format, args...)} }

// Interpreter carries out commands on the workspace that is open. It is not safe for concurrent use.
type Interpreter struct {
	*workspace.Workspace
	// Workspaces holds every one that has been open, so that no work is lost by leaving one.
	Workspaces []*workspace.Workspace
	// Asks makes save refuse, until it is forced, to replace other saved work.
	Asks bool
	// DrawsTracks is set by a screen, which works out a new track in the background.
	DrawsTracks bool
	// Rescue, if set, keeps a copy of a file with other work before save replaces it, and says where.
	Rescue func(path string, file *scenario.Scenario) (kept string, err error)

	options workspace.Options
	lessons map[*workspace.Workspace]*lessonRun
}

// New opens a scenario, with any work that it carries. The scenario's notices say how that went.
func New(ctx context.Context, s *scenario.Scenario, options debug.Options) (*Interpreter, error) {
	in := &Interpreter{lessons: map[*workspace.Workspace]*lessonRun{}}
	in.options = workspace.Options{
		Options:         options,
		ParseBreakpoint: parseBreakpoint,
		ParseInvariant:  ParseInvariant,
		ParseWhatIf:     parseWhatIf,
	}
	return in, in.open(ctx, s)
}

// open leaves the current workspace as it is unless the new one is whole.
func (in *Interpreter) open(ctx context.Context, s *scenario.Scenario) error {
	w, err := workspace.Open(ctx, s, &in.options)
	if err != nil {
		return s.WithSource(withoutUsage(err))
	}
	in.Workspaces = append(in.Workspaces, w)
	in.enter(w)
	return nil
}

// enter makes a workspace the current one, and gives it the memory for history.
func (in *Interpreter) enter(w *workspace.Workspace) {
	if in.Workspace != nil {
		in.ShareMemory(0)
	}
	in.Workspace = w
	w.ShareMemory(in.options.Budget)
}

// Exec carries out one line. If it fails or is cancelled, the cursor and the work are as they were.
func (in *Interpreter) Exec(ctx context.Context, line string) (Result, error) {
	return in.exec(ctx, line, nil)
}

func (in *Interpreter) exec(ctx context.Context, line string, within []os.FileInfo) (Result, error) {
	line = strings.TrimSpace(line)
	if line == "" || line[0] == '#' {
		return Result{}, nil
	}
	before := in.Scenario
	c := in.newCall(ctx, line)
	c.within = within
	result, err := dispatch(c)
	if err != nil {
		return Result{}, err
	}
	for _, warning := range in.KindWarnings(ctx) {
		result.Notice = strings.TrimSpace(result.Notice + "\n" + warning)
	}
	result.Rerun = in.Scenario != before && !result.Opened
	return result, nil
}

// call is one command being carried out.
type call struct {
	arguments
	interpreter *Interpreter
	workspace   *workspace.Workspace
	ctx         context.Context
	// reverse is set by an odd number of rev prefixes, and force by a "!" after the command's name.
	reverse, force bool
	inLesson       bool
	// within holds the files of commands that are being run.
	within []os.FileInfo
}

func (in *Interpreter) newCall(ctx context.Context, line string) *call {
	return &call{arguments: arguments{in.Session, line}, interpreter: in, workspace: in.Workspace, ctx: ctx}
}

func dispatch(c *call) (Result, error) {
	var name string
	name, c.force = strings.CutSuffix(c.word(), "!")
	command, err := find(name)
	if err != nil {
		return Result{}, err
	}
	if c.reverse && command.Group != moving {
		return Result{}, fmt.Errorf("rev goes before a movement, and %s is none", name)
	}
	if c.inLesson && command.onlyTyped {
		return Result{}, fmt.Errorf("a lesson may not use %s", name)
	}
	result, err := command.run(c)
	if fault, ok := errors.AsType[*engine.Fault](err); ok && command.Group == moving && fault == c.Run().Fault() {
		return stopAtFault(c)
	}
	if (command.Group == looking || command.Group == checking) && len(result.Output) > 0 && !result.Moved && !result.Timeless {
		result.Live = true
	}
	if errors.Is(err, errUsage) {
		err = fmt.Errorf("%s: %s", err.Error(), command.Usage)
	}
	return result, err
}
