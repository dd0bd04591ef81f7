package panes

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// shown is the listing that the user chose with A, or else the one that the selected node is running.
func (p *listingPane) shown(e *env.Env) *sim.Listing {
	listings := e.View.Run().Listings.All
	// After a flip the run has its own copy of the listing.
	browsed := slices.IndexFunc(listings, func(l *sim.Listing) bool { return p.browsed != nil && protocol.SameListing(l, p.browsed) })
	switch {
	case browsed >= 0:
		return listings[browsed]
	case e.View.Line != nil:
		return e.View.Line.Listing
	case len(listings) > 0:
		return listings[0]
	}
	return &sim.Listing{Name: "no listing"}
}

func breakpointOn(e *env.Env, line *sim.Line) int {
	return slices.IndexFunc(e.View.Breakpoints, func(b debug.BreakpointView) bool { return protocol.SameLine(b.Line, line) })
}

// variantAt names a line's other form, if it has one.
func variantAt(e *env.Env, line *sim.Line) string {
	return e.View.Run().VariantAt[protocol.LineName(line)]
}

// listingPane shows an algorithm, with the selected node's line.
type listingPane struct {
	list
	// browsed is the listing to show in place of the running one.
	browsed *sim.Listing
	// verbose shows our line numbers beside the paper's, and the notes on repaired lines.
	verbose bool
}

func (p *listingPane) Moved() {
	p.list.Moved()
	p.browsed = nil
}

func (p *listingPane) Keys() []env.Binding {
	help := "Listing: show the next algorithm"
	return ui.InGroup(env.PaneKeys, []env.Binding{
		{Keys: "A", Hint: "A algorithm", Help: help, Act: env.Does(p.browse)},
		{Keys: "v", Help: "Listing: show or hide our own line numbers, and the ⚑ notes on repaired lines", Act: env.Does(func(*env.Env) { p.verbose = !p.verbose })},
		{Keys: "F", Help: "Listing: run a ⚑ line as printed, or repaired again; diff then compares", Act: env.Does(p.flip)},
	})
}

// flip acts on the chosen line, or on the listing's only line that has another form, or else asks which.
func (p *listingPane) flip(e *env.Env) {
	var names []string
	for i, line := range p.shown(e).Lines {
		name := variantAt(e, line)
		if name != "" && i == p.chosen() {
			names = []string{name}
			break
		}
		if name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	switch len(names) {
	case 0:
		e.Say(ui.Muted, "this algorithm has no line with another form; A shows the next")
	case 1:
		e.Run("flip " + names[0])
	default:
		e.Dialog = flipMenu(e, names)
	}
}

// flipMenu offers the lines that have another form. It starts on one that runs as printed, if there is one.
func flipMenu(e *env.Env, names []string) *ui.Menu {
	m := &ui.Menu{Title: "Flip which line?", Remark: "Enter flips it"}
	for i, name := range names {
		help := "is repaired; run it as printed"
		if slices.Contains(e.View.Run().AsPrinted, name) {
			help, m.Cursor = "runs as printed; repair it", i
		}
		m.Options = append(m.Options, ui.Option{Name: name, Help: help, Choose: ui.Runs("flip " + name)})
	}
	return m
}

func (p *listingPane) browse(e *env.Env) {
	all := e.View.Run().Listings.All
	shown := p.shown(e)
	if len(all) > 0 {
		i := slices.IndexFunc(all, func(l *sim.Listing) bool { return protocol.SameListing(l, shown) })
		p.browsed = all[(i+1)%len(all)]
		p.Manual = false
	}
}

func (p *listingPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	t := e.Theme
	listing := p.shown(e)
	name := t.Paint(ui.Strong, fmt.Sprintf("Algorithm %d: %s", listing.Number, listing.Name))
	byPaper := e.View.Run().Listings.LastPaperLine(listing) > 0
	remark, hint := "", "Enter breaks"
	switch {
	case byPaper && p.verbose:
		remark = "our lines; ¶ the paper's"
	case byPaper:
		hint += " · v: our lines, ⚑"
	}
	byPaper = byPaper && !p.verbose
	if !byPaper && slices.ContainsFunc(listing.Lines, func(l *sim.Line) bool { return variantAt(e, l) != "" }) {
		hint = "F flips ⚑ · " + hint
	}
	return ui.Sheet{
		Remark: remark,
		Hint:   hint,
		Head:   []string{" " + name},
		Count:  len(listing.Lines),
		Anchor: max(slices.IndexFunc(listing.Lines, func(l *sim.Line) bool { return protocol.SameLine(l, e.View.Line) }), 0),
		Empty:  "This protocol has no listing.",
		Row:    func(i int) []string { return listingRow(e, listing.Lines[i], byPaper, area) },
		Enter: func(i int) {
			if b := breakpointOn(e, listing.Lines[i]); b >= 0 {
				e.Runf("delete %d", e.View.Breakpoints[b].ID)
			} else {
				e.Run(breakCommand(e, listing.Lines[i], byPaper))
			}
		},
	}
}

// breakCommand goes by the paper's number if that stops wherever ours does, as it does when one step carries out the whole line.
func breakCommand(e *env.Env, line *sim.Line, byPaper bool) string {
	all := e.View.Run().Listings
	if numbers := all.PaperLines(line); byPaper && numbers.Len() > 0 && !protocol.SameLine(line, e.View.Run().WakeLine) {
		if step := all.StepAtPaper(line.Listing, numbers.At(0)); protocol.SameLine(step, line) && step.Paper == numbers {
			return fmt.Sprintf("break paper %d:%d", line.Listing.Number, numbers.At(0))
		}
	}
	return "break line " + protocol.LineName(line)
}

func listingRow(e *env.Env, line *sim.Line, byPaper bool, area ui.Rect) []string {
	t := e.Theme
	gutter := " "
	pointer := " "
	shade := ui.Plain
	if breakpointOn(e, line) >= 0 {
		gutter = t.Paint(ui.Accent, "●")
	}
	if protocol.SameLine(line, e.View.Line) {
		pointer = t.Paint(ui.Accent, "▶")
		shade = ui.Accent
	}
	text := strings.TrimLeft(line.Text, " ")
	number := fmt.Sprintf("%2d", line.Number)
	if byPaper {
		number = paperNumbers(protocol.Ranges(e.View.Run().Listings.PaperLines(line)), area)
	}
	isCut := strings.HasSuffix(number, "…")
	margin, indent := ui.Width(number), ui.Spaces(1+(len(line.Text)-len(text))/2)
	lead := gutter + pointer + ui.Spaces(margin) + indent
	lines := ui.Wrap(text, area.W-ui.Width(lead))
	for i := range lines {
		lines[i] = gutter + pointer + t.Paint(ui.Muted, ui.Fit(number, margin)) + indent + t.Paint(shade, lines[i])
		gutter, pointer, number = " ", " ", ""
	}
	// The narration may cite any of the running line's numbers.
	if !byPaper || isCut && protocol.SameLine(line, e.View.Line) {
		lines = withPaperLines(e, lines, line, area)
	}
	// A line that runs as printed always says so.
	if line.Note != "" && (!byPaper || slices.Contains(e.View.Run().AsPrinted, variantAt(e, line))) {
		lines = append(lines, t.Hang(ui.Spaces(ui.Width(lead))+t.Paint(ui.Caution, "⚑ "), ui.Caution, line.Note, area.W)...)
	}
	return lines
}

// paperNumbers sets as many whole ranges as fit in one row of the margin. The key v shows them all.
func paperNumbers(ranges string, area ui.Rect) string {
	const narrowest, widest = 6, 12
	width := min(max(area.W-60, narrowest), widest)
	for ui.Width(ranges) > width && strings.Contains(ranges, ",") {
		ranges = ranges[:strings.LastIndex(ranges, ",")] + "…"
	}
	return ui.AlignRight(ranges, width)
}

// withPaperLines puts the paper's line numbers at the right of a row's last line, or under it.
func withPaperLines(e *env.Env, lines []string, line *sim.Line, area ui.Rect) []string {
	ranges := protocol.Ranges(e.View.Run().Listings.PaperLines(line))
	if ranges == "" {
		return lines
	}
	numbers := e.Theme.Paint(ui.Muted, "¶"+ranges)
	last := len(lines) - 1
	room := area.W - ui.Width(lines[last])
	if room <= ui.Width(numbers) {
		return append(lines, ui.AlignRight(numbers, area.W))
	}
	lines[last] += ui.AlignRight(numbers, room)
	return lines
}
