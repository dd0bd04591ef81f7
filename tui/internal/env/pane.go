package env

import (
	"sinrdbg/internal/debug"
	"sinrdbg/tui/internal/ui"
)

// Pane is one view of the run. It owns its state, and acts on the run by asking Env to run commands.
// Area is the room inside its frame.
type Pane interface {
	Draw(e *Env, area ui.Rect, focused bool) Picture
	// Move, Enter, Click and Wheel are the input that every pane takes. A click is relative to the area.
	Move(e *Env, area ui.Rect, rows int)
	Enter(e *Env, area ui.Rect)
	Click(e *Env, area ui.Rect, x, y int, focused bool)
	Wheel(e *Env, area ui.Rect, rows int)
	// Moved says that the round or the selected node has changed.
	Moved()
	// Keys are the pane's own.
	Keys() []Binding
}

// Picture is a pane's part of one frame. The title, if any, replaces the pane's name.
type Picture struct {
	Title, Remark string
	Lines         []string
}

// The keys of the panes that others bring to the front.
const (
	GridKey      = "1"
	NodesKey     = "5"
	InspectorKey = "7"
)

// Textual is a dialog or a pane that has more text than is in sight.
type Textual interface {
	PlainText(e *Env, area ui.Rect) []string
}

// Draggable is a pane that follows the mouse while its button is down.
type Draggable interface {
	// Drag and Drop are relative to the pane's area.
	Drag(e *Env, x, y int)
	Drop(e *Env)
}

// Tall is a pane under the grid that takes rows from it while in front. Their number must not depend on the round.
type Tall interface{ Rows(v *debug.View) int }

// Filterable is a pane whose rows can be filtered.
type Filterable interface{ RowFilter() *ui.Filter }

// Counting is a pane that needs the nodes' traffic to be counted while it is in front.
type Counting interface{ ShowsTraffic() }

// Charting is a pane that needs a sequence chart to be looked up while it is in front.
type Charting interface{ Charted() debug.Thread }
