// Package ui is the part of the screen that knows nothing of radio: theme, text, layout, rows, menus, the prompt and key bindings.
package ui

import (
	"fmt"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/words"
)

// Context is what the parts of a screen share. They act by queueing commands, and never wait for one.
type Context struct {
	Theme *Theme
	ASCII bool

	Queue Queue
	// Requests are for the terminal.
	Requests []tea.Cmd
	Status   Status
	// Dialog, if set, covers the panes and takes the keys.
	Dialog Dialog
	// Beside finds room for a dialog of some width beside the main pane.
	Beside func(width int) Place
	// FocusOn brings the pane with a key to the front.
	FocusOn func(key string)
	// Ask opens the prompt with the start of a command.
	Ask func(start string)
	// Working is set while a command runs, whose result the screen does not show yet.
	Working bool
	// Zoomed is set while one pane has the whole screen.
	Zoomed bool
}

// Status is the line above the footer. It may grow upwards over the panes.
type Status struct {
	Text string
	Ink  Ink
	// OfMove marks the reason why a move stopped, which the narration follows.
	OfMove bool
}

// Run queues a command.
func (c *Context) Run(line string) { c.Queue.add(line) }

// Runf queues a formatted command.
func (c *Context) Runf(format string, args ...any) { c.Run(fmt.Sprintf(format, args...)) }

// Tell sends a request to the terminal.
func (c *Context) Tell(request tea.Cmd) { c.Requests = append(c.Requests, request) }

// Say sets the status.
func (c *Context) Say(shade Ink, text string) { c.Status = Status{Text: words.Plain(text), Ink: shade} }
