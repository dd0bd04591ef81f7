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
	Name, Key string
	// Alias is another name that the command pane takes.
	Alias  string
	Region ui.RegionName
	Create func() env.Pane
	// Needs, if set, says whether a run has anything for the pane.
	Needs func(*engine.Run) bool
}

// Kinds is in the order in which Tab visits the panes. Two may share a key if no run has both.
func Kinds() []Kind {
	return []Kind{
		{Name: "Grid", Key: env.GridKey, Region: ui.TopLeft, Create: grid.New},
		{Name: "Listing", Key: "2", Region: ui.BottomLeft, Create: newList[listingPane]},
		{Name: "Proof", Alias: "Claims", Key: "3", Region: ui.BottomLeft, Create: newList[claimsPane]},
		{Name: "Slots", Key: "4", Region: ui.TopRight, Create: newList[slotsPane], Needs: HasSlots},
		{Name: "Procedures", Key: "4", Region: ui.TopRight, Create: newList[slotsPane], Needs: hasNoSlots},
		{Name: "Tokens", Key: "$", Region: ui.MiddleNarrow, Create: newList[tokensPane], Needs: hasTokens},
		{Name: "Node", Key: env.InspectorKey, Region: ui.MiddleWide, Create: newList[inspectorPane]},
		{Name: "Inbox", Key: "8", Region: ui.BottomRight, Create: newList[inboxPane]},
		{Name: "Nodes", Key: env.NodesKey, Region: ui.BottomRight, Create: newList[nodesPane]},
		{Name: "Family", Key: "6", Region: ui.BottomRight, Create: newList[familyPane], Needs: hasFamily},
		{Name: "Events", Key: "9", Region: ui.BottomLeft, Create: newList[eventsPane]},
		{Name: "Breakpoints", Key: "0", Region: ui.BottomLeft, Create: newList[breakpointsPane]},
		{Name: "Sequence", Key: "i", Region: ui.BottomRight, Create: newSequencePane},
		{Name: "Messages", Key: "m", Region: ui.BottomRight, Create: newList[messagesPane], Needs: hasBroadcast},
	}
}

// Room is the most that a run's tables need at any round, so that no frame moves with a step.
func Room(run *engine.Run) ui.Needs {
	// The Node pane adds when the node woke, what it is given, its neighbours and its position.
	const ownVariables = 4
	needed, all := statusRowsNeeded(run)
	needs := ui.Needs{TopRows: 1 + needed, AllTopRows: 1 + all, MiddleRows: len(run.Fields) + ownVariables}
	if hasTokens(run) {
		needs.NarrowWidth = tokensWidth(run)
		needs.MiddleRows = max(needs.MiddleRows, 1+run.Net.Len())
	}
	return needs
}
