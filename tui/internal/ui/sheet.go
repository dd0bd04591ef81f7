package ui

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Sheet is a pane's content for one frame. Rows are made only when they are in sight.
type Sheet struct {
	Title  string
	Remark string
	// Hint names the pane's keys, and shows only while it has the focus.
	Hint  string
	Head  []string
	Foot  []string
	Count int
	Row   func(i int) []string
	// Anchor is the row to keep in sight until the user moves the pane's cursor.
	Anchor int
	// Enter is what Enter does on a row. If picks is set, moving to the row does it too.
	Enter func(i int)
	Picks bool
	Empty string
	// Text, if set, is all that a filter can find in a row, whether or not it is in sight.
	Text func(i int) string
}

func (s Sheet) textOf(i int) string {
	if s.Text != nil {
		return s.Text(i)
	}
	return ansi.Strip(strings.Join(s.Row(i), " "))
}
