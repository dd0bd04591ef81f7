package ui

import (
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"
)

// Scroller is a pane's place in its rows.
type Scroller struct {
	Cursor, top int
	// Manual is set once the user moves the cursor. Until then it follows the sheet's anchor.
	Manual bool
	// RowAt holds the row on each line of the last frame, or −1.
	RowAt []int
}

// Settle puts the cursor on one of a sheet's rows.
func (s *Scroller) Settle(content Sheet) {
	if !s.Manual {
		s.Cursor = content.Anchor
	}
	s.Cursor = max(min(s.Cursor, content.Count-1), 0)
}

// Lines lays a sheet out, with its cursor in sight, and returns a remark on what is out of sight.
func (s *Scroller) Lines(t *Theme, content Sheet, area Rect, focused bool) (lines []string, more string) {
	s.Settle(content)
	if len(content.Head)+len(content.Foot)+2 > area.H {
		content.Foot = nil
	}
	lines = slices.Clone(content.Head[:min(len(content.Head), max(area.H-1, 0))])
	s.RowAt = slices.Repeat([]int{-1}, len(lines))
	if content.Count == 0 {
		return append(lines, t.Hang(" ", Muted, content.Empty, area.W-1)...), ""
	}
	content.Row = once(content.Row)
	room := area.H - len(content.Foot)
	s.scroll(content, room-len(lines))
	next := s.top
	for ; next < content.Count && len(lines) < room; next++ {
		for _, line := range content.Row(next) {
			if focused && next == s.Cursor {
				line = t.Paint(Chosen, Fit(ansi.Strip(line), area.W))
			}
			lines = append(lines, line)
			s.RowAt = append(s.RowAt, next)
		}
	}
	if len(lines) > room {
		lines = lines[:max(room, 0)]
		next--
	}
	if s.top > 0 {
		more = fmt.Sprintf("↑%d ", s.top)
	}
	if next < content.Count {
		more += fmt.Sprintf("↓%d ", content.Count-next)
	}
	return slices.Concat(lines, make([]string, max(room-len(lines), 0)), content.Foot), more
}

// once makes each row only once, since scrolling measures rows before they are drawn.
func once(row func(int) []string) func(int) []string {
	made := map[int][]string{}
	return func(i int) []string {
		if made[i] == nil {
			made[i] = row(i)
		}
		return made[i]
	}
}

// scroll keeps a row of context on each side of the cursor, and leaves no empty lines at the end.
func (s *Scroller) scroll(content Sheet, room int) {
	firstThatFits := func(last int) int {
		for used := 0; last >= 0; last-- {
			used += len(content.Row(last))
			if used > room {
				break
			}
		}
		return last + 1
	}
	lowest := min(firstThatFits(min(s.Cursor+max(room/4, 1), content.Count-1)), s.Cursor)
	s.top = max(min(s.top, s.Cursor-1, firstThatFits(content.Count-1)), lowest, 0)
}

// WheelStep is −1 for up, 1 for down, and otherwise 0.
func WheelStep(at tea.Mouse) int {
	switch at.Button {
	case tea.MouseWheelUp:
		return -1
	case tea.MouseWheelDown:
		return 1
	}
	return 0
}
