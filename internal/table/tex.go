package table

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

// Without a package, TeX neither narrows a table nor breaks it between pages. So we do, by these measures of
// an article's page at \footnotesize. Widths are in digits.
const (
	pageWidth, pageLines = 80, 48
	columnGap            = 2
	narrowestColumn      = 15
	digitInEms           = 0.5
)

// TeX is the table as one tabular, or as several if it would not fit on a page. Each repeats the heading and the first column.
func (t *Table) TeX() string {
	grid := t.shown()
	widths := make([]int, len(grid[0]))
	for _, cells := range grid {
		for i, cell := range cells {
			widths[i] = max(widths[i], words.TeXWidth(cell.String()))
		}
	}
	var out strings.Builder
	out.WriteString("\\begingroup\\footnotesize\\setlength{\\tabcolsep}{4pt}\n")
	columns := []int{0}
	for i := 1; i < len(widths); i++ {
		if totalWidth(widths, append(columns, i), narrowestColumn) > pageWidth {
			writeTabulars(&out, grid, widths, columns)
			columns = []int{0}
		}
		columns = append(columns, i)
	}
	writeTabulars(&out, grid, widths, columns)
	return out.String() + "\\endgroup\n"
}

func totalWidth(widths, columns []int, widest int) (total int) {
	for _, i := range columns {
		total += min(widths[i], widest) + columnGap
	}
	return total
}

// writeTabulars sets some columns side by side, and wraps the widest so that they fit.
func writeTabulars(out *strings.Builder, grid [][]Cell, widths, columns []int) {
	widest := pageWidth
	for totalWidth(widths, columns, widest) > pageWidth {
		widest--
	}
	var format string
	for _, i := range columns {
		switch {
		case widths[i] > widest:
			format += fmt.Sprintf("p{%gem}", float64(widest)*digitInEms)
		case isNumeric(grid, i):
			format += "r"
		default:
			format += "l"
		}
	}
	begin := "\\par\\noindent\\begin{tabular}{" + format + "}\n\\hline\n"
	for _, row := range texRows(grid[0], widths, columns, widest) {
		begin += row.text
	}
	begin += "\\hline\n"
	const end = "\\hline\n\\end{tabular}\\par\\medskip\n"
	out.WriteString(begin)
	lines := 0
	for _, cells := range grid[1:] {
		for _, row := range texRows(cells, widths, columns, widest) {
			if lines += row.lines; lines > pageLines {
				out.WriteString(end + begin)
				lines = row.lines
			}
			out.WriteString(row.text)
		}
	}
	out.WriteString(end)
}

type texRow struct {
	text string
	// lines is about how many it takes.
	lines int
}

// texRows sets a row, as several if a cell is so long that it might not fit on a page.
func texRows(cells []Cell, widths, columns []int, widest int) (rows []texRow) {
	const mostLines = pageLines / 3
	pieces, count := make([][][]string, len(columns)), 1
	for k, i := range columns {
		pieces[k] = slices.Collect(slices.Chunk(wrap(cells[i].String(), widest), mostLines))
		count = max(count, len(pieces[k]))
	}
	for n := range count {
		texts, lines := make([]string, len(columns)), 1
		for k, i := range columns {
			if n >= len(pieces[k]) {
				continue
			}
			texts[k], lines = words.TeXParagraph(strings.Join(pieces[k][n], "")), max(lines, len(pieces[k][n]))
			if widths[i] > widest {
				// \raggedright would take over the \\ that ends the row.
				texts[k] = `\rightskip=0pt plus 1fil\relax ` + texts[k]
			}
		}
		rows = append(rows, texRow{strings.Join(texts, " & ") + " \\\\\n", lines})
	}
	return rows
}

// wrap cuts a text about where TeX will: after a space if there is one.
func wrap(text string, width int) (lines []string) {
	start, space, used := 0, 0, 0
	for i, r := range text {
		if used += words.TeXWidth(string(r)); used > width && r != ' ' {
			cut := i
			if space > start {
				cut = space
			}
			lines, start = append(lines, text[start:cut]), cut
			used = words.TeXWidth(text[start:i] + string(r))
		}
		if r == ' ' {
			space = i + 1
		}
	}
	return append(lines, text[start:])
}
