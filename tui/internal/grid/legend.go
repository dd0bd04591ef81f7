package grid

import (
	"cmp"
	"slices"

	"sinrdbg/tui/internal/ui"
)

// legendGroup orders the legend by what matters most: what is wrong, what was asked for, what happens in this round, and then the rest.
type legendGroup uint8

const (
	faultEntry legendGroup = iota
	countEntry
	askedEntry
	channelEntry
	nodeEntry
	markEntry
	lineEntry
	greyLineEntry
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

// legendRows is one, unless the pane has the whole screen. It never depends on the entries, so the map holds still.
func legendRows(area ui.Rect, zoomed bool) int {
	const wholeLegend = 230 // columns
	if !zoomed {
		return 1
	}
	return max(min((wholeLegend+area.W-1)/max(area.W, 1), area.H/3), 1)
}

// legend fills its rows in order, and ends in "…" if there is more. A pane that has the whole screen adds the lesser entries.
func (g *painter) legend(rows int) []string {
	const gap, more = "  ", " …"
	slices.SortStableFunc(g.entries, func(a, b legendEntry) int { return cmp.Compare(a.group, b.group) })
	entries := slices.DeleteFunc(g.entries, func(e legendEntry) bool { return e.group >= highlightEntry && !g.Zoomed })
	lines, row := make([]string, rows), 0
	for i, entry := range entries {
		item := g.Theme.Paint(entry.ink, entry.sample) + " " + g.Theme.Paint(ui.Muted, entry.meaning)
		room := g.W
		if row == rows-1 && i < len(entries)-1 {
			room -= ui.Width(more)
		}
		switch {
		case lines[row] == "":
			lines[row] = ui.Clip(item, room)
		case ui.Width(lines[row]+gap+item) <= room:
			lines[row] += gap + item
		case row < rows-1:
			row++
			lines[row] = ui.Clip(item, g.W-ui.Width(more))
		default:
			lines[row] += g.Theme.Paint(ui.Muted, more)
			return lines
		}
	}
	return lines
}
