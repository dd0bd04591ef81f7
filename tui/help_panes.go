package tui

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/tui/internal/env"
)

// paneHelp says what the pane with each key shows, and then what its glyphs and the keys that all panes share mean there.
var paneHelp = map[string][]helpEntry{
	env.GridKey: {
		{text: "The network on the pivotal grid, in the slot in view."},
		{name: "◆", text: "a token, with its owner if that is another node"},
		{name: "(★7) ▸ ✗", text: "transmits, receives, loses to a collision"},
		{name: "² ! *", text: "nodes in one cell, an offender, in the worksheet"},
		{name: "underlined", text: "a label whose node has just changed"},
		{name: "↓ ↑", text: "select a node; the dotted circle is its range"},
	},
	"2": {
		{text: "The algorithm that is running."},
		{name: "▶ ●", text: "the selected node's line; a breakpoint"},
		{name: "¶ ⚑", text: "with v, the paper's numbers; a repaired line"},
		{name: "Enter", text: "break on the line"},
	},
	"3": {
		{text: "The paper's statements and yours, as checked up to this round."},
		{name: "✓ ✗", text: "holds in every case so far; violated"},
		{name: "· ?", text: "not judged yet; its premise is not met"},
		{name: "- †", text: "not checked on this run; its proof has a gap"},
		{name: "Enter", text: "open its worksheet"},
	},
	"4": {
		{text: "What each slot is doing, and how its nodes stand. A run without slots lists its procedures."},
		{name: "!", text: "the largest connected set exceeds the guess"},
		{name: "↓ ↑", text: "pin a slot, if there are any; a unpins it"},
	},
	"$": {
		{text: "Each token's owner, holder, next hop and box."},
		{name: "↓ ↑", text: "choose a token, to see its trail on the grid"},
	},
	env.NodesKey: {
		{text: "Every node, with its main variables."},
		{name: "↓ ↑", text: "select a node"},
	},
	"6": {{text: "The selective family: at which positions of an execution each node may transmit."}},
	env.InspectorKey: {
		{text: "The selected node's variables. Italics mark what only the debugger knows."},
		{name: "Enter", text: "explain the variable"},
	},
	"8": {
		{text: "What the selected node has received. Italics mark what only the debugger knows."},
		{name: "✗", text: "a message that it lost"},
		{name: "Enter", text: "look into the message"},
	},
	"9": {
		{text: "The nearest known events before and after this round."},
		{name: "Enter", text: "go to the event"},
	},
	"0": {
		{text: "Your breakpoints, with their hits. b adds one."},
		{name: "Enter", text: "turn it on or off"},
	},
	"i": {
		{text: "Who sends what to whom around this round. Time runs downwards."},
		{name: "● ✗ ○", text: "sends, loses, changes; an arrow ends at a node that hears"},
		{name: "Enter", text: "go to the round"},
	},
	"m": {
		{text: "Who holds which message of the broadcast."},
		{name: "Enter", text: "show its spread on the grid"},
	},
	sheetKey: {
		{text: "All that you need to check one claim by hand. It follows you as you step."},
		{name: "↓ ↑", text: "choose a row; Enter goes to its round or node"},
	},
}

var aroundThePanes = []helpEntry{
	{name: "timeline", text: "Bars are events, ▲ a waking, ★ an election, ─ silence or repetition, ┄ not run yet, ┃ the cursor, ⚑ a mark and ✗ a violation."},
	{name: "mouse", text: "It selects nodes, rows and tabs, drags the grid, and jumps on the timeline. The wheel zooms and scrolls."},
	{name: "italics", text: "What only the debugger knows, and no node does."},
	{name: "⠪ ▲", text: "On a crowded map, a dot for each node; and one that is awake or informed, with a neighbour that is not."},
}

// describePane adds the protocol's roles to the grid's glyphs.
func (m *model) describePane(t *tab) []helpEntry {
	if t.Key == env.GridKey && m.panes.editing() {
		return []helpEntry{{text: "You are editing the network. A key acts on the node under the pointer, or else on the selected one."}}
	}
	entries := slices.Clone(paneHelp[t.Key])
	for i := range entries {
		entries[i].name = m.KeyNames(entries[i].name)
	}
	if t.Key != env.GridKey {
		return entries
	}
	var roles []string
	for _, role := range slices.Backward(m.Env.View.Scene.Roles) {
		roles = append(roles, fmt.Sprintf("%c %s", role.Glyph, role.Name))
	}
	return slices.Insert(entries, 1, helpEntry{name: "nodes", text: strings.Join(roles, " "), items: roles})
}
