// Package report words what a debugging session knows, as documents for people and as JSON for scripts.
// A document stays data until it is shown: the screen colours its lines by their tone, and exec prints their text.
package report

import (
	"fmt"
	"strings"

	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Tone says how a line stands out.
type Tone uint8

// The tones.
const (
	Plain Tone = iota
	// Failing is a check that fails, or a premise that is not met.
	Failing
	// Heading is the row of a table's column names.
	Heading
)

func failingUnless(holds bool) Tone {
	if holds {
		return Plain
	}
	return Failing
}

// Line is one line of a document.
type Line struct {
	Text string
	Tone Tone
	// InTable marks a line that reads badly when it is wrapped.
	InTable bool
	// Target, if set, is where the screen goes when the line is chosen.
	Target *Target
}

// Target is a place in a run. Node is 0 if it concerns no single node.
type Target struct {
	Round int64
	Node  sim.Label
}

// Document is what a command has to show.
type Document []Line

// Row is one row of a table.
type Row struct {
	Cells  []string
	Tone   Tone
	Target *Target
}

// Cells makes a plain row.
func Cells(cells ...string) Row { return Row{Cells: cells} }

// Text makes a document of plain text.
func Text(text string) (d Document) {
	d.Add(Plain, text)
	return d
}

// Table makes a document of one table.
func Table(columns []string, rows []Row) (d Document) {
	d.AddTable(columns, rows)
	return d
}

// Add adds each line of a text.
func (d *Document) Add(tone Tone, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		*d = append(*d, Line{Text: line, Tone: tone})
	}
}

// Addf adds plain text.
func (d *Document) Addf(format string, args ...any) { d.Add(Plain, fmt.Sprintf(format, args...)) }

// AddTable aligns rows under their column names, which may be nil.
func (d *Document) AddTable(columns []string, rows []Row) {
	if len(columns)+len(rows) == 0 {
		return
	}
	cells := make([][]string, len(rows))
	for i, row := range rows {
		for _, cell := range row.Cells {
			cells[i] = append(cells[i], words.Line(cell))
		}
	}
	lines := strings.Split(words.Table(columns, cells), "\n")
	headings := len(lines) - len(rows)
	for i, text := range lines {
		line := Line{Text: text, InTable: true}
		if i < headings {
			line.Tone = Heading
		} else {
			line.Tone = rows[i-headings].Tone
			line.Target = rows[i-headings].Target
		}
		*d = append(*d, line)
	}
}

// String is the document as plain text, with no line end after the last line.
func (d Document) String() string {
	lines := make([]string, len(d))
	for i, line := range d {
		lines[i] = line.Text
	}
	return strings.Join(lines, "\n")
}

// Clip keeps the first bytes of a document. If that leaves anything out, it ends with a remark.
func (d Document) Clip(bytes int, remark string) Document {
	for i, line := range d {
		if len(line.Text) > bytes {
			line.Text = strings.ToValidUTF8(line.Text[:bytes], "")
			return append(d[:i:i], line, Line{}, Line{Text: remark})
		}
		bytes -= len(line.Text)
	}
	return d
}
