package tui

import "sinrdbg/internal/sim/engine"

// pane is one view of the run. It owns its state, and acts on the run by asking env to run commands.
// Area is the room inside its frame. A pane with rows gets most of this by embedding list.
type pane interface {
	draw(e *env, area rect, focused bool) picture
	// move, enter, click and wheel are the input that every pane takes. A click is relative to the area.
	move(e *env, area rect, rows int)
	enter(e *env, area rect)
	click(e *env, area rect, x, y int, focused bool)
	wheel(e *env, area rect, rows int)
	// moved says that the round or the selected node has changed.
	moved()
	// keys are the pane's own.
	keys() []binding
}

// picture is a pane's part of one frame. The title, if any, replaces the pane's name.
type picture struct {
	title, remark string
	lines         []string
}

// paneKind is a row of the table of panes.
type paneKind struct {
	name, short, key string
	region           regionName
	create           func() pane
	// needs, if set, says whether a run has anything for the pane.
	needs func(*engine.Run) bool
}

// paneKinds is in the order in which Tab visits the panes.
func paneKinds() []paneKind {
	return []paneKind{
		{name: "Grid", short: "Grid", key: gridKey, region: topLeft, create: newGridPane},
		{name: "Listing", short: "List", key: "2", region: topRight, create: newListingPane},
		{name: "Claims", short: "Claims", key: "3", region: topRight, create: newClaimsPane},
		{name: "Slots", short: "Slots", key: "4", region: topRight, create: newSlotsPane, needs: hasSlots},
		{name: "Nodes", short: "Nodes", key: nodesKey, region: topRight, create: newNodesPane},
		{name: "Family", short: "Fam", key: "6", region: topRight, create: newFamilyPane, needs: hasFamily},
		{name: "Node", short: "Node", key: inspectorKey, region: middleRight, create: newInspectorPane},
		{name: "Inbox", short: "Inbox", key: "8", region: bottomRight, create: newInboxPane},
		{name: "Events", short: "Log", key: "9", region: bottomLeft, create: newEventsPane},
		{name: "Breakpoints", short: "Break", key: "0", region: bottomLeft, create: newBreakpointsPane},
		{name: "Sequence", short: "Seq", key: "i", region: bottomLeft, create: newSequencePane},
		{name: "Messages", short: "Msgs", key: "m", region: bottomLeft, create: newMessagesPane, needs: hasBroadcast},
	}
}

const gridKey, nodesKey, inspectorKey = "1", "5", "7"
