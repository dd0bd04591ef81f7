package ui

// RegionName is where a pane goes on a roomy screen.
type RegionName uint8

// The regions, in the order in which they are drawn. The last four make up the right half.
const (
	TopLeft RegionName = iota
	BottomLeft
	TopRight
	MiddleNarrow
	MiddleWide
	BottomRight
)

// Region is an area that panes share as tabs.
type Region[T any] struct {
	Rect
	Tabs []T
}

// Layout divides the room among tabs of type T.
type Layout[T any] struct {
	Regions []Region[T]
	// TabBar is the row that lists the panes when they do not fit in their frames' edges, or −1.
	TabBar int
}

// Needs is the room that content needs inside its frames: the rows of three regions, and the columns of MiddleNarrow.
type Needs struct {
	TopRows, MiddleRows, BottomLeftRows, NarrowWidth int
	// AllTopRows would spare TopRight any scrolling. It gets them where the regions below have room to give.
	AllTopRows int
	// Height is the body's usual height. Only the bottom regions follow the body's own, so the others hold still.
	Height int
}

// Arrange gives the regions on the right what they need, and the rest to the top left and the bottom right.
// Only MiddleNarrow may be without a tab.
func Arrange[T any](body Rect, needs Needs, tabs []T, home func(T) RegionName) Layout[T] {
	const frame, leastRows, widestRight, tallestBottom = 2, 4, 96, 18
	right := min(body.W*56/100, widestRight)
	left := body.W - right
	lower := max(min(needs.Height/3, tallestBottom), min(needs.BottomLeftRows+frame, needs.Height*55/100))
	upper := min(needs.Height-lower, body.H-leastRows)
	const comfortableRows = 16
	wanted := max(needs.TopRows+frame, min(needs.AllTopRows+frame, needs.Height-2*comfortableRows))
	top := min(wanted, needs.Height*45/100, body.H-2*leastRows)
	middle := min(needs.MiddleRows+frame, (needs.Height-top)/2, body.H-top-leastRows)
	narrow := 0
	if needs.NarrowWidth > 0 {
		narrow = min(needs.NarrowWidth+frame, right/2)
	}
	regions := []Region[T]{
		TopLeft:      {Rect: Rect{0, body.Y, left, upper}},
		BottomLeft:   {Rect: Rect{0, body.Y + upper, left, body.H - upper}},
		TopRight:     {Rect: Rect{left, body.Y, right, top}},
		MiddleNarrow: {Rect: Rect{left, body.Y + top, narrow, middle}},
		MiddleWide:   {Rect: Rect{left + narrow, body.Y + top, right - narrow, middle}},
		BottomRight:  {Rect: Rect{left, body.Y + top + middle, right, body.H - top - middle}},
	}
	for _, t := range tabs {
		regions[home(t)].Tabs = append(regions[home(t)].Tabs, t)
	}
	if narrow == 0 {
		regions = append(regions[:MiddleNarrow], regions[MiddleWide:]...)
	}
	return Layout[T]{Regions: regions, TabBar: -1}
}

// ArrangeCompactly keeps the first pane beside the others, if there is room for two. Zoomed gives all of it to one region.
func ArrangeCompactly[T any](body Rect, zoomed bool, tabs []T) Layout[T] {
	below := Rect{0, body.Y + 1, body.W, body.H - 1}
	if zoomed || body.W < 70 {
		return Layout[T]{Regions: []Region[T]{{below, tabs}}, TabBar: body.Y}
	}
	left := body.W * 53 / 100
	return Layout[T]{TabBar: body.Y, Regions: []Region[T]{
		{Rect{0, below.Y, left, below.H}, tabs[:1]},
		{Rect{left, below.Y, body.W - left, below.H}, tabs[1:]},
	}}
}
