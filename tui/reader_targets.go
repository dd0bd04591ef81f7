package tui

import (
	"slices"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/table"
	"sinrdbg/tui/internal/ui"
)

// stop is a line of a reader that has a target. Wrapped, it takes the viewport's lines from first up to end.
type stop struct {
	report.Target
	spans      []table.Span
	first, end int
}

func (r *reader) jump(target report.Target) {
	if target.Round == table.NoRound {
		r.env.Runf("select %d", target.Node)
	} else {
		r.env.Jump(target)
	}
}

// targetAt is where a click on a stop leads. A node's cell selects that node, and a round's goes to that round.
func (r *reader) targetAt(s stop, x, y int) report.Target {
	const margin = 1
	inside := r.area.Inside()
	i := slices.IndexFunc(s.spans, func(span table.Span) bool { return x-inside.X-margin < span.End })
	if i < 0 || y-inside.Y+r.port.YOffset() != s.first {
		return s.Target
	}
	if round, isRound := s.spans[i].Round(); isRound {
		s.Round = round
	} else if nodes := s.spans[i].Nodes(); len(nodes) == 1 {
		s.Node = nodes[0]
	}
	return s.Target
}

// placeCursor starts on the last stop with the latest round up to the current one, and scrolls there.
func (r *reader) placeCursor(round int64) {
	r.placed, r.cursor = true, 0
	for i, s := range r.stops {
		if best := r.stops[r.cursor].Round; s.Round != table.NoRound && s.Round <= round && (s.Round >= best || best > round) {
			r.cursor = i
		}
	}
	const linesAfter = 4
	r.port.SetYOffset(r.stops[r.cursor].end + linesAfter - r.port.Height())
}

func (r *reader) inSight(s stop) bool {
	return s.end > r.port.YOffset() && s.first < r.port.YOffset()+r.port.Height()
}

// moveCursor goes to the next or previous stop if that is in sight or next to it. Otherwise it scrolls, so that no text is skipped.
func (r *reader) moveCursor(by int) {
	next := r.cursor + by
	exists := next >= 0 && next < len(r.stops)
	if !exists || !r.inSight(r.stops[next]) {
		r.port.SetYOffset(r.port.YOffset() + by)
	}
	if exists && r.inSight(r.stops[next]) {
		r.cursor = next
		s := r.stops[next]
		r.port.SetYOffset(min(max(r.port.YOffset(), s.end-r.port.Height()), s.first))
	}
}

// keepCursorInSight follows a scroll.
func (r *reader) keepCursorInSight() {
	if i := slices.IndexFunc(r.stops, r.inSight); i >= 0 && !r.inSight(r.stops[r.cursor]) {
		r.cursor = i
	}
}

// stopAt finds the stop under a cell of the screen.
func (r *reader) stopAt(x, y int) (stop, bool) {
	line := y - r.area.Inside().Y + r.port.YOffset()
	i := slices.IndexFunc(r.stops, func(s stop) bool { return s.first <= line && line < s.end })
	onHeading := line == r.port.YOffset() && r.pinnedHeading() != ""
	if i < 0 || onHeading || !r.area.Inside().Holds(x, y) {
		return stop{}, false
	}
	return r.stops[i], true
}

// markCursor paints the cursor's stop among the lines in sight.
func (r *reader) markCursor(t *ui.Theme, lines []string) {
	s := r.stops[r.cursor]
	for y := range lines {
		if line := y + r.port.YOffset(); s.first <= line && line < s.end {
			lines[y] = t.Paint(ui.Chosen, ansi.Strip(lines[y]))
		}
	}
}
