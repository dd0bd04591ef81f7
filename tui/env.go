package tui

import (
	"fmt"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// env is what every part of the screen draws from and acts through. Nothing on the screen
// touches the debugger: it reads the latest view, and queues commands for the worker.
type env struct {
	theme *theme
	ascii bool

	view *debug.View
	// details arrive a moment after their view, and are nil until the first do.
	details *debug.Details
	// wants says which details to look up.
	wants debug.DetailsRequest
	// spread is the source of the message whose spread the grid shows, or 0.
	spread sim.Label

	queue commandQueue
	// requests are for the terminal.
	requests []tea.Cmd
	status   status
	// dialog, if set, covers the panes and takes the keys.
	dialog dialog
	// focusOn brings the pane with a key to the front.
	focusOn func(key string)
	// ask opens the prompt with the start of a command.
	ask func(start string)
	// working is set while a command runs, whose result the view does not show yet.
	working bool
	// zoomed is set while one pane has the whole screen.
	zoomed bool
}

// status is the line above the footer. It may grow upwards over the panes.
type status struct {
	text string
	ink  ink
	// ofMove marks the reason why a move stopped, which the narration follows.
	ofMove bool
}

func (e *env) run(line string) { e.queue.add(line) }

func (e *env) tell(request tea.Cmd) { e.requests = append(e.requests, request) }

func (e *env) runf(format string, args ...any) { e.run(fmt.Sprintf(format, args...)) }

func (e *env) say(shade ink, text string) { e.status = status{text: words.Plain(text), ink: shade} }

func (e *env) label(node int32) sim.Label { return e.view.Label(node) }

// selected is the selected node's label.
func (e *env) selected() sim.Label { return e.view.Label(e.view.Selected) }

// nodeLabel paints a label to show whether its node is selected or has just changed.
func (e *env) nodeLabel(node int32) string {
	shade := plain
	if node == e.view.Selected {
		shade = chosen
	} else if e.view.Scene.Marks[node]&scene.Changed != 0 {
		shade = changed
	}
	return e.theme.paint(shade, fmt.Sprint(e.label(node)))
}
