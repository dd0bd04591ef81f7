package panes

import (
	"slices"
	"strings"

	"sinrdbg/internal/table"
	"sinrdbg/tui/internal/ui"
)

// fixedColumn has a width that does not depend on the round, so a table of them holds still.
type fixedColumn struct {
	title string
	width int
	// left aligns it as text, and not as a number.
	left bool
	cell func(row int) string
}

type fixedColumns []fixedColumn

func (c fixedColumn) room() int { return max(c.width, len(c.title)) }

// width counts one space before each column.
func (cs fixedColumns) width() (total int) {
	for _, c := range cs {
		total += 1 + c.room()
	}
	return total
}

func (cs fixedColumns) without(title string) fixedColumns {
	return slices.DeleteFunc(cs, func(c fixedColumn) bool { return c.title == title })
}

// line sets the columns further apart if the width allows.
func (cs fixedColumns) line(width int, text func(fixedColumn) string) string {
	var line strings.Builder
	gap := " "
	if cs.width()+len(cs) <= width {
		gap = "  "
	}
	for i, c := range cs {
		if i > 0 {
			line.WriteString(gap)
		}
		if c.left {
			line.WriteString(ui.Fit(text(c), c.room()))
		} else {
			line.WriteString(ui.AlignRight(text(c), c.room()))
		}
	}
	return line.String()
}

func (cs fixedColumns) head(t *ui.Theme, width int) string {
	return " " + t.Paint(ui.Muted, cs.line(width, func(c fixedColumn) string { return c.title }))
}

// row begins with a pointer if it is the one that the grid shows.
func (cs fixedColumns) row(t *ui.Theme, row, width int, shown bool) string {
	pointer := " "
	if shown {
		pointer = t.Paint(ui.Accent, "▶")
	}
	return pointer + cs.line(width, func(c fixedColumn) string { return c.cell(row) })
}

// cellsOf reads one of a table's columns, by its name.
func cellsOf(t *table.Table, name string) func(row int) string {
	column := slices.IndexFunc(t.Columns, func(c table.Column) bool { return c.Name == name })
	return func(row int) string { return t.Rows[row].Cell(column).String() }
}
