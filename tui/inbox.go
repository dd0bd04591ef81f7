package tui

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/words"
)

// inboxPane lists the selected node's messages in order of time.
// Those that were lost are crossed and in the debugger's ink, since the node knows nothing of them.
type inboxPane struct{ list }

func newInboxPane() pane {
	p := new(inboxPane)
	p.source = p
	return p
}

func (p *inboxPane) sheet(e *env, area rect) sheet {
	t, label := e.theme, e.selected()
	content := sheet{title: fmt.Sprint("Inbox of ", label), empty: "Nothing has reached this node yet."}
	if e.details == nil || e.details.Node != e.view.Selected {
		content.empty = "Looking…"
		return content
	}
	entries := slices.DeleteFunc(slices.Concat(e.details.Inbox.Heard, e.details.Inbox.Lost), func(l debug.InboxEntry) bool { return l.Round > e.view.Round() })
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
		case l.Round == e.view.Round():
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
		if widthOf(lead+text+physics)+2 <= area.w {
			return []string{lead + t.paint(shade, text) + alignRight(t.paint(outside, physics), area.w-widthOf(lead+text)-1)}
		}
		if widthOf(lead+physics) >= area.w {
			physics = strings.TrimPrefix(physics, "SINR ")
		}
		return append([]string{lead + alignRight(t.paint(outside, physics), area.w-widthOf(lead)-1)}, t.hang("   ", shade, text, area.w)...)
	}
	content.enter = func(i int) {
		e.run(fmt.Sprint("goto ", entries[i].Round))
		e.run(fmt.Sprint("why heard ", entries[i].Message.From, " ", label))
	}
	return content
}
