package report

import (
	"fmt"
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

// citation names, after a space, the paper's lines that a step carries out. It is empty if there are none.
func citation(line *sim.Line) string {
	if line == nil || line.Paper.Len() == 0 {
		return ""
	}
	return fmt.Sprintf(" (paper %d:%s)", line.Listing.Number, protocol.Ranges(line.Paper))
}

// atLine places a step in our listing and in the paper.
func atLine(line *sim.Line) string {
	text := strings.TrimSpace(line.Text)
	return fmt.Sprintf("at line %s of %s: %s%s", protocol.LineName(line), line.Listing.Name, text, citation(line))
}

// BreakpointLine says, after a space, which line a new breakpoint is on. It is empty if that is none.
func BreakpointLine(b *debug.Breakpoint) string {
	if b.Line == nil {
		return ""
	}
	ours := protocol.LineName(b.Line) + ": " + strings.TrimSpace(b.Line.Text)
	if b.Paper == 0 {
		return " (" + ours + ")"
	}
	notice := " (our line " + ours + ")"
	if b.AskedPaper != b.Paper {
		notice += fmt.Sprintf("; line %d has no step of its own, so it stops at line %d", b.AskedPaper, b.Paper)
	}
	if b.Kind != nil {
		notice += "; it stops when " + b.Kind.Help
	}
	return notice
}
