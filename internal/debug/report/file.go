package report

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// Format gives a document as a file's content.
type Format func(Document) string

var formats = map[string]Format{".csv": asCSV, ".json": asJSON, ".md": asMarkdown, ".tex": asTeX, ".txt": asText}

// FormatOf is the format that a file's name asks for.
func FormatOf(path string) (Format, error) {
	format, known := formats[strings.ToLower(filepath.Ext(path))]
	if !known {
		return nil, fmt.Errorf("%s: the name must end in .csv, .json, .md, .tex or .txt", words.Line(path))
	}
	return format, nil
}

// in is the part of a document that goes to one medium. But for a text file, a value gives way to its tables.
func (d Document) in(medium media) (part Document) {
	for _, block := range d {
		switch {
		case block.hidden&medium != 0:
		case block.json != "" && medium != inTextFile:
			part = append(part, valueTables(block.json)...)
		default:
			part = append(part, block)
		}
	}
	return part
}

// forPeople leaves out tables with no rows, apart from the first if that would leave none.
func (d Document) forPeople(medium media) Document {
	d = d.in(medium)
	keepOne := !slices.ContainsFunc(d, func(b Block) bool { return b.Table != nil && len(b.Table.Rows) > 0 })
	return slices.DeleteFunc(d, func(b Block) bool {
		isEmpty := b.Table != nil && len(b.Table.Rows) == 0
		if isEmpty && keepOne {
			keepOne = false
			return false
		}
		return isEmpty
	})
}

// data is the document as one table. Its prose, if it has any, is a table with a row for each line.
func (d Document) data() *table.Table {
	var tables []*table.Table
	prose := table.Untitled("round", "node", "text")
	prose.Name = "text"
	for _, block := range d.in(inData) {
		switch {
		case block.Table != nil:
			tables = append(tables, block.Table)
		case block.Target != nil:
			prose.Add(table.Round(block.Target.Round), table.Node(block.Target.Node), table.Text(block.Text))
		case block.Text != "":
			prose.Add(table.Cell{}, table.Cell{}, table.Text(block.Text))
		}
	}
	if len(prose.Rows) > 0 || tables == nil {
		tables = slices.Insert(tables, 0, prose)
	}
	if len(tables) == 1 {
		return tables[0]
	}
	return table.Merge(tables)
}

func asCSV(d Document) string { return d.data().CSV() }

func asJSON(d Document) string {
	if len(d) == 1 && d[0].json != "" {
		return d[0].json + "\n"
	}
	return d.data().JSON()
}

func asText(d Document) string {
	var lines Lines
	for _, block := range d.forPeople(inTextFile) {
		lines = append(lines, block.lines()...)
	}
	return words.Plain(lines.String()) + "\n"
}

func asMarkdown(d Document) string {
	return typeset(d, (*table.Table).Markdown, words.MarkdownParagraph)
}

func asTeX(d Document) string {
	return typeset(d, (*table.Table).TeX, func(line string) string {
		// The penalty keeps a title on the page of its table.
		return `{\raggedright\noindent{}` + words.TeXParagraph(line) + `\par}\penalty100\smallskip`
	})
}

// typeset makes a paragraph of each table, and of each line of prose.
func typeset(d Document, setTable func(*table.Table) string, setLine func(string) string) string {
	var paragraphs []string
	for _, block := range d.forPeople(inPrint) {
		if block.Table != nil {
			paragraphs = append(paragraphs, setTable(block.Table))
		} else if block.Text != "" {
			paragraphs = append(paragraphs, setLine(words.Line(block.Text))+"\n")
		}
	}
	return strings.Join(paragraphs, "\n")
}
