package ui

// RegionName is where a pane goes on a roomy screen.
type RegionName uint8

// The five regions.
const (
	TopLeft RegionName = iota
	BottomLeft
	TopRight
	MiddleRight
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

// Arrange is a pure function of the room. Zoomed gives all of it to one region.
func Arrange[T any](body Rect, roomy, zoomed bool, tabs []T, home func(T) RegionName) Layout[T] {
	if zoomed || !roomy {
		return arrangeCompactly(body, zoomed, tabs)
	}
	left := body.W * 55 / 100
	right := body.W - left
	lower := body.H * 31 / 100
	upper := body.H - lower
	top := upper * 62 / 100
	regions := []Region[T]{
		TopLeft:     {Rect: Rect{0, body.Y, left, upper}},
		BottomLeft:  {Rect: Rect{0, body.Y + upper, left, lower}},
		TopRight:    {Rect: Rect{left, body.Y, right, top}},
		MiddleRight: {Rect: Rect{left, body.Y + top, right, upper - top}},
		BottomRight: {Rect: Rect{left, body.Y + upper, right, lower}},
	}
	for _, t := range tabs {
		regions[home(t)].Tabs = append(regions[home(t)].Tabs, t)
	}
	return Layout[T]{Regions: regions, TabBar: -1}
}

// arrangeCompactly keeps the first pane beside the others, if there is room for two.
func arrangeCompactly[T any](body Rect, zoomed bool, tabs []T) Layout[T] {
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
