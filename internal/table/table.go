// Package table holds rows of cells that keep their types until they are drawn.
// So any round can jump, any node can select, any column can sort, and any table can go to a file.
package table

import (
	"slices"
	"strings"

	"sinrdbg/sim"
)

// Column describes one column.
type Column struct {
	// Name is what CSV and JSON call the column. Scripts rely on it.
	Name string
	// Title is what people see above the column. A table whose titles are all empty has no heading.
	Title string
	// DataOnly keeps the column to CSV and JSON, when people read the same in another column.
	DataOnly bool
	// Clipped lets a long cell be cut short, except in a file.
	Clipped bool
}

// Target is a place in a run. Node is 0 if it concerns no single node.
type Target struct {
	Round int64
	Node  sim.Label
}

// NoRound is the Round of a Target that only selects a node.
const NoRound = -1

// Row has a cell for each column. Cells that are missing at its end are empty.
type Row struct {
	Cells []Cell
	// Fails marks a check that fails.
	Fails bool
	// Target, if set, is where choosing the row leads, in place of its first round and first node.
	Target *Target
}

// Cell is the row's cell in a column.
func (r Row) Cell(column int) Cell {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return Cell{}
}

// Leads says where choosing the row leads, if anywhere.
func (r Row) Leads() (Target, bool) {
	if r.Target != nil {
		return *r.Target, true
	}
	target := Target{Round: NoRound}
	for _, cell := range slices.Backward(r.Cells) {
		if cell.kind == roundKind {
			target.Round = cell.whole
		} else if cell.kind == nodeKind {
			target.Node = sim.Label(cell.whole)
		}
	}
	return target, target != Target{Round: NoRound}
}

// Table is rows under their columns.
type Table struct {
	Columns []Column
	Rows    []Row
}

// New makes a table with these titles. A column's name is its title with _ for each space.
func New(titles ...string) *Table {
	t := &Table{}
	for _, title := range titles {
		t.Columns = append(t.Columns, Column{Name: strings.ReplaceAll(title, " ", "_"), Title: title})
	}
	return t
}

// Untitled makes a table whose columns have names for CSV and JSON, but no heading for people.
func Untitled(names ...string) *Table {
	t := &Table{}
	for _, name := range names {
		t.Columns = append(t.Columns, Column{Name: name})
	}
	return t
}

// Add adds a row. The result lets the caller set more of it, until the next row is added.
func (t *Table) Add(cells ...Cell) *Row {
	fails := slices.ContainsFunc(cells, func(c Cell) bool { return c.kind == resultKind && c.whole == 0 })
	t.Rows = append(t.Rows, Row{Cells: cells, Fails: fails})
	return &t.Rows[len(t.Rows)-1]
}
