package ui

import (
	"regexp"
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
	// Rank says which hints a narrow footer keeps.
	Rank Rank
	Help string
	// Act is nil for a key that the root model deals with, and which is listed only for the help.
	Act func(e E, direction int)
	// Anywhere makes a pane's key work while another pane has the focus.
	Anywhere bool
}

// Rank orders hints by how much they are needed.
type Rank int

// The ranks.
const (
	Spare Rank = iota - 1
	Usual
	Useful
	Vital
)

// KeyList gives the keys one by one.
func (b Binding[E]) KeyList() []string { return strings.Fields(b.Keys) }

var keyNames = strings.NewReplacer(
	"backspace", "Backspace", "right", "→", "left", "←", "pgdown", "PgDn", "pgup", "PgUp", "down", "↓", "up", "↑", "shift+", "Shift-", "ctrl+", "Ctrl-",
	"tab", "Tab", "enter", "Enter", "esc", "Esc", "space", "Space", "home", "Home", "end", "End")

// Names gives the keys as they are printed on a keyboard.
func (b Binding[E]) Names() string { return keyNames.Replace(b.Keys) }

// In ASCII an arrow's stand-in would be another key, such as > or v, so arrow keys are named in words.
var (
	arrowNames = strings.NewReplacer("←→", "Left/Right", "↑↓", "Up/Down", "↓↑", "Down/Up", "←", "Left", "→", "Right", "↑", "Up", "↓", "Down")
	// arrowKeys passes over the → of a change, as in "asleep → waiting", and an arrow before a count of rows.
	arrowKeys = regexp.MustCompile(`←→|↑↓|↓↑|←|[↑↓](\D|$)|(^|[.,;:·] |\(|\b(?i:press|with|use|and|or|then) )→|→([.,;)]|$)`)
)

// KeyNames gives a list of keys as this screen can show it.
func (c *Context) KeyNames(keys string) string {
	if !c.ASCII {
		return keys
	}
	return arrowNames.Replace(keys)
}

// SpellKeys does likewise for the keys that a sentence names.
func (c *Context) SpellKeys(text string) string {
	return arrowKeys.ReplaceAllStringFunc(text, c.KeyNames)
}

// KeyHints is the footer. It has the hints in their order, without those of the lowest ranks if they do not all fit.
func KeyHints[E any](t *Theme, bindings []Binding[E], width int) string {
	const gap = "  "
	hints, room := make([]string, len(bindings)), width-1+len(gap)
	for rank := Vital; rank >= Spare; rank-- {
		for i, b := range bindings {
			if key, word, ok := strings.Cut(b.Hint, " "); ok && b.Rank == rank && Width(b.Hint+gap) <= room {
				hints[i] = t.Paint(Accent, key) + " " + t.Paint(Muted, word)
				room -= Width(b.Hint + gap)
			}
		}
	}
	return " " + strings.Join(slices.DeleteFunc(hints, func(hint string) bool { return hint == "" }), gap)
}

// InGroup puts bindings into a group of the help.
func InGroup[E any](group string, bindings []Binding[E]) []Binding[E] {
	for i := range bindings {
		bindings[i].Group = group
	}
	return bindings
}
