// Package panes has a file for each pane, and the table that lists them.
package panes

import (
	"sinrdbg/internal/sim/engine"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/grid"
	"sinrdbg/tui/internal/ui"
)

// Kind is a row of the table of panes.
type Kind struct {
	Name, Short, Key string
	Region           ui.RegionName
	Create           func() env.Pane
	// Needs, if set, says whether a run has anything for the pane.
	Needs func(*engine.Run) bool
}

// Kinds is in the order in which Tab visits the panes.
func Kinds() []Kind {
	return []Kind{
		{Name: "Grid", Short: "Grid", Key: env.GridKey, Region: ui.TopLeft, Create: grid.New},
		{Name: "Listing", Short: "List", Key: "2", Region: ui.TopRight, Create: newList[listingPane]},
		{Name: "Claims", Short: "Claims", Key: "3", Region: ui.TopRight, Create: newList[claimsPane]},
		{Name: "Slots", Short: "Slots", Key: "4", Region: ui.TopRight, Create: newList[slotsPane], Needs: hasSlots},
		{Name: "Nodes", Short: "Nodes", Key: env.NodesKey, Region: ui.TopRight, Create: newList[nodesPane]},
		{Name: "Family", Short: "Fam", Key: "6", Region: ui.TopRight, Create: newList[familyPane], Needs: hasFamily},
		{Name: "Node", Short: "Node", Key: env.InspectorKey, Region: ui.MiddleRight, Create: newList[inspectorPane]},
		{Name: "Inbox", Short: "Inbox", Key: "8", Region: ui.BottomRight, Create: newList[inboxPane]},
		{Name: "Events", Short: "Log", Key: "9", Region: ui.BottomLeft, Create: newList[eventsPane]},
		{Name: "Breakpoints", Short: "Break", Key: "0", Region: ui.BottomLeft, Create: newList[breakpointsPane]},
		{Name: "Sequence", Short: "Seq", Key: "i", Region: ui.BottomLeft, Create: newSequencePane},
		{Name: "Messages", Short: "Msgs", Key: "m", Region: ui.BottomLeft, Create: newList[messagesPane], Needs: hasBroadcast},
	}
}
