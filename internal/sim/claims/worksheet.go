package claims

import "fmt"

// Worksheet has all that is needed to judge one case again by hand: its inputs, the arithmetic and the comparison.
type Worksheet struct {
	Claim string
	// Standing is that of this case alone. Its CaseID says which case to fill the worksheet in for.
	Standing
	Parts []*Part
}

// Part is a note, or a table if it has columns.
type Part struct {
	Note    string
	Columns []string
	Rows    []Row
}

// Row is one row of a table.
type Row struct {
	Cells []string
	Fails bool
}

// Notef adds a note.
func (w *Worksheet) Notef(format string, args ...any) {
	w.Parts = append(w.Parts, &Part{Note: fmt.Sprintf(format, args...)})
}

// Table adds a table, for the caller to fill.
func (w *Worksheet) Table(columns ...string) *Part {
	table := &Part{Columns: columns}
	w.Parts = append(w.Parts, table)
	return table
}

// Add adds a row, which fails unless it holds.
func (p *Part) Add(holds bool, cells ...string) {
	p.Rows = append(p.Rows, Row{Cells: cells, Fails: !holds})
}
