package claims

import "fmt"

// Worksheet has all that is needed to judge one case again by hand: its inputs, the arithmetic and the comparison.
type Worksheet struct {
	Claim string
	// Standing is that of this case alone. Its CaseID says which case to fill the worksheet in for.
	Standing
	Sections []*Section
}

// Section is a note, or a table if it has columns.
type Section struct {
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
	w.Sections = append(w.Sections, &Section{Note: fmt.Sprintf(format, args...)})
}

// Table adds a table, for the caller to fill.
func (w *Worksheet) Table(columns ...string) *Section {
	table := &Section{Columns: columns}
	w.Sections = append(w.Sections, table)
	return table
}

// Add adds a row, which fails unless it holds.
func (s *Section) Add(holds bool, cells ...string) {
	s.Rows = append(s.Rows, Row{Cells: cells, Fails: !holds})
}
