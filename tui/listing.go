package tui

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

// shownListing is the one being browsed, or else the selected node's.
func (m *model) shownListing() *sim.Listing {
	switch listings := m.view.Run().Listings.All; {
	case m.browsed != nil:
		return m.browsed
	case m.view.Line != nil:
		return m.view.Line.Listing
	case len(listings) > 0:
		return listings[0]
	}
	return &sim.Listing{Name: "no listing"}
}

func (m *model) browse() {
	if listings := m.view.Run().Listings.All; len(listings) > 0 {
		m.browsed, m.panes[listingPane].roaming = listings[(slices.IndexFunc(listings, func(l *sim.Listing) bool { return protocol.SameListing(l, m.shownListing()) })+1)%len(listings)], false
	}
}

func (m *model) breakpointOn(line *sim.Line) int {
	return slices.IndexFunc(m.view.Breakpoints, func(b debug.BreakpointView) bool { return protocol.SameLine(b.Line, line) })
}

func (m *model) listing(width int) sheet {
	t, listing := m.theme, m.shownListing()
	return sheet{
		remark: "Enter breaks on a line",
		head:   []string{spread(" "+t.paint(strong, fmt.Sprintf("%d %s", listing.Number, listing.Name)), t.paint(muted, fmt.Sprint("node ", m.label(m.view.Selected), " ")), width)},
		count:  len(listing.Lines), anchor: max(slices.IndexFunc(listing.Lines, func(l *sim.Line) bool { return protocol.SameLine(l, m.view.Line) }), 0), empty: "This protocol has no listing.",
		row: func(i int) []string {
			line, gutter, pointer, shade := listing.Lines[i], " ", " ", plain
			if m.breakpointOn(line) >= 0 {
				gutter = t.paint(bad, "●")
			}
			if protocol.SameLine(line, m.view.Line) {
				pointer, shade = t.paint(good, "▶"), good
			}
			text := strings.TrimLeft(line.Text, " ")
			lead := gutter + pointer + t.paint(muted, fmt.Sprintf("%2d ", line.Number)) + spaces((len(line.Text)-len(text))/2)
			lines := t.hang(lead, shade, text, width)
			if line.Note != "" {
				lines = append(lines, t.hang(spaces(widthOf(lead))+t.paint(changed, "⚑ "), changed, line.Note, width)...)
			}
			return lines
		},
		enter: func(i int) {
			if b := m.breakpointOn(listing.Lines[i]); b >= 0 {
				m.run(fmt.Sprint("delete ", m.view.Breakpoints[b].ID))
			} else {
				m.run("break line " + protocol.LineName(listing.Lines[i]))
			}
		},
	}
}
