// Package env is all that a pane can reach: the latest view of the run, and a queue for commands.
package env

import (
	"fmt"
	"sort"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/sim"
	"sinrdbg/tui/internal/ui"
)

// Env is what a pane draws from and acts through. No pane
// touches the debugger: it reads the latest view, and queues commands for the worker.
type Env struct {
	ui.Context

	View *debug.View
	// Details arrive a moment after their view, and are nil until the first do.
	Details *debug.Details
	// Wants says which details to look up.
	Wants debug.DetailsRequest
	// WantsTraffic asks for the nodes' traffic to be added to them.
	WantsTraffic bool
	// Spread is the source of the message whose spread the grid shows, or 0.
	Spread sim.Label
	// Sheet is the case in the open worksheet, if any.
	Sheet *claims.Worksheet
	// OpenSheet opens the worksheet of a claim at the cursor, once the queued commands are done.
	OpenSheet func(claim string)
}

// Label is a node's label.
func (e *Env) Label(node int32) sim.Label { return e.View.Label(node) }

// Selected is the selected node's label.
func (e *Env) Selected() sim.Label { return e.View.Label(e.View.Selected) }

// NodeLabel paints a label to show whether its node is selected or has just changed.
func (e *Env) NodeLabel(node int32) string {
	shade := ui.Plain
	if node == e.View.Selected {
		shade = ui.Chosen
	} else if e.View.Scene.Marks[node]&scene.Changed != 0 {
		shade = ui.Changed
	}
	return e.Theme.Paint(shade, fmt.Sprint(e.Label(node)))
}

// Jump goes to a target's round, and selects its node.
func (e *Env) Jump(target report.Target) {
	e.Runf("goto %d", target.Round)
	if target.Node != 0 {
		e.Runf("select %d", target.Node)
	}
}

// Holds reports whether a node has the broadcast message of a source.
func (e *Env) Holds(node int32, source sim.Label) bool {
	held := e.View.Read(0, node, e.View.Run().Broadcast).List
	_, found := sort.Find(held.Len(), func(i int) int { return int(source - held.At(i)) })
	return found
}
