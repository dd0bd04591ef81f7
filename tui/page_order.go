package tui

import (
	"fmt"
	"slices"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/table"
)

// rowOrder is how a page's tables are sorted. The zero order leaves them as they came.
type rowOrder struct {
	// column is a title. Every table that has it is sorted.
	column   string
	reversed bool
}

// sortable is a table of several rows: the lines from first up to end.
type sortable struct {
	titles     []string
	first, end int
}

func sortables(lines report.Lines) (tables []sortable) {
	var end int
	for first := 0; first < len(lines); first = max(end, first+1) {
		width := len(lines[first].Spans)
		for end = first; end < len(lines) && width > 0 && isTableRow(lines[end]) && len(lines[end].Spans) == width; {
			end++
		}
		if end-first < 2 {
			continue
		}
		t := sortable{first: first, end: end}
		for i := range width {
			title := ""
			if above := lines[max(first-1, 0)]; above.Tone == report.Heading && len(above.Spans) == width {
				title = above.Spans[i].String()
			}
			if title == "" || slices.Contains(t.titles, title) {
				title = fmt.Sprint("column ", i+1)
			}
			t.titles = append(t.titles, title)
		}
		tables = append(tables, t)
	}
	return tables
}

// sortColumns lists the titles that a text can be sorted by.
func sortColumns(lines report.Lines) (titles []string) {
	for _, t := range sortables(lines) {
		for _, title := range t.titles {
			if !slices.Contains(titles, title) {
				titles = append(titles, title)
			}
		}
	}
	return titles
}

// next is the order by the following column. After the last comes the order in which the rows came.
func (o rowOrder) next(titles []string) rowOrder {
	if i := slices.Index(titles, o.column) + 1; i < len(titles) {
		return rowOrder{column: titles[i], reversed: o.reversed}
	}
	return rowOrder{}
}

// arrange lists the lines' indexes in order. Rows that are equal stay as they came.
func (o rowOrder) arrange(lines report.Lines) []int {
	order := make([]int, len(lines))
	for i := range order {
		order[i] = i
	}
	for _, t := range sortables(lines) {
		rows, column := order[t.first:t.end], slices.Index(t.titles, o.column)
		if o.column == "" && o.reversed {
			slices.Reverse(rows)
		}
		if column < 0 {
			continue
		}
		slices.SortFunc(rows, func(a, b int) int {
			switch by := table.Compare(lines[a].Spans[column].Cell, lines[b].Spans[column].Cell); {
			case by == 0:
				return a - b
			case o.reversed:
				return -by
			default:
				return by
			}
		})
	}
	return order
}

func (o rowOrder) remark() string {
	switch {
	case o == rowOrder{}:
		return ""
	case o.column == "":
		return "reversed"
	case o.reversed:
		return "▼ " + o.column
	}
	return "▲ " + o.column
}
