package tui

import (
	"fmt"
	"sort"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

// events is the log around the cursor. What is yet to come is muted.
func (m *model) events(width int) sheet {
	if m.details == nil || len(m.details.Log) == 0 {
		return sheet{empty: "There is no event near this round. e and E go to the next and the previous."}
	}
	t, log, now := m.theme, m.details.Log, m.view.Round()
	roundWidth := len(words.Int(log[len(log)-1].Round))
	anchor := max(sort.Search(len(log), func(i int) bool { return log[i].Round > now })-1, 0)
	return sheet{
		remark: "Enter jumps", count: len(log), anchor: anchor,
		row: func(i int) []string {
			entry, pointer, shade := log[i], " ", plain
			switch {
			case entry.Round > now:
				shade = muted
			case entry.Kind == record.ClaimViolated:
				shade = bad
			case entry.Round == now:
				shade = changed
			}
			if entry.Round == now || i == anchor && entry.Round < now {
				pointer = t.paint(changed, "▶")
			}
			lead := pointer + alignRight(words.Int(entry.Round), roundWidth) + " "
			if entry.Slot > 0 && width > 50 {
				lead += fmt.Sprintf(" slot %-2d ", entry.Slot)
			} else if entry.Slot > 0 {
				lead += fmt.Sprintf("s%d ", entry.Slot)
			}
			return t.hang(lead[:len(pointer)]+t.paint(muted, lead[len(pointer):]), shade, entry.Text, width)
		},
		enter: func(i int) {
			if m.run(fmt.Sprint("goto ", log[i].Round)); log[i].Node != 0 {
				m.run(fmt.Sprint("select ", log[i].Node))
			}
		},
	}
}
