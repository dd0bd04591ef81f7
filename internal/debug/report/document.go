// Package report words what a debugging session knows, as documents for people and as JSON for scripts.
// A document stays data until it is shown: the screen and exec draw its lines, and write puts it in a file.
package report

import (
	"fmt"
	"strings"

	"sinrdbg/internal/table"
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

// Target is a place in a run.
type Target = table.Target

// Line is one line of a document.
type Line struct {
	// Lead stands before Text, which wraps under its own start.
	Lead, Text string
	Tone       Tone
	// InTable marks a line that reads badly when it is wrapped. Spans are its cells.
	InTable bool
	Spans   []table.Span
	// Target, if set, is where the screen goes when the line is chosen.
	Target *Target
}

// media is a set of the places that a document can go to.
type media uint8

const (
	// onScreen is also what exec prints.
	onScreen media = 1 << iota
	inTextFile
	// inPrint is Markdown and TeX, and inData is CSV and JSON.
	inPrint
	inData

	inFiles = inTextFile | inPrint | inData
)

// Block is a line of prose, or else a table.
type Block struct {
	Line
	Table *table.Table
	// json is set if the line gives a value.
	json   string
	hidden media
}

// Document is what a command has to show.
type Document []Block

// Text makes a document of plain text.
func Text(text string) (d Document) {
	d.Add(Plain, text)
	return d
}

// Of makes a document of one table. Without rows it shows only in a file, as a heading.
func Of(t *table.Table) Document { return Document{{Table: t}} }

// Worded makes a document of a table that, as text, reads better in lines of its own.
func Worded(t *table.Table, lines Document) Document {
	return append(lines.only(onScreen|inTextFile), Of(t).only(inPrint|inData)...)
}

// captionf is a line that a table's readers need, but that CSV and JSON leave out.
func captionf(format string, args ...any) Document {
	return Text(fmt.Sprintf(format, args...)).only(^inData)
}

func (d Document) only(allowed media) Document {
	for i := range d {
		d[i].hidden |= ^allowed
	}
	return d
}

// Add adds each line of a text.
func (d *Document) Add(tone Tone, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		rest := strings.TrimLeft(line, " ")
		d.AddLine(Line{Lead: line[:len(line)-len(rest)], Text: rest, Tone: tone})
	}
}

// Addf adds plain text.
func (d *Document) Addf(format string, args ...any) { d.Add(Plain, fmt.Sprintf(format, args...)) }

// AddLine adds a line as it is.
func (d *Document) AddLine(line Line) { *d = append(*d, Block{Line: line}) }

// Lines draws the document for the screen.
func (d Document) Lines() (lines Lines) {
	for _, block := range d {
		if block.hidden&onScreen == 0 && (block.Table == nil || len(block.Table.Rows) > 0) {
			lines = append(lines, block.lines()...)
		}
	}
	return lines
}

func (b Block) lines() (lines Lines) {
	if b.Table == nil {
		return Lines{b.Line}
	}
	for _, drawn := range b.Table.Lines() {
		line := Line{Lead: drawn.Lead, Text: drawn.Last, Tone: Heading, InTable: true, Spans: drawn.Spans}
		if drawn.Row != nil {
			line.Tone = failingUnless(!drawn.Row.Fails)
			if target, leads := drawn.Row.Leads(); leads {
				line.Target = &target
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// String is the document as exec prints it.
func (d Document) String() string { return d.Lines().String() }

// Lines is a document that has been drawn.
type Lines []Line

// String is plain text, with no line end after the last line.
func (l Lines) String() string {
	texts := make([]string, len(l))
	for i, line := range l {
		texts[i] = line.Lead + line.Text
	}
	return strings.Join(texts, "\n")
}

// Clip keeps the first bytes. If that leaves anything out, it ends with a remark.
func (l Lines) Clip(bytes int, remark string) Lines {
	for i, line := range l {
		if bytes -= len(line.Lead); len(line.Text) > bytes {
			line.Text = strings.ToValidUTF8(line.Text[:max(bytes, 0)], "")
			return append(l[:i:i], line, Line{}, Line{Text: remark})
		}
		bytes -= len(line.Text)
	}
	return l
}
