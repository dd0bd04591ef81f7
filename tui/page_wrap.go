package tui

import (
	"slices"
	"strings"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/ui"
)

const columnGap = 2

// wrapLines gives the rows of each line.
func wrapLines(lines report.Lines, width int) (wrapped [][]pageRow) {
	for len(lines) > 0 {
		count := 1
		for count < len(lines) && lines[0].Spans != nil && isTableRow(lines[count]) && len(lines[count].Spans) == len(lines[0].Spans) {
			count++
		}
		wrapped = append(wrapped, wrapBlock(lines[:count], width)...)
		lines = lines[count:]
	}
	return wrapped
}

// wrapBlock lays out one line of prose, or one table. A table that is too wide wraps its cells within their columns.
// If even that is too wide, each row names its cells.
func wrapBlock(lines report.Lines, width int) (wrapped [][]pageRow) {
	tooWide := slices.ContainsFunc(lines, func(line report.Line) bool { return ui.Width(line.Lead)+ui.Width(line.Text) > width })
	if !tooWide || lines[0].Spans == nil {
		for _, line := range lines {
			wrapped = append(wrapped, hang(line, width))
		}
		return wrapped
	}
	cells := make([][]string, len(lines))
	for i, line := range lines {
		cells[i] = cellTexts(line)
	}
	titled := lines[0].Tone == report.Heading
	widths, fit := columnWidths(cells, titled, width)
	if prose, cramped := crampedColumn(cells, widths, fit); cramped {
		if rows, fits := withProseBelow(lines, cells, prose, width); fits {
			return rows
		}
	}
	for i, line := range lines {
		switch {
		case fit:
			wrapped = append(wrapped, inColumns(cells[i], line.Spans, widths))
		case !titled:
			wrapped = append(wrapped, hang(line, width))
		case i == 0:
			wrapped = append(wrapped, nil)
		default:
			wrapped = append(wrapped, withNames(cells[0], cells[i], line.Spans, width))
		}
	}
	return wrapped
}

// crampedColumn finds prose that would stand in a narrow strip at the end, or else the longest if the columns do not fit at all.
func crampedColumn(cells [][]string, widths []int, fit bool) (column int, cramped bool) {
	const fewestColumns, wideEnough = 4, 28
	longest := make([]int, len(widths))
	for _, row := range cells {
		for i, text := range row {
			longest[i] = max(longest[i], ui.Width(text))
		}
	}
	last := len(widths) - 1
	if len(widths) < fewestColumns {
		return 0, false
	}
	if strip := widths[last]; strip < wideEnough && longest[last] > max(2*strip, wideEnough) {
		return last, true
	}
	column = slices.Index(longest, slices.Max(longest))
	return column, !fit && column > 0
}

// withProseBelow gives one column rows of its own, under the others.
func withProseBelow(lines report.Lines, cells [][]string, prose, width int) (wrapped [][]pageRow, fit bool) {
	const indent = "    "
	others := make([][]string, len(cells))
	for i, row := range cells {
		others[i] = slices.Delete(slices.Clone(row), prose, prose+1)
	}
	widths, fit := columnWidths(others, lines[0].Tone == report.Heading, width)
	if !fit {
		return nil, false
	}
	for i, line := range lines {
		rows := inColumns(others[i], slices.Delete(slices.Clone(line.Spans), prose, prose+1), widths)
		if text := cells[i][prose]; text != "" {
			for _, piece := range ui.Wrap(text, width-len(indent)) {
				rows = append(rows, pageRow{text: indent + piece, spans: []table.Span{{Cell: line.Spans[prose].Cell, End: width}}})
			}
		}
		wrapped = append(wrapped, rows)
	}
	return wrapped, true
}

// hang wraps a line's text under its own start, if there is room for that.
func hang(line report.Line, width int) (rows []pageRow) {
	const leastText = 11
	lead, text := words.Plain(line.Lead), words.Plain(line.Text)
	if ui.Width(lead+text) <= width {
		return []pageRow{{text: lead + text, spans: line.Spans}}
	}
	if ui.Width(lead)+min(ui.Width(text), leastText) > width {
		lead, text = "", lead+text
	}
	for _, piece := range new(ui.Theme).Hang(lead, ui.Plain, text, width) {
		rows = append(rows, pageRow{text: piece})
	}
	return rows
}

// cellTexts takes the last cell that shows from the line, which may have been clipped.
func cellTexts(line report.Line) []string {
	texts, last := make([]string, len(line.Spans)), 0
	for i, span := range line.Spans {
		if texts[i] = words.Plain(span.String()); texts[i] != "" {
			last = i
		}
	}
	texts[last] = words.Plain(line.Text)
	return texts
}

// columnWidths narrows the widest columns first. It wraps titles and long cells before short ones,
// and breaks no word of a usual length. A column with only a title gets no room.
func columnWidths(cells [][]string, titled bool, room int) (widths []int, fit bool) {
	const shortCell, leastProse = 20, 12
	count := len(cells[0])
	widths, comfortable, least := make([]int, count), make([]int, count), make([]int, count)
	for r, row := range slices.Backward(cells) {
		for i, text := range row {
			isTitle, width := r == 0 && titled, ui.Width(text)
			if isTitle && widths[i] == 0 && len(cells) > 1 {
				continue
			}
			widths[i] = max(widths[i], min(width, room))
			if !isTitle {
				comfortable[i] = max(comfortable[i], min(width, shortCell))
			}
			if !isTitle && width > 2*leastProse {
				least[i] = max(least[i], leastProse)
			}
			for word := range strings.FieldsSeq(text) {
				least[i] = max(least[i], min(ui.Width(word), shortCell))
			}
			comfortable[i] = max(comfortable[i], least[i])
		}
	}
	return widths, narrow(widths, comfortable, room) || narrow(widths, least, room)
}

// narrow reports whether it could bring columns into a room, with none below its floor.
func narrow(widths, floors []int, room int) bool {
	excess := -columnGap - room
	for _, width := range widths {
		if width > 0 {
			excess += width + columnGap
		}
	}
	for ; excess > 0; excess-- {
		widest := -1
		for i := range widths {
			if widths[i] > floors[i] && (widest < 0 || widths[i] > widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			return false
		}
		widths[widest]--
	}
	return true
}

func inColumns(texts []string, cells []table.Span, widths []int) (rows []pageRow) {
	var spans []table.Span
	start := 0
	for i, text := range texts {
		if widths[i] == 0 {
			continue
		}
		for y, piece := range ui.Wrap(text, widths[i]) {
			if y == len(rows) {
				rows = append(rows, pageRow{})
			}
			rows[y].text += ui.Spaces(start-ui.Width(rows[y].text)) + piece
		}
		start += widths[i] + columnGap
		spans = append(spans, table.Span{Cell: cells[i].Cell, End: start})
	}
	for y := range rows {
		rows[y].spans = spans
	}
	return rows
}

// withNames puts each cell after its column's title, and indents all rows but the first.
func withNames(titles, texts []string, cells []table.Span, width int) []pageRow {
	const indent = "  "
	rows := []pageRow{{}}
	for i, text := range texts {
		if text == "" {
			continue
		}
		for k, piece := range ui.Wrap(titles[i]+": "+text, width-len(indent)) {
			row := &rows[len(rows)-1]
			switch {
			case k > 0 || row.text != "" && ui.Width(row.text+indent+piece) > width:
				rows = append(rows, pageRow{text: indent + piece})
				row = &rows[len(rows)-1]
			case row.text != "":
				row.text += indent + piece
			default:
				row.text = piece
			}
			row.spans = append(row.spans, table.Span{Cell: cells[i].Cell, End: ui.Width(row.text) + 1})
		}
	}
	return rows
}
