package tui

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/words"
)

// inbox lists entries in order of time. Those that were lost are crossed and in the debugger's ink, since the node knows nothing of them.
func (m *model) inbox(width int) sheet {
	t, label := m.theme, m.label(m.view.Selected)
	content := sheet{title: fmt.Sprint("Inbox of ", label), empty: "Nothing has reached this node yet."}
	if m.details == nil || m.details.Node != m.view.Selected {
		content.empty = "Looking…"
		return content
	}
	entries := slices.DeleteFunc(slices.Concat(m.details.Inbox.Heard, m.details.Inbox.Lost), func(l debug.InboxEntry) bool { return l.Round > m.view.Round() })
	if len(entries) == 0 {
		return content
	}
	slices.SortStableFunc(entries, func(a, b debug.InboxEntry) int { return int(a.Round - b.Round) })
	roundWidth, fromWidth := len(words.Int(entries[len(entries)-1].Round)), 0
	for _, l := range entries {
		fromWidth = max(fromWidth, len(fmt.Sprint(l.Message.From)))
	}
	content.count, content.anchor, content.remark = len(entries), len(entries)-1, "✗ lost · Enter: why"
	if entries[0].Slot > 0 {
		content.remark = "s slot · " + content.remark
	}
	content.row = func(i int) []string {
		l, mark, shade := entries[i], " ", plain
		text, physics := words.Line(l.Message.String()), "SINR "+l.Ratio()
		switch {
		case l.Loss != "":
			mark, shade, text = t.paint(bad, "✗"), outside, l.Loss+": "+text
		case l.Remark() != "":
			shade, text = muted, text+" ("+l.Remark()+")"
		case l.Round == m.view.Round():
			shade = changed
		}
		if l.Copies > 1 {
			physics += fmt.Sprint(" ×", l.Copies)
		}
		when := alignRight(words.Int(l.Round), roundWidth)
		if l.Slot > 0 {
			when += fmt.Sprint(" s", l.Slot)
		}
		lead := mark + t.paint(muted, when+" from ") + fit(fmt.Sprint(l.Message.From, ":"), fromWidth+2)
		if widthOf(lead+text+physics)+2 <= width {
			return []string{lead + t.paint(shade, text) + alignRight(t.paint(outside, physics), width-widthOf(lead+text)-1)}
		}
		if widthOf(lead+physics) >= width {
			physics = strings.TrimPrefix(physics, "SINR ")
		}
		return append([]string{lead + alignRight(t.paint(outside, physics), width-widthOf(lead)-1)}, t.hang("   ", shade, text, width)...)
	}
	content.enter = func(i int) {
		m.run(fmt.Sprint("goto ", entries[i].Round))
		m.run(fmt.Sprint("why heard ", entries[i].Message.From, " ", label))
	}
	return content
}
