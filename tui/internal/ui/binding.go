package ui

import (
	"slices"
	"strings"
)

// Binding is a row of the tables that drive the keys, the footer, the help and the docs. It acts on an E.
type Binding[E any] struct {
	Group string
	// Keys has one key, or two of which the second does the opposite. act is told which by ±1.
	Keys string
	// Hint is the binding's text in the footer, if it has one there: a key, a space and a word.
	Hint string
	Help string
	// Act is nil for a key that the root model deals with, and which is listed only for the help.
	Act func(e E, direction int)
	// Anywhere makes a pane's key work while another pane has the focus.
	Anywhere bool
}

// KeyList gives the keys one by one.
func (b Binding[E]) KeyList() []string { return strings.Fields(b.Keys) }

var keyNames = strings.NewReplacer(
	"backspace", "Backspace", "right", "→", "left", "←", "pgdown", "PgDn", "pgup", "PgUp", "down", "↓", "up", "↑", "shift+", "Shift-", "ctrl+", "Ctrl-",
	"tab", "Tab", "enter", "Enter", "esc", "Esc", "space", "Space", "home", "Home", "end", "End")

// Names gives the keys as they are printed on a keyboard.
func (b Binding[E]) Names() string { return keyNames.Replace(b.Keys) }

// KeyHints is the footer. It keeps the last three hints whatever else must go.
func KeyHints[E any](t *Theme, bindings []Binding[E], width int) string {
	const kept = 3
	var hints []string
	for _, b := range bindings {
		if key, word, ok := strings.Cut(b.Hint, " "); ok {
			hints = append(hints, t.Paint(Accent, key)+" "+t.Paint(Muted, word))
		}
	}
	tail := strings.Join(hints[len(hints)-kept:], "  ")
	room := width - Width(tail) - 3
	hints = slices.DeleteFunc(hints[:len(hints)-kept], func(hint string) bool { return Width(hint) > room })
	return " " + strings.Join(append(Flow(hints, room, 1), tail), "  ")
}

// InGroup puts bindings into a group of the help.
func InGroup[E any](group string, bindings []Binding[E]) []Binding[E] {
	for i := range bindings {
		bindings[i].Group = group
	}
	return bindings
}
