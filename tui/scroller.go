package tui

import (
	"fmt"
	"slices"

	"github.com/charmbracelet/x/ansi"
)

// scroller is a pane's place in its rows.
type scroller struct {
	cursor, top int
	// manual is set once the user moves the cursor. Until then it follows the sheet's anchor.
	manual bool
	// rowAt holds the row on each line of the last frame, or −1.
	rowAt []int
}

func (s *scroller) settle(content sheet) {
	if !s.manual {
		s.cursor = content.anchor
	}
	s.cursor = max(min(s.cursor, content.count-1), 0)
}

// lines lays a sheet out, with its cursor in sight, and returns a remark on what is out of sight.
func (s *scroller) lines(t *theme, content sheet, area rect, focused bool) (lines []string, more string) {
	s.settle(content)
	if len(content.head)+len(content.foot)+2 > area.h {
		content.foot = nil
	}
	lines = slices.Clone(content.head[:min(len(content.head), max(area.h-1, 0))])
	s.rowAt = slices.Repeat([]int{-1}, len(lines))
	if content.count == 0 {
		return append(lines, t.hang(" ", muted, content.empty, area.w-1)...), ""
	}
	room := area.h - len(content.foot)
	s.scroll(content, room-len(lines))
	next := s.top
	for ; next < content.count && len(lines) < room; next++ {
		for _, line := range content.row(next) {
			if focused && next == s.cursor {
				line = t.paint(chosen, fit(ansi.Strip(line), area.w))
			}
			lines = append(lines, line)
			s.rowAt = append(s.rowAt, next)
		}
	}
	if len(lines) > room {
		lines = lines[:max(room, 0)]
		next--
	}
	if s.top > 0 {
		more = fmt.Sprintf("↑%d ", s.top)
	}
	if next < content.count {
		more += fmt.Sprintf("↓%d ", content.count-next)
	}
	return slices.Concat(lines, make([]string, max(room-len(lines), 0)), content.foot), more
}

// scroll keeps a row of context on each side of the cursor, and leaves no empty lines at the end.
func (s *scroller) scroll(content sheet, room int) {
	firstThatFits := func(last int) int {
		for used := 0; last >= 0; last-- {
			used += len(content.row(last))
			if used > room {
				break
			}
		}
		return last + 1
	}
	lowest := min(firstThatFits(min(s.cursor+max(room/4, 1), content.count-1)), s.cursor)
	s.top = max(min(s.top, s.cursor-1, firstThatFits(content.count-1)), lowest, 0)
}
