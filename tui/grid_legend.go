package tui

import (
	"cmp"
	"slices"
)

// legendGroup orders the legend.
type legendGroup uint8

const (
	nodeEntry legendGroup = iota
	markEntry
	lineEntry
	backgroundEntry
)

type legendEntry struct {
	group           legendGroup
	sample, meaning string
	ink             ink
}

// explain adds to the legend. Whatever draws a symbol calls it, so the legend has all that is in sight and no more.
func (g *gridPainter) explain(group legendGroup, sample string, shade ink, meaning string) {
	if !slices.ContainsFunc(g.entries, func(e legendEntry) bool { return e.meaning == meaning && e.group == group }) {
		g.entries = append(g.entries, legendEntry{group: group, sample: sample, ink: shade, meaning: meaning})
	}
}

// legend packs the entries into as few lines as it can, by giving each the first line with room.
func (g *gridPainter) legend() (lines []string) {
	slices.SortStableFunc(g.entries, func(a, b legendEntry) int { return cmp.Compare(a.group, b.group) })
	for _, entry := range g.entries {
		item := g.theme.paint(entry.ink, entry.sample) + " " + g.theme.paint(muted, entry.meaning)
		fits := func(line string) bool { return widthOf(line)+2+widthOf(item) <= g.w }
		if i := slices.IndexFunc(lines, fits); i >= 0 {
			lines[i] += "  " + item
		} else {
			lines = append(lines, clip(item, g.w))
		}
	}
	return lines
}
