package tui

import (
	"slices"
	"strings"
)

// The groups of keys, in the order of the help.
const (
	timeKeys    = "Time"
	nodeKeys    = "Nodes and slots"
	paneKeys    = "Panes"
	gridKeys    = "Grid"
	editingKeys = "Editing"
	generalKeys = "General"
)

var keyGroups = []string{timeKeys, nodeKeys, paneKeys, gridKeys, editingKeys, generalKeys}

// binding is a row of the tables that drive the keys, the footer, the help and the docs.
type binding struct {
	group string
	// keys has one key, or two of which the second does the opposite. act is told which by ±1.
	keys string
	// hint is the binding's text in the footer, if it has one there: a key, a space and a word.
	hint string
	help string
	// act is nil for a key that the root model deals with, and which is listed only for the help.
	act func(e *env, direction int)
	// anywhere makes a pane's key work while another pane has the focus.
	anywhere bool
}

func (b binding) keyList() []string { return strings.Fields(b.keys) }

var keyNames = strings.NewReplacer(
	"backspace", "Backspace", "right", "→", "left", "←", "pgdown", "PgDn", "pgup", "PgUp", "down", "↓", "up", "↑", "shift+", "Shift-", "ctrl+", "Ctrl-",
	"tab", "Tab", "enter", "Enter", "esc", "Esc", "space", "Space", "home", "Home", "end", "End")

// names gives the keys as they are printed on a keyboard.
func (b binding) names() string { return keyNames.Replace(b.keys) }

// either runs one command for a binding's first key, and another for its second.
func either(first, second string) func(*env, int) {
	return func(e *env, direction int) {
		if direction < 0 {
			e.run(second)
		} else {
			e.run(first)
		}
	}
}

func does(action func(*env)) func(*env, int) { return func(e *env, _ int) { action(e) } }

// keyHints is the footer. It keeps the last three hints whatever else must go.
func keyHints(t *theme, bindings []binding, width int) string {
	const kept = 3
	var hints []string
	for _, b := range bindings {
		if key, word, ok := strings.Cut(b.hint, " "); ok {
			hints = append(hints, t.paint(accent, key)+" "+t.paint(muted, word))
		}
	}
	tail := strings.Join(hints[len(hints)-kept:], "  ")
	room := width - widthOf(tail) - 3
	hints = slices.DeleteFunc(hints[:len(hints)-kept], func(hint string) bool { return widthOf(hint) > room })
	return " " + strings.Join(append(flow(hints, room, 1), tail), "  ")
}
