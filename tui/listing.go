package tui

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

// shown is the one being browsed, or else the selected node's.
func (p *listingPane) shown(e *env) *sim.Listing {
	switch listings := e.view.Run().Listings.All; {
	case p.browsed != nil:
		return p.browsed
	case e.view.Line != nil:
		return e.view.Line.Listing
	case len(listings) > 0:
		return listings[0]
	}
	return &sim.Listing{Name: "no listing"}
}

func breakpointOn(e *env, line *sim.Line) int {
	return slices.IndexFunc(e.view.Breakpoints, func(b debug.BreakpointView) bool { return protocol.SameLine(b.Line, line) })
}

// listingPane shows an algorithm, with the selected node's line.
type listingPane struct {
	list
	// browsed is the listing to show in place of the running one.
	browsed *sim.Listing
}

func newListingPane() pane {
	p := new(listingPane)
	p.source = p
	return p
}

func (p *listingPane) moved() {
	p.list.moved()
	p.browsed = nil
}

func (p *listingPane) keys() []binding {
	return []binding{{group: paneKeys, keys: "A", hint: "A algorithm", help: "Listing: show the next algorithm", act: does(p.browse)}}
}

func (p *listingPane) browse(e *env) {
	all, shown := e.view.Run().Listings.All, p.shown(e)
	if len(all) > 0 {
		i := slices.IndexFunc(all, func(l *sim.Listing) bool { return protocol.SameListing(l, shown) })
		p.browsed = all[(i+1)%len(all)]
		p.manual = false
	}
}

func (p *listingPane) sheet(e *env, area rect) sheet {
	t, listing := e.theme, p.shown(e)
	return sheet{
		remark: "Enter breaks on a line",
		head:   []string{spread(" "+t.paint(strong, fmt.Sprintf("%d %s", listing.Number, listing.Name)), t.paint(muted, fmt.Sprint("node ", e.selected(), " ")), area.w)},
		count:  len(listing.Lines), anchor: max(slices.IndexFunc(listing.Lines, func(l *sim.Line) bool { return protocol.SameLine(l, e.view.Line) }), 0), empty: "This protocol has no listing.",
		row: func(i int) []string {
			line, gutter, pointer, shade := listing.Lines[i], " ", " ", plain
			if breakpointOn(e, line) >= 0 {
				gutter = t.paint(bad, "●")
			}
			if protocol.SameLine(line, e.view.Line) {
				pointer, shade = t.paint(good, "▶"), good
			}
			text := strings.TrimLeft(line.Text, " ")
			lead := gutter + pointer + t.paint(muted, fmt.Sprintf("%2d ", line.Number)) + spaces((len(line.Text)-len(text))/2)
			lines := t.hang(lead, shade, text, area.w)
			if line.Note != "" {
				lines = append(lines, t.hang(spaces(widthOf(lead))+t.paint(changed, "⚑ "), changed, line.Note, area.w)...)
			}
			return lines
		},
		enter: func(i int) {
			if b := breakpointOn(e, listing.Lines[i]); b >= 0 {
				e.run(fmt.Sprint("delete ", e.view.Breakpoints[b].ID))
			} else {
				e.run("break line " + protocol.LineName(listing.Lines[i]))
			}
		},
	}
}
