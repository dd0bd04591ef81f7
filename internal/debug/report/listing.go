package report

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/table"
	"sinrdbg/sim"
)

// Listing shows an algorithm, with an arrow at the current line, and the paper's line numbers beside ours.
func Listing(all protocol.Listings, listing *sim.Listing, current *sim.Line) Document {
	var d Document
	width := 0
	if all.LastPaperLine(listing) > 0 {
		const heading = "paper"
		d.Addf(" ours  %s", heading)
		width = len(heading) + 2
		for _, line := range listing.Lines {
			width = max(width, utf8.RuneCountInString(protocol.Ranges(all.PaperLines(line)))+2)
		}
	}
	t := table.New("line", "paper", "text", "note").WithData("current")
	for _, line := range listing.Lines {
		pointer, isCurrent := "  ", protocol.SameLine(line, current)
		number, paper := table.Int(line.Number), protocol.Ranges(all.PaperLines(line))
		if isCurrent {
			pointer, number = "=>", number.As(fmt.Sprint("▶ ", line.Number))
		}
		t.Add(number, table.Text(paper), table.Text(line.Text), table.Text(line.Note), table.Bool(isCurrent))
		text := strings.TrimLeft(line.Text, " ")
		d.AddLine(Line{Lead: fmt.Sprintf("%s %2d  %-*s", pointer, line.Number, width+len(line.Text)-len(text), paper), Text: text})
		if line.Note != "" {
			d.Addf("%*s[!] %s", width+9, "", line.Note)
		}
	}
	return append(captionf("Algorithm %d: %s", listing.Number, listing.Name), Worded(t, d)...)
}

// lineNumber names a step's line by one set of numbers: the paper's, if the step carries out any of its lines.
func lineNumber(line *sim.Line) string {
	switch {
	case line.Paper.Len() == 1:
		return fmt.Sprintf("Algorithm %d, line %s", line.Listing.Number, protocol.Ranges(line.Paper))
	case line.Paper.Len() > 1:
		return fmt.Sprintf("Algorithm %d, lines %s", line.Listing.Number, protocol.Ranges(line.Paper))
	}
	return ourLine(line)
}

// ourLine says whose number it is, if the listing has the paper's too.
func ourLine(line *sim.Line) string {
	if hasPaper(line.Listing) {
		return "our line " + protocol.LineName(line)
	}
	return "line " + protocol.LineName(line)
}

func hasPaper(listing *sim.Listing) bool {
	return slices.ContainsFunc(listing.Lines, func(l *sim.Line) bool { return l.Paper.Len() > 0 })
}

// lineCell keeps our number for scripts, and shows people the paper's.
func lineCell(line *sim.Line) table.Cell {
	cell := table.Text(protocol.LineName(line))
	switch {
	case line.Paper.Len() > 0:
		return cell.As(fmt.Sprintf("%d:%s", line.Listing.Number, protocol.Ranges(line.Paper)))
	case hasPaper(line.Listing):
		return cell.As("our " + protocol.LineName(line))
	}
	return cell
}

// citation names, after a space, the paper's lines that a step carries out. It is empty if there are none.
func citation(line *sim.Line) string {
	if line == nil || line.Paper.Len() == 0 {
		return ""
	}
	return " (" + lineNumber(line) + ")"
}

// atLine places a step, and quotes its line.
func atLine(line *sim.Line) string {
	return fmt.Sprintf("at %s (%s): %s", lineNumber(line), line.Listing.Name, strings.TrimSpace(line.Text))
}

// BreakpointLine says, after a space, which line a new breakpoint is on. It is empty if that is none.
func BreakpointLine(b *debug.Breakpoint) string {
	if b.Line == nil {
		return ""
	}
	text := strings.TrimSpace(b.Line.Text)
	if b.Paper == 0 {
		return " (" + ourLine(b.Line) + ": " + text + ")"
	}
	notice := " (" + text + ")"
	if b.AskedPaper != b.Paper {
		notice += fmt.Sprintf("; line %d has no step of its own, so it stops at line %d", b.AskedPaper, b.Paper)
	}
	if b.Kind != nil {
		notice += "; it stops when " + b.Kind.Help
	}
	return notice
}
