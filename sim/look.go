package sim

// Look is a way to draw a node, on the screen and in figures. A node has the last look whose When holds.
// If none does, it is drawn as if the protocol had no looks.
type Look[S comparable] struct {
	// Name is shown in the legend.
	Name   string
	Shape  Shape
	Colour Colour
	// When must not change the state. Nil means always.
	When func(*S) bool
}

// Edge is a kind of line between nodes, on the screen and in figures.
type Edge[S comparable] struct {
	// Name is shown in the legend.
	Name   string
	Colour Colour
	// To lists the nodes to which a node has such a line, and must not change the state. A label that no node has, such as 0, is passed over.
	To func(*S) List
}

// Shape is one that both a terminal and a figure can draw.
type Shape uint8

// The shapes. A Star stays in sight where the map is too crowded to show every node, so it suits a role that few have.
const (
	Disc Shape = iota
	Ring
	Square
	Triangle
	Star
)

// Colour is a hue, of which the screen and the figures each have their own shade. The zero Colour is that of text.
type Colour uint8

// The colours. Red is missing, since it marks violations.
const (
	Grey Colour = iota + 1
	Blue
	Green
	Orange
	Purple
)
