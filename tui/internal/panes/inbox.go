package panes

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// inboxPane lists the selected node's messages in order of time.
// Lost messages get a cross and the outside ink, since only the debugger knows of them.
type inboxPane struct{ list }

func (p *inboxPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	label := e.Selected()
	content := ui.Sheet{Title: fmt.Sprint("Inbox of ", label), Empty: "Nothing has reached this node yet."}
	if e.Details == nil || e.Details.Node != e.View.Selected {
		content.Empty = "Looking…"
		return content
	}
	entries := slices.Concat(e.Details.Inbox.Heard, e.Details.Inbox.Lost)
	entries = slices.DeleteFunc(entries, func(entry debug.InboxEntry) bool { return entry.Round > e.View.Round() })
	if len(entries) == 0 {
		return content
	}
	slices.SortStableFunc(entries, func(a, b debug.InboxEntry) int { return int(a.Round - b.Round) })
	roundWidth := len(words.Int(entries[len(entries)-1].Round))
	fromWidth := 0
	for _, entry := range entries {
		fromWidth = max(fromWidth, len(fmt.Sprint(entry.Message.From)))
	}
	content.Count = len(entries)
	content.Anchor = len(entries) - 1
	content.Hint = "Enter: why"
	if slices.ContainsFunc(entries, func(entry debug.InboxEntry) bool { return entry.Loss != "" }) {
		content.Remark = "✗ lost"
	}
	content.Text = func(i int) string {
		entry := entries[i]
		return fmt.Sprintf("from %d %v %s", entry.Message.From, entry.Message, entry.Remark())
	}
	content.Row = func(i int) []string { return inboxRow(e, entries[i], roundWidth, fromWidth, area) }
	content.Enter = func(i int) {
		e.Runf("goto %d", entries[i].Round)
		e.Runf("why heard %d %d", entries[i].Message.From, label)
	}
	return content
}

// inboxRow puts the message beside its SINR if both fit, and otherwise below it.
func inboxRow(e *env.Env, entry debug.InboxEntry, roundWidth, fromWidth int, area ui.Rect) []string {
	t := e.Theme
	mark := " "
	shade := ui.Plain
	text := strconv.Quote(words.Line(entry.Message.String()))
	physics := ""
	if entry.SINR > 0 {
		physics = "SINR " + entry.Ratio()
	}
	switch {
	case entry.Loss != "":
		mark = t.Paint(ui.Bad, "✗")
		shade = ui.Outside
		text += " was " + entry.Loss
	case entry.Remark() != "":
		shade = ui.Muted
		text = text + " (" + entry.Remark() + ")"
	case entry.Round == e.View.Round():
		shade = ui.Accent
	}
	if entry.Copies > 1 {
		physics += fmt.Sprint(" ×", entry.Copies)
	}
	when := ui.AlignRight(words.Int(entry.Round), roundWidth)
	// A short number could be taken for a label.
	if roundWidth < len("1,000") {
		when = "round " + when
	}
	if entry.Slot > 0 && area.W >= 50 {
		when += fmt.Sprint(" slot ", entry.Slot)
	}
	lead := mark + t.Paint(ui.Muted, when+" from ") + ui.Fit(fmt.Sprint(entry.Message.From, ":"), fromWidth+2)
	if ui.Width(lead+text+physics)+2 <= area.W {
		return []string{lead + t.Paint(shade, text) + ui.AlignRight(t.Paint(ui.Outside, physics), area.W-ui.Width(lead+text)-1)}
	}
	if ui.Width(lead+physics) >= area.W {
		physics = strings.TrimPrefix(physics, "SINR ")
	}
	first := lead + ui.AlignRight(t.Paint(ui.Outside, physics), area.W-ui.Width(lead)-1)
	return append([]string{first}, t.Hang("   ", shade, text, area.W)...)
}
