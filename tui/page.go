package tui

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/table"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// page is a document that scrolls, with a cursor on the lines that lead somewhere. Readers and the worksheet show one.
type page struct {
	text   report.Lines
	filter ui.Filter
	order  rowOrder
	// wrapped has the rows of each line at the width wrappedTo, which is 0 until there are any.
	wrapped           [][]pageRow
	wrappedTo, widest int
	// searched has each line's searchText, once a filter has needed it.
	searched []string
	// sorted lists the lines in the order sortedBy, and rows are those of them that pass the filter filteredBy.
	sorted     []int
	rows       []pageRow
	sortedBy   rowOrder
	filteredBy string
	// kept of the tables' rows, which are total in all, pass the filter.
	kept, total int
	top, height int
	// stops are the lines that have a target, and cursor is the index of the chosen one once it is placed.
	stops  []stop
	cursor int
	placed bool
}

// pageRow is one row of the screen.
type pageRow struct {
	text  string
	tone  report.Tone
	spans []table.Span
	// heading has the column names of the table that it is a row of.
	heading []string
}

func (p *page) setText(text report.Document) {
	const mostBytes, bytesPerLine, mostLines = 1 << 20, 128, 200_000
	const remark = "The rest is left out here; :write puts all of it in a file."
	lines := text.Lines()
	if len(lines) > mostLines {
		lines = append(slices.Clone(lines[:mostLines]), report.Line{}, report.Line{Text: remark})
	}
	p.text = lines.Clip(mostBytes+bytesPerLine*len(lines), remark)
	p.wrappedTo, p.searched, p.sorted = 0, nil, nil
}

// RowFilter narrows the rows of every table.
func (p *page) RowFilter() *ui.Filter { return &p.filter }

func isTableRow(line report.Line) bool { return line.InTable && line.Tone != report.Heading }

// searchText has all of a row's nodes, though it may show only some, and its rounds without separators.
func searchText(line report.Line) string {
	text := line.Lead + line.Text
	for _, span := range line.Spans {
		if round, isRound := span.Round(); isRound {
			text += fmt.Sprint(" ", round)
		} else if nodes := span.Nodes(); len(nodes) > 1 {
			text += fmt.Sprint(" ", nodes)
		}
	}
	return text
}

func (p *page) passes(line int) bool {
	if p.filter.Text == "" {
		return true
	}
	if p.searched == nil {
		for _, line := range p.text {
			p.searched = append(p.searched, searchText(line))
		}
	}
	return p.filter.Matches(p.searched[line])
}

// wrap lays the text out, unless it already is. Sorting and filtering only pick among lines that are wrapped already.
func (p *page) wrap(width int) {
	rearranged := p.filteredBy != p.filter.Text || p.sortedBy != p.order
	if rearranged {
		p.top, p.cursor = 0, 0
	} else if p.wrappedTo == width {
		return
	}
	if p.wrappedTo != width {
		p.wrapAll(width)
	}
	if p.sorted == nil || p.sortedBy != p.order {
		p.sorted = p.order.arrange(p.text)
	}
	p.filteredBy, p.sortedBy = p.filter.Text, p.order
	p.pickRows()
}

func (p *page) wrapAll(width int) {
	p.wrapped, p.wrappedTo, p.widest = wrapLines(p.text, width), width, 0
	var heading []string
	for i, rows := range p.wrapped {
		line := p.text[i]
		if !isTableRow(line) {
			heading = nil
		}
		for k := range rows {
			rows[k].tone, rows[k].heading = line.Tone, heading
			p.widest = max(p.widest, ui.Width(rows[k].text))
		}
		if line.InTable && line.Tone == report.Heading {
			for _, row := range rows {
				heading = append(heading, row.text)
			}
		}
	}
}

func (p *page) pickRows() {
	p.rows, p.stops, p.kept, p.total = make([]pageRow, 0, len(p.text)), nil, 0, 0
	for _, i := range p.sorted {
		line, first := p.text[i], len(p.rows)
		if isTableRow(line) {
			if p.total++; !p.passes(i) {
				continue
			}
			p.kept++
		}
		p.rows = append(p.rows, p.wrapped[i]...)
		if target, leads := targetOf(line); leads {
			p.stops = append(p.stops, stop{Target: target, first: first, end: len(p.rows)})
		}
	}
	p.cursor = max(min(p.cursor, len(p.stops)-1), 0)
	p.placed = p.placed && p.stops != nil
}

func (p *page) setHeight(height int) {
	p.height = max(height, 1)
	p.scrollTo(p.top)
}

func (p *page) scrollTo(top int) { p.top = max(min(top, len(p.rows)-p.height), 0) }

// pinnedHeading is the column names to show at the top, if they have scrolled away and would not hide the cursor.
func (p *page) pinnedHeading() []string {
	if p.top >= len(p.rows) {
		return nil
	}
	heading := p.rows[p.top].heading
	last := p.top + len(heading) - 1
	if heading == nil || 2*len(heading) > p.height || last >= len(p.rows) || p.rows[last].heading == nil ||
		p.placed && p.stops[p.cursor].first <= last && p.top < p.stops[p.cursor].end {
		return nil
	}
	return heading
}

// lines paints the rows in sight.
func (p *page) lines(t *ui.Theme, width int) (lines []string) {
	heading := p.pinnedHeading()
	for y, row := range p.rows[p.top:min(p.top+p.height, len(p.rows))] {
		switch at := p.top + y; {
		case y < len(heading):
			lines = append(lines, " "+t.Paint(env.ToneInks[report.Heading], heading[y]))
		case p.placed && p.stops[p.cursor].first <= at && at < p.stops[p.cursor].end:
			shade := ui.Chosen
			if row.tone == report.Failing {
				shade = ui.Alarm
			}
			lines = append(lines, t.Paint(shade, ui.Fit(" "+row.text, width)))
		default:
			lines = append(lines, " "+t.Paint(env.ToneInks[row.tone], row.text))
		}
	}
	return lines
}

// more says which way there is text out of sight, if any.
func (p *page) more() string { return moreOf(p.top, p.height, len(p.rows)) }

func moreOf(top, height, length int) string {
	switch {
	case top+height < length:
		return "more below"
	case top > 0:
		return "more above"
	}
	return ""
}

// joinRemarks leaves out the empty ones.
func joinRemarks(remarks ...string) string {
	return strings.Join(slices.DeleteFunc(remarks, func(remark string) bool { return remark == "" }), " · ")
}
