package grid

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/tui/internal/ui"
)

// legendGroup orders the legend. Where room is short, the last are left out first.
type legendGroup uint8

const (
	countEntry legendGroup = iota
	nodeEntry
	markEntry
	lineEntry
	highlightEntry
	backgroundEntry
)

type legendEntry struct {
	group           legendGroup
	sample, meaning string
	ink             ui.Ink
}

// explain adds to the legend. Whatever draws a symbol calls it, so the legend has all that is in sight and no more.
func (g *painter) explain(group legendGroup, sample string, shade ui.Ink, meaning string) {
	if !slices.ContainsFunc(g.entries, func(e legendEntry) bool { return e.meaning == meaning && e.group == group }) {
		g.entries = append(g.entries, legendEntry{group: group, sample: sample, ink: shade, meaning: meaning})
	}
}

// legend has at most so many lines. If those are too few, it counts the entries that it leaves out, and says how to see them.
func (g *painter) legend(most int, showsAll string) []string {
	slices.SortStableFunc(g.entries, func(a, b legendEntry) int { return cmp.Compare(a.group, b.group) })
	lines := g.pack(g.entries)
	for kept := len(g.entries) - 1; len(lines) > most && kept >= 0; kept-- {
		rest := legendEntry{sample: fmt.Sprintf("+%d:", len(g.entries)-kept), ink: ui.Plain, meaning: showsAll}
		lines = g.pack(g.entries[:kept])
		lines = g.withEntry(lines, rest, max(len(lines)-1, 0))
	}
	return lines
}

// pack puts entries into as few lines as it can, by giving each the first line with room.
func (g *painter) pack(entries []legendEntry) (lines []string) {
	for _, entry := range entries {
		lines = g.withEntry(lines, entry, 0)
	}
	return lines
}

// withEntry adds an entry to the first line with room, from one on.
func (g *painter) withEntry(lines []string, entry legendEntry, from int) []string {
	item := g.Theme.Paint(entry.ink, entry.sample) + " " + g.Theme.Paint(ui.Muted, entry.meaning)
	for i := from; i < len(lines); i++ {
		if ui.Width(lines[i])+2+ui.Width(item) <= g.W {
			lines[i] += "  " + item
			return lines
		}
	}
	return append(lines, ui.Clip(item, g.W))
}
