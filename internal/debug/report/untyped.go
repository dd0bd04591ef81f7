package report

import "sinrdbg/internal/table"

// Row is a row of cells that are all text.
type Row struct {
	Cells  []string
	Target *Target
}

// Cells makes a plain row.
func Cells(cells ...string) Row { return Row{Cells: cells} }

// Table makes a document of one table of text. Its columns may be nil.
func Table(columns []string, rows []Row) Document {
	t := table.New(columns...)
	for _, row := range rows {
		t.Columns = append(t.Columns, make([]table.Column, max(len(row.Cells)-len(t.Columns), 0))...)
		t.Add(table.Texts(row.Cells...)...).Target = row.Target
	}
	return Of(t)
}

// AddTable adds the lines of such a table.
func (d *Document) AddTable(columns []string, rows []Row) {
	for _, line := range Table(columns, rows).Lines() {
		d.AddLine(Line{Text: line.Lead + line.Text, Tone: line.Tone})
	}
}
