package tui

import (
	"fmt"
	"slices"

	"github.com/charmbracelet/x/ansi"
)

// sheet is a pane's content for one frame. Rows are made only when they are in sight.
type sheet struct {
	title  string
	remark string
	head   []string
	foot   []string
	count  int
	row    func(i int) []string
	// anchor is the row to keep in sight until the user moves the pane's cursor.
	anchor int
	// enter is what Enter does on a row. If picks is set, moving to the row does it too.
	enter func(i int)
	picks bool
	empty string
}

// paneKind is a row of the table of panes.
type paneKind struct {
	name, short, key string
	content          func(m *model, width int) sheet
}

func paneKinds() [paneCount]paneKind {
	return [paneCount]paneKind{
		mapPane:         {"Grid", "Grid", "1", nil},
		listingPane:     {"Listing", "List", "2", (*model).listing},
		claimsPane:      {"Claims", "Claims", "3", (*model).claims},
		slotsPane:       {"Slots", "Slots", "4", (*model).slots},
		nodesPane:       {"Nodes", "Nodes", "5", (*model).nodeTable},
		familyPane:      {"Family", "Fam", "6", (*model).family},
		inspectorPane:   {"Node", "Node", "7", (*model).inspector},
		inboxPane:       {"Inbox", "Inbox", "8", (*model).inbox},
		eventsPane:      {"Events", "Events", "9", (*model).events},
		breakpointsPane: {"Breakpoints", "Break", "0", (*model).breakpoints},
		messagesPane:    {"Messages", "Msgs", "m", (*model).messages},
	}
}

// scroller is a pane's place in its rows.
type scroller struct {
	cursor, top int
	// roaming is set while the cursor is the user's and not the sheet's anchor.
	roaming bool
	// rowAt holds the row on each line of the last frame, or −1.
	rowAt []int
	// shown stamps when the pane was last brought to the front.
	shown int
}

func (s *scroller) settle(content sheet) {
	if !s.roaming {
		s.cursor = content.anchor
	}
	s.cursor = max(min(s.cursor, content.count-1), 0)
}

// draw lays a sheet out, with its cursor in sight, and returns a remark on what is out of sight.
func (s *scroller) draw(t *theme, content sheet, area rect, focused bool) (lines []string, more string) {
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
			lines, s.rowAt = append(lines, line), append(s.rowAt, next)
		}
	}
	if len(lines) > room {
		lines, next = lines[:max(room, 0)], next-1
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
			if used += len(content.row(last)); used > room {
				break
			}
		}
		return last + 1
	}
	lowest := min(firstThatFits(min(s.cursor+max(room/4, 1), content.count-1)), s.cursor)
	s.top = max(min(s.top, s.cursor-1, firstThatFits(content.count-1)), lowest, 0)
}
