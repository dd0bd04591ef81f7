package tui

import (
	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug/command"
)

// sideDialog is a dialog that stands beside the grid, and not over it.
type sideDialog interface {
	// width is how much of the room it takes.
	width(room int) int
}

// liveDialog shows a command's output. If that is live, stepping goes on beneath it and the command is run again.
type liveDialog interface {
	// liveCommand is empty if the output does not follow the cursor.
	liveCommand() string
	refresh(command.Result)
	// takes reports whether the dialog has its own use for a key that would otherwise step.
	takes(key string) bool
}

// liveCommand is the command whose output is open and follows the cursor, if there is one.
func (e *env) liveCommand() string {
	if d, ok := e.dialog.(liveDialog); ok {
		return d.liveCommand()
	}
	return ""
}

// stepsBeneath reports whether a key that moves in time may pass the open dialog.
func (e *env) stepsBeneath(key string) bool {
	d, ok := e.dialog.(liveDialog)
	return ok && d.liveCommand() != "" && !d.takes(key)
}

// dialog covers the panes. It closes by clearing env.dialog.
type dialog interface {
	// press reports whether the dialog took the key.
	press(e *env, msg tea.KeyPressMsg) bool
	point(e *env, msg tea.MouseMsg)
	// draw returns the dialog's lines, and where they go.
	draw(e *env, within rect) ([]string, rect)
}
