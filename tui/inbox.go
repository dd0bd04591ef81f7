package tui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/words"
)

// inboxPane lists the selected node's messages in order of time.
// Lost messages get a cross and the outside ink, since only the debugger knows of them.
type inboxPane struct{ list }

func newInboxPane() pane {
	p := new(inboxPane)
	p.source = p
	return p
}

func (p *inboxPane) sheet(e *env, area rect) sheet {
	label := e.selected()
	content := sheet{title: fmt.Sprint("Inbox of ", label), empty: "Nothing has reached this node yet."}
	if e.details == nil || e.details.Node != e.view.Selected {
		content.empty = "Looking…"
		return content
	}
	entries := slices.Concat(e.details.Inbox.Heard, e.details.Inbox.Lost)
	entries = slices.DeleteFunc(entries, func(entry debug.InboxEntry) bool { return entry.Round > e.view.Round() })
	if len(entries) == 0 {
		return content
	}
	slices.SortStableFunc(entries, func(a, b debug.InboxEntry) int { return int(a.Round - b.Round) })
	roundWidth := len(words.Int(entries[len(entries)-1].Round))
	fromWidth := 0
	for _, entry := range entries {
		fromWidth = max(fromWidth, len(fmt.Sprint(entry.Message.From)))
	}
	content.count = len(entries)
	content.anchor = len(entries) - 1
	content.remark = "✗ lost · Enter: why"
	content.text = func(i int) string {
		entry := entries[i]
		return fmt.Sprintf("from %d %v %s", entry.Message.From, entry.Message, entry.Remark())
	}
	content.row = func(i int) []string { return inboxRow(e, entries[i], roundWidth, fromWidth, area) }
	content.enter = func(i int) {
		e.runf("goto %d", entries[i].Round)
		e.runf("why heard %d %d", entries[i].Message.From, label)
	}
	return content
}

// inboxRow puts the message beside its SINR if both fit, and otherwise below it.
func inboxRow(e *env, entry debug.InboxEntry, roundWidth, fromWidth int, area rect) []string {
	t := e.theme
	mark := " "
	shade := plain
	text := strconv.Quote(words.Line(entry.Message.String()))
	physics := "SINR " + entry.Ratio()
	switch {
	case entry.Loss != "":
		mark = t.paint(bad, "✗")
		shade = outside
		text += " was " + entry.Loss
	case entry.Remark() != "":
		shade = muted
		text = text + " (" + entry.Remark() + ")"
	case entry.Round == e.view.Round():
		shade = changed
	}
	if entry.Copies > 1 {
		physics += fmt.Sprint(" ×", entry.Copies)
	}
	when := alignRight(words.Int(entry.Round), roundWidth)
	if entry.Slot > 0 && area.w >= 50 {
		when += fmt.Sprint(" slot ", entry.Slot)
	}
	lead := mark + t.paint(muted, when+" from ") + fit(fmt.Sprint(entry.Message.From, ":"), fromWidth+2)
	if widthOf(lead+text+physics)+2 <= area.w {
		return []string{lead + t.paint(shade, text) + alignRight(t.paint(outside, physics), area.w-widthOf(lead+text)-1)}
	}
	if widthOf(lead+physics) >= area.w {
		physics = strings.TrimPrefix(physics, "SINR ")
	}
	first := lead + alignRight(t.paint(outside, physics), area.w-widthOf(lead)-1)
	return append([]string{first}, t.hang("   ", shade, text, area.w)...)
}
