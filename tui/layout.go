package tui

type rect struct{ x, y, w, h int }

func (r rect) holds(x, y int) bool { return x >= r.x && x < r.x+r.w && y >= r.y && y < r.y+r.h }

// inside is the area within a frame.
func (r rect) inside() rect { return rect{r.x + 1, r.y + 1, r.w - 2, r.h - 2} }

// Below the smallest size only the round is shown. From the roomy size on, the panes have five regions.
const (
	smallestWidth, smallestHeight = 40, 12
	roomyWidth, roomyHeight       = 104, 32
	headerRows                    = 2
)

// regionName is where a pane goes on a roomy screen.
type regionName uint8

const (
	topLeft regionName = iota
	bottomLeft
	topRight
	middleRight
	bottomRight
)

// region is an area that panes share as tabs.
type region struct {
	rect
	tabs []*tab
}

type layout struct {
	regions []region
	// tabBar is the row that lists the panes when they do not fit in their frames' edges, or −1.
	tabBar int
}

// arrange is a pure function of the room. Zoomed gives all of it to one region.
func arrange(body rect, roomy, zoomed bool, tabs []*tab) layout {
	if zoomed || !roomy {
		return arrangeCompactly(body, zoomed, tabs)
	}
	left := body.w * 55 / 100
	right := body.w - left
	lower := body.h * 31 / 100
	upper := body.h - lower
	top := upper * 62 / 100
	regions := []region{
		topLeft:     {rect: rect{0, body.y, left, upper}},
		bottomLeft:  {rect: rect{0, body.y + upper, left, lower}},
		topRight:    {rect: rect{left, body.y, right, top}},
		middleRight: {rect: rect{left, body.y + top, right, upper - top}},
		bottomRight: {rect: rect{left, body.y + upper, right, lower}},
	}
	for _, t := range tabs {
		regions[t.region].tabs = append(regions[t.region].tabs, t)
	}
	return layout{regions: regions, tabBar: -1}
}

// arrangeCompactly keeps the first pane beside the others, if there is room for two.
func arrangeCompactly(body rect, zoomed bool, tabs []*tab) layout {
	below := rect{0, body.y + 1, body.w, body.h - 1}
	if zoomed || body.w < 70 {
		return layout{regions: []region{{below, tabs}}, tabBar: body.y}
	}
	left := body.w * 53 / 100
	return layout{tabBar: body.y, regions: []region{
		{rect{0, below.y, left, below.h}, tabs[:1]},
		{rect{left, below.y, body.w - left, below.h}, tabs[1:]},
	}}
}
