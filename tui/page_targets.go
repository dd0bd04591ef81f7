package tui

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/table"
	"sinrdbg/sim"
	"sinrdbg/tui/internal/env"
)

// stop is a line of a page that has a target. Wrapped, it takes the rows from first up to end.
type stop struct {
	report.Target
	first, end int
}

// targetOf lets a row that leads nowhere else select the first node that it lists.
func targetOf(line report.Line) (report.Target, bool) {
	if line.Target != nil {
		return *line.Target, true
	}
	for _, span := range line.Spans {
		if nodes := span.Nodes(); len(nodes) > 0 {
			return report.Target{Round: table.NoRound, Node: nodes[0]}, true
		}
	}
	return report.Target{}, false
}

func jump(e *env.Env, target report.Target) {
	switch {
	case target.Case > 0:
		e.Runf("goto case %d %s", target.Case, target.Claim)
		e.OpenSheet(target.Claim)
	case target.Round == table.NoRound:
		e.Runf("select %d", target.Node)
	default:
		e.Jump(target)
	}
}

// targetAt is where a click leads. A node's label selects that node, and a round goes to that round.
func (p *page) targetAt(x, y int) (report.Target, bool) {
	const margin = 1
	x, at := x-margin, p.top+y
	i := slices.IndexFunc(p.stops, func(s stop) bool { return s.first <= at && at < s.end })
	if i < 0 || y < len(p.pinnedHeading()) {
		return report.Target{}, false
	}
	target, row := p.stops[i].Target, p.rows[at]
	k := slices.IndexFunc(row.spans, func(span table.Span) bool { return x < span.End })
	if k < 0 || target.Case > 0 {
		return target, true
	}
	if round, isRound := row.spans[k].Round(); isRound {
		target.Round = round
	} else if nodes := row.spans[k].Nodes(); len(nodes) > 0 {
		target.Node = nodes[max(slices.Index(nodes, labelAt(row.text, x)), 0)]
	}
	return target, true
}

// labelAt reads the number that a column of a text is in. It is 0 if there is none.
func labelAt(text string, x int) sim.Label {
	before := ansi.Truncate(text, x, "")
	rest := text[len(strings.TrimRightFunc(before, unicode.IsDigit)):]
	number, _ := strconv.ParseInt(strings.TrimSuffix(rest, strings.TrimLeftFunc(rest, unicode.IsDigit)), 10, 64)
	return sim.Label(number)
}

// placeCursor starts on the last stop with the latest round up to the current one, and scrolls there.
func (p *page) placeCursor(round int64) {
	p.placed, p.cursor = true, 0
	for i, s := range p.stops {
		if best := p.stops[p.cursor].Round; s.Round != table.NoRound && s.Round <= round && (s.Round >= best || best > round) {
			p.cursor = i
		}
	}
	const linesAfter = 4
	p.scrollTo(min(p.stops[p.cursor].end+linesAfter-p.height, p.stops[p.cursor].first))
}

func (p *page) inSight(s stop) bool { return s.end > p.top && s.first < p.top+p.height }

// moveCursor goes to the next or previous stop if that is in sight or next to it. Otherwise it scrolls, so that no text is skipped.
func (p *page) moveCursor(by int) {
	next := p.cursor + by
	if !p.placed {
		next = slices.IndexFunc(p.stops, p.inSight)
	}
	exists := next >= 0 && next < len(p.stops)
	if !exists || !p.inSight(p.stops[next]) {
		p.scrollTo(p.top + by)
	}
	if exists && p.inSight(p.stops[next]) {
		p.cursor, p.placed = next, true
		s := p.stops[next]
		p.scrollTo(min(max(p.top, s.end-p.height), s.first))
	}
}

// scroll keeps the cursor in sight, if a stop is.
func (p *page) scroll(by int) {
	p.scrollTo(p.top + by)
	if i := slices.IndexFunc(p.stops, p.inSight); i >= 0 && !p.inSight(p.stops[p.cursor]) {
		p.cursor = i
	}
}
