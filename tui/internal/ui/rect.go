package ui

// Rect is an area of cells.
type Rect struct{ X, Y, W, H int }

// Holds reports whether a cell is in the area.
func (r Rect) Holds(x, y int) bool { return x >= r.X && x < r.X+r.W && y >= r.Y && y < r.Y+r.H }

// Inside is the area within a frame.
func (r Rect) Inside() Rect { return Rect{r.X + 1, r.Y + 1, r.W - 2, r.H - 2} }
