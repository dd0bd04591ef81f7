package tui

import (
	"sinrdbg/internal/debug/command"
	"sinrdbg/tui/internal/ui"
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
func liveCommand(open ui.Dialog) string {
	if d, ok := open.(liveDialog); ok {
		return d.liveCommand()
	}
	return ""
}

// stepsBeneath reports whether a key that moves in time may pass the open dialog.
func stepsBeneath(open ui.Dialog, key string) bool {
	d, ok := open.(liveDialog)
	return ok && d.liveCommand() != "" && !d.takes(key)
}
