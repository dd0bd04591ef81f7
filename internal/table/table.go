// Package table holds rows of cells that keep their types until they are drawn.
// So any round can jump, any node can select, any column can sort, and any table can go to a file.
package table

import (
	"cmp"
	"fmt"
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
}

// Target is a place in a run. Node is 0 if it concerns no single node.
type Target struct {
	Round int64
	Node  sim.Label
	// Case, unless 0, is the ordinal of the case of Claim that is judged there.
	Claim string
	Case  int64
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
		if round, isRound := cell.Round(); isRound {
			target.Round = round
		} else if cell.kind == nodeKind {
			target.Node = sim.Label(cell.whole)
		}
	}
	return target, target != Target{Round: NoRound}
}

// Table is rows under their columns.
type Table struct {
	// Name tells the table's rows from others', once tables are merged.
	Name    string
	Columns []Column
	Rows    []Row
	// Steps says that each row's values last until the next row's round, so that a plot joins them.
	Steps bool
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

// WithData adds columns that only CSV and JSON show.
func (t *Table) WithData(names ...string) *Table {
	for _, name := range names {
		t.Columns = append(t.Columns, Column{Name: name, DataOnly: true})
	}
	return t
}

// Add adds a row. The result lets the caller set more of it, until the next row is added.
func (t *Table) Add(cells ...Cell) *Row {
	fails := slices.ContainsFunc(cells, func(c Cell) bool { return c.kind == resultKind && c.whole == 0 })
	t.Rows = append(t.Rows, Row{Cells: cells, Fails: fails})
	return &t.Rows[len(t.Rows)-1]
}

// RoundColumn is the first column that has a round, or −1.
func (t *Table) RoundColumn() int {
	for i := range t.Columns {
		if slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Cell(i).kind == roundKind }) {
			return i
		}
	}
	return -1
}

// Merge stacks tables into one, whose columns are all of theirs. Its first, "part", names the table that a row came from.
func Merge(tables []*Table) *Table {
	merged := Untitled("part")
	for i, t := range tables {
		var places []int
		for _, name := range t.names("part") {
			place := slices.IndexFunc(merged.Columns, func(c Column) bool { return c.Name == name })
			if place < 0 {
				place, merged.Columns = len(merged.Columns), append(merged.Columns, Column{Name: name})
			}
			places = append(places, place)
		}
		for _, row := range t.Rows {
			cells := make([]Cell, len(merged.Columns))
			cells[0] = Text(cmp.Or(t.Name, fmt.Sprint("table ", i+1)))
			for column, place := range places {
				cells[place] = row.Cell(column)
			}
			merged.Add(cells...)
		}
	}
	return merged
}

// names gives each column a name of its own, which is none of those taken.
func (t *Table) names(taken ...string) []string {
	for _, column := range t.Columns {
		base := cmp.Or(column.Name, "column")
		name := base
		for n := 2; slices.Contains(taken, name); n++ {
			name = fmt.Sprint(base, "_", n)
		}
		taken = append(taken, name)
	}
	return taken[len(taken)-len(t.Columns):]
}
