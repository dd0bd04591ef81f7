package claims

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
)

// Worksheet has all that is needed to judge one case again by hand: its inputs, the arithmetic and the comparison.
type Worksheet struct {
	Claim string
	// Record is that of this case alone.
	Record
	// Scope names what the case covers, as in "the connected set of 42, with 22 nodes".
	Scope string
	// Sections begins with the table that decides the case. The rest show how its figures come about.
	Sections []*Section
	// PerBox holds the counts that the grid shows, for a claim that bounds something in each box.
	PerBox []BoxCount
	// Conditions are the premises of this case, beyond those on the network.
	Conditions []Condition
}

// Condition is a premise as it stands in one case.
type Condition struct {
	Text string
	Met  bool
}

// BoxCount is a box's count with its bound.
type BoxCount struct {
	Box          sinr.Box
	Count, Bound int
}

// Section is a note, or a table if it has columns.
type Section struct {
	Note    string
	Columns []string
	Rows    []Row
}

// Row is one row of a table.
type Row struct {
	Cells []table.Cell
	Fails bool
	// Tightness says how near the row comes to failing, such as its share of a bound.
	Tightness float64
}

// Notef adds a note.
func (w *Worksheet) Notef(format string, args ...any) {
	w.Sections = append(w.Sections, &Section{Note: fmt.Sprintf(format, args...)})
}

// Table adds a table, for the caller to fill.
func (w *Worksheet) Table(columns ...string) *Section {
	section := &Section{Columns: columns}
	w.Sections = append(w.Sections, section)
	return section
}

// Lead adds the table that decides the case, before all else.
func (w *Worksheet) Lead(columns ...string) *Section {
	section := &Section{Columns: columns}
	w.Sections = slices.Insert(w.Sections, 0, section)
	return section
}

// Row adds a row, which fails unless it holds. The result is valid until the next row is added.
func (s *Section) Row(holds bool, cells ...table.Cell) *Row {
	s.Rows = append(s.Rows, Row{Cells: cells, Fails: !holds})
	return &s.Rows[len(s.Rows)-1]
}

// Add adds a row of texts.
func (s *Section) Add(holds bool, cells ...string) { s.Row(holds, table.Texts(cells...)...) }

// Ranked lists the rows with those that fail on top, and then the tightest.
func (s *Section) Ranked() []Row {
	return slices.SortedStableFunc(slices.Values(s.Rows), func(a, b Row) int {
		switch {
		case a.Fails == b.Fails:
			return cmp.Compare(b.Tightness, a.Tightness)
		case a.Fails:
			return -1
		}
		return 1
	})
}
