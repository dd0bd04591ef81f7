package tui

import "slices"

type rect struct{ x, y, w, h int }

func (r rect) holds(x, y int) bool { return x >= r.x && x < r.x+r.w && y >= r.y && y < r.y+r.h }

// inside is the area within a frame.
func (r rect) inside() rect { return rect{r.x + 1, r.y + 1, r.w - 2, r.h - 2} }

// paneID numbers the panes in the order in which Tab visits them.
type paneID int

const (
	mapPane paneID = iota
	listingPane
	claimsPane
	slotsPane
	nodesPane
	familyPane
	inspectorPane
	inboxPane
	eventsPane
	breakpointsPane
	messagesPane
	paneCount
	// anyPane is the scope of a key that works everywhere.
	anyPane = paneCount
)

// Below the smallest size only the header is shown; from the roomy size on, the panes have four regions and not one.
const (
	smallestWidth, smallestHeight = 40, 12
	roomyWidth, roomyHeight       = 104, 32
	headerRows, footerRows        = 2, 3
)

// region is an area that panes share as tabs.
type region struct {
	rect
	tabs []paneID
}

type layout struct {
	body    rect
	regions []region
	// tabBar is the row that lists the panes when they do not fit in their frames' edges, or −1.
	tabBar int
}

// arrange is a pure function of the terminal's size. Zoomed gives the whole body to one region.
func arrange(width, height, displayRows int, panes []paneID, zoomed bool) layout {
	l := layout{body: rect{0, headerRows, width, height - headerRows - footerRows - displayRows}, tabBar: -1}
	among := func(ids ...paneID) []paneID {
		return slices.DeleteFunc(ids, func(id paneID) bool { return !slices.Contains(panes, id) })
	}
	b := l.body
	if zoomed || width < roomyWidth || height < roomyHeight {
		l.tabBar, b.y, b.h = b.y, b.y+1, b.h-1
		if left := b.w * 53 / 100; !zoomed && width >= 70 {
			l.regions = []region{{rect{0, b.y, left, b.h}, panes[:1]}, {rect{left, b.y, b.w - left, b.h}, panes[1:]}}
		} else {
			l.regions = []region{{b, panes}}
		}
		return l
	}
	left, lower := b.w*55/100, b.h*31/100
	upper := b.h - lower
	tabbed := upper * 62 / 100
	l.regions = []region{
		{rect{0, b.y, left, upper}, among(mapPane)},
		{rect{0, b.y + upper, left, lower}, among(eventsPane, breakpointsPane, messagesPane)},
		{rect{left, b.y, b.w - left, tabbed}, among(listingPane, claimsPane, slotsPane, nodesPane, familyPane)},
		{rect{left, b.y + tabbed, b.w - left, upper - tabbed}, among(inspectorPane)},
		{rect{left, b.y + upper, b.w - left, lower}, among(inboxPane)},
	}
	return l
}
