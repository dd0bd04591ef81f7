package tui

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

// shown is the listing that the user chose with A, or else the one that the selected node is running.
func (p *listingPane) shown(e *env) *sim.Listing {
	listings := e.view.Run().Listings.All
	// After a flip the run has its own copy of the listing.
	browsed := slices.IndexFunc(listings, func(l *sim.Listing) bool { return p.browsed != nil && protocol.SameListing(l, p.browsed) })
	switch {
	case browsed >= 0:
		return listings[browsed]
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
	help := "Listing: show the next algorithm"
	return inGroup(paneKeys, []binding{
		{keys: "A", hint: "A algorithm", help: help, act: does(p.browse)},
		{keys: "F", help: "Listing: run a ⚑ line as printed, or repaired again; diff then compares", act: does(p.flip)},
	})
}

// flip acts on the chosen line, or on the listing's only line that has another form, or else asks which.
func (p *listingPane) flip(e *env) {
	var names []string
	for i, line := range p.shown(e).Lines {
		name := e.view.Run().VariantAt[protocol.LineName(line)]
		if name != "" && p.filter.text == "" && i == p.cursor {
			names = []string{name}
			break
		}
		if name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	switch len(names) {
	case 0:
		e.say(muted, "this algorithm has no line with another form; A shows the next")
	case 1:
		e.run("flip " + names[0])
	default:
		e.dialog = flipMenu(e, names)
	}
}

// flipMenu offers the lines that have another form. It starts on one that runs as printed, if there is one.
func flipMenu(e *env, names []string) *menu {
	m := &menu{title: "Flip which line?", remark: "Enter flips it"}
	for i, name := range names {
		help := "is repaired; run it as printed"
		if slices.Contains(e.view.Run().AsPrinted, name) {
			help, m.cursor = "runs as printed; repair it", i
		}
		m.options = append(m.options, option{name: name, help: help, choose: runs("flip " + name)})
	}
	return m
}

func (p *listingPane) browse(e *env) {
	all := e.view.Run().Listings.All
	shown := p.shown(e)
	if len(all) > 0 {
		i := slices.IndexFunc(all, func(l *sim.Listing) bool { return protocol.SameListing(l, shown) })
		p.browsed = all[(i+1)%len(all)]
		p.manual = false
	}
}

func (p *listingPane) sheet(e *env, area rect) sheet {
	t := e.theme
	listing := p.shown(e)
	name := t.paint(strong, fmt.Sprintf("%d %s", listing.Number, listing.Name))
	node := t.paint(muted, fmt.Sprint("node ", e.selected(), " "))
	remark := "Enter breaks on a line"
	if e.view.Run().Listings.LastPaperLine(listing) > 0 {
		remark = "¶ paper · Enter breaks"
	}
	if slices.ContainsFunc(listing.Lines, func(l *sim.Line) bool { return e.view.Run().VariantAt[protocol.LineName(l)] != "" }) {
		remark += " · F flips ⚑"
	}
	return sheet{
		remark: remark,
		head:   []string{spread(" "+name, node, area.w)},
		count:  len(listing.Lines),
		anchor: max(slices.IndexFunc(listing.Lines, func(l *sim.Line) bool { return protocol.SameLine(l, e.view.Line) }), 0),
		empty:  "This protocol has no listing.",
		row:    func(i int) []string { return listingRow(e, listing.Lines[i], area) },
		enter: func(i int) {
			if b := breakpointOn(e, listing.Lines[i]); b >= 0 {
				e.runf("delete %d", e.view.Breakpoints[b].ID)
			} else {
				e.runf("break line %s", protocol.LineName(listing.Lines[i]))
			}
		},
	}
}

func listingRow(e *env, line *sim.Line, area rect) []string {
	t := e.theme
	gutter := " "
	pointer := " "
	shade := plain
	if breakpointOn(e, line) >= 0 {
		gutter = t.paint(bad, "●")
	}
	if protocol.SameLine(line, e.view.Line) {
		pointer = t.paint(good, "▶")
		shade = good
	}
	text := strings.TrimLeft(line.Text, " ")
	lead := gutter + pointer + t.paint(muted, fmt.Sprintf("%2d ", line.Number)) + spaces((len(line.Text)-len(text))/2)
	lines := t.hang(lead, shade, text, area.w)
	lines = withPaperLines(e, lines, line, area)
	if line.Note != "" {
		lines = append(lines, t.hang(spaces(widthOf(lead))+t.paint(changed, "⚑ "), changed, line.Note, area.w)...)
	}
	return lines
}

// withPaperLines puts the paper's line numbers at the right of a row's last line, or under it. A column would leave no room for the text.
func withPaperLines(e *env, lines []string, line *sim.Line, area rect) []string {
	ranges := protocol.Ranges(e.view.Run().Listings.PaperLines(line))
	if ranges == "" {
		return lines
	}
	numbers := e.theme.paint(muted, "¶"+ranges)
	last := len(lines) - 1
	room := area.w - widthOf(lines[last])
	if room <= widthOf(numbers) {
		return append(lines, alignRight(numbers, area.w))
	}
	lines[last] += alignRight(numbers, room)
	return lines
}
