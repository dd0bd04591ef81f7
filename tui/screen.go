package tui

import (
	"context"
	"errors"
	"os"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/term"

	"sinrdbg/internal/cli"
	"sinrdbg/internal/debug/command"
)

// show runs the screen. However it ends, the terminal is restored and the work is kept.
func show(ctx context.Context, d *command.Interpreter, options cli.ScreenOptions) error {
	if !term.IsTerminal(os.Stdin.Fd()) || !term.IsTerminal(os.Stdout.Fd()) {
		return errors.New("the screen needs a terminal. Without one, use `sinrdbg run SCENARIO` for a report, " +
			"or `sinrdbg exec SCENARIO -x COMMAND` for debugger commands")
	}
	m := newModel(d, options)
	err := runWatched(m, tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithEnvironment(environment()))
	if errors.Is(err, errFrozen) {
		return err // the work was kept after its last change
	}
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	if !m.worker.stop() {
		return err // the work was kept before that job began
	}
	return errors.Join(options.Keep(), err)
}

// environment respells NO_COLOR, which counts whatever its value, for a library that takes it for a boolean.
func environment() []string {
	if os.Getenv("NO_COLOR") != "" {
		return append(os.Environ(), "NO_COLOR=1")
	}
	return os.Environ()
}
