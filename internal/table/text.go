package table

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/words"
)

// WidestCell is the widest cell that is kept in line with its column.
const WidestCell = 44

// Line is a row or the heading, drawn in characters.
type Line struct {
	// Lead has all but the last cell that shows, and Last has that one, which alone may wrap.
	Lead, Last string
	// Row is nil for the heading.
	Row   *Row
	Spans []Span
}

// Span is a cell, with the screen column before which it ends.
type Span struct {
	Cell
	End int
}

// shown is the table as people see it: with no DataOnly column, and with its titles as a first row of text.
func (t *Table) shown() [][]Cell {
	grid, width := make([][]Cell, 1+len(t.Rows)), 0
	for _, column := range t.Columns {
		if !column.DataOnly {
			width++
		}
	}
	for r := range grid {
		grid[r] = make([]Cell, 0, width)
	}
	for i, column := range t.Columns {
		if column.DataOnly {
			continue
		}
		if t.titled() {
			grid[0] = append(grid[0], Text(column.Title))
		} else {
			grid[0] = append(grid[0], Text(column.Name))
		}
		for r, row := range t.Rows {
			grid[r+1] = append(grid[r+1], row.Cell(i))
		}
	}
	return grid
}

func (t *Table) titled() bool {
	return slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Title != "" })
}

// Lines aligns the rows under their titles, if they have any.
func (t *Table) Lines() (lines []Line) {
	grid, first := t.shown(), 0
	if !t.titled() {
		first = 1
	}
	widths := make([]int, len(grid[0]))
	for _, cells := range grid[first:] {
		for i, cell := range cells {
			widths[i] = max(widths[i], min(widthOf(cell.String()), WidestCell))
		}
	}
	lines = slices.Grow(lines, len(grid)-first)
	for r := first; r < len(grid); r++ {
		line := align(grid[r], widths)
		if r > 0 {
			line.Row = &t.Rows[r-1]
		}
		lines = append(lines, line)
	}
	return lines
}

func widthOf(text string) int {
	if words.IsPrintableASCII(text) {
		return len(text)
	}
	return ansi.StringWidth(text)
}

func align(cells []Cell, widths []int) (line Line) {
	const gap = 2
	before, end := "", 0
	line.Spans = make([]Span, 0, len(cells))
	for i, cell := range cells {
		text := cell.String()
		if text != "" {
			line.Lead, line.Last = before, text
		}
		width := widthOf(text)
		padding := max(widths[i]-width, 0) + gap
		before, end = before+text+strings.Repeat(" ", padding), end+width+padding
		line.Spans = append(line.Spans, Span{cell, end})
	}
	return line
}

// String is the table as plain text, with no line end after the last line.
func (t *Table) String() string {
	var lines []string
	for _, line := range t.Lines() {
		lines = append(lines, line.Lead+line.Last)
	}
	return strings.Join(lines, "\n")
}

// isNumeric reports whether a column of a shown table has only numbers, and so is set flush right in print.
func isNumeric(grid [][]Cell, column int) bool {
	return !slices.ContainsFunc(grid[1:], func(cells []Cell) bool { return cells[column].kind > nodeKind })
}

// Markdown is the table as GitHub reads one.
func (t *Table) Markdown() string {
	var out strings.Builder
	grid := t.shown()
	for r, cells := range grid {
		for _, cell := range cells {
			out.WriteString("| " + words.Markdown(cell.String()) + " ")
		}
		out.WriteString("|\n")
		if r > 0 {
			continue
		}
		for i := range cells {
			if isNumeric(grid, i) {
				out.WriteString("|--:")
			} else {
				out.WriteString("|---")
			}
		}
		out.WriteString("|\n")
	}
	return out.String()
}
