package env

import (
	"sinrdbg/tui/internal/ui"
)

// The groups of keys, in the order of the help.
const (
	TimeKeys    = "Time"
	NodeKeys    = "Nodes and slots"
	SheetKeys   = "Worksheet"
	PaneKeys    = "Panes"
	GridKeys    = "Grid"
	EditingKeys = "Editing"
	GeneralKeys = "General"
)

// KeyGroups lists the groups in that order.
var KeyGroups = []string{TimeKeys, NodeKeys, SheetKeys, PaneKeys, GridKeys, EditingKeys, GeneralKeys}

// Binding is a key that acts through an Env.
type Binding = ui.Binding[*Env]

// Either runs one command for a binding's first key, and another for its second.
func Either(first, second string) func(*Env, int) {
	return func(e *Env, direction int) {
		if direction < 0 {
			e.Run(second)
		} else {
			e.Run(first)
		}
	}
}

// Does adapts an action that has no opposite.
func Does(action func(*Env)) func(*Env, int) { return func(e *Env, _ int) { action(e) } }

// FollowCause goes to the cause of what is in view, or back from it.
func FollowCause(e *Env, direction int) {
	switch {
	case direction < 0:
		e.Run("return")
	case e.View.AtViolation() && !e.View.OnWakeChain:
		e.Run("origin")
	case e.View.AboutWaking():
		e.Runf("follow %d awake", e.Selected())
	default:
		e.Runf("follow slot %d", e.View.Slot+1)
	}
}
