// Package cli is the command line.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"syscall"

	"github.com/spf13/cobra"

	"sinrdbg/internal/cli/state"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/words"
)

// Exit statuses.
const (
	statusFinding     = 1
	statusBadInput    = 2
	statusInterrupted = 130
)

// errFinding ends a command that has already reported a violation, a failed assert or a counterexample.
var errFinding = errors.New("finding")

// errFault ends a script in which a movement has stopped at a mistake in the protocol, and said so.
var errFault = errors.New("fault")

// Screen runs the terminal interface until the user quits, or the context ends.
type Screen func(context.Context, *command.Interpreter, ScreenOptions) error

// ScreenOptions are what the command line decides for the screen.
type ScreenOptions struct {
	ASCII bool
	// Welcome offers the lessons first.
	Welcome bool
	// Keep is to be called whenever there is work worth keeping.
	Keep func() error
	// Kept lists the runs that were kept. It may be nil, and so may Remember, which adds a line to a later History.
	Kept     func() []state.Run
	History  []string
	Remember func(line string) error
}

// App is one invocation.
type App struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Protocols      registry.Registry
	Screen         Screen
	// onScreen is set once the screen has the terminal, which it must be given time to restore.
	onScreen atomic.Bool
}

// Run carries out a command line, and returns the exit status.
func (a *App) Run(args []string) int {
	// A small heap is otherwise collected hundreds of times a second.
	// The ballast makes it look larger, and costs no memory because its pages are never touched.
	ballast := make([]byte, 20<<20)
	defer runtime.KeepAlive(ballast)
	// A large heap, which Go would let double, is collected a little sooner.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(85)
	}
	if err := a.checkParameterNames(); err != nil {
		a.notify("sinrdbg: " + err.Error())
		return statusBadInput
	}
	root := a.Root()
	root.SetArgs(append([]string{}, args...))
	ctx, stop := untilSignal()
	defer stop()
	err := a.interruptibly(ctx, root.ExecuteContext)
	a.notifyWarnings()
	signal, bySignal := errors.AsType[signalled](context.Cause(ctx))
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errFinding):
		return statusFinding
	case errors.Is(err, errFault):
		return statusBadInput
	case bySignal:
		if errors.Is(err, context.Canceled) {
			err = signal
		}
		a.notify("sinrdbg: " + err.Error())
		if signal == signalled(syscall.SIGTERM) && !a.onScreen.Load() {
			return statusInterrupted // scripts rely on it
		}
		return signal.status()
	case errors.Is(err, context.Canceled):
		a.notify("sinrdbg: interrupted")
		return statusInterrupted
	default:
		a.notify("sinrdbg: " + err.Error())
		return statusBadInput
	}
}

// Root returns the tree of commands.
func (a *App) Root() *cobra.Command {
	root := a.screenCommand()
	versionFlag(root)
	root.SilenceErrors = true
	root.SilenceUsage = true
	root.SetIn(a.Stdin)
	root.SetOut(a.Stdout)
	root.SetErr(a.Stderr)
	root.SetFlagErrorFunc(flagError)
	root.AddCommand(a.listCommand(), a.runCommand(), a.execCommand(), a.traceCommand())
	root.AddCommand(a.ssfCommand(), a.huntCommand(), a.shrinkCommand(), a.verifyCommand(), a.sweepCommand())
	useDecimal(root)
	return root
}

// notifyWarnings gives all that the runs have found in users' code. Sorted, they do not depend on which job met one first.
func (a *App) notifyWarnings() {
	for _, p := range a.Protocols {
		for _, warning := range slices.Sorted(slices.Values(p.Warnings.List())) {
			a.notify(words.Line(p.Name + ": " + warning))
		}
	}
}

// notify writes to standard error, and ignores a failure, since there is nowhere else to report it.
func (a *App) notify(text string) {
	if text != "" {
		_, _ = fmt.Fprintln(a.Stderr, words.Plain(text))
	}
}

func (a *App) print(text string) error {
	if text == "" {
		return nil
	}
	_, err := fmt.Fprintln(a.Stdout, words.Plain(text))
	return err
}
