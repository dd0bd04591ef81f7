package protocol

import "sinrdbg/sim"

// Appearance says how a protocol's nodes are drawn, on the screen and in figures.
type Appearance struct {
	// Roles go from the least important to the most. A node has the last one whose condition it meets.
	Roles []Role
	// Edges are drawn in this order, so a later one covers an earlier one.
	Edges []Edge
	// Tokens lists the owners of the tokens that a node holds.
	Tokens FieldRef
	// Passing lists pairs of an owner and a receiver, for tokens that the node is sending.
	Passing FieldRef
	// TokenArrived, if set, is the event of a token's arrival: at its node, from its peer, and owned by its subject.
	TokenArrived *sim.EventKind
	// Broadcast lists, in ascending order, the sources whose message a node holds.
	Broadcast FieldRef
	// Statuses say how far a node has come in a slot that runs in epochs.
	Statuses []Status
	// Columns are the protocol's part of the node table.
	Columns []Column
}

// Role is a way to draw a node.
type Role struct {
	Name   string
	Glyph  Glyph
	Colour Colour
	When   Condition
}

// Glyph is a shape that both a terminal and a figure can draw.
type Glyph rune

// The glyphs.
const (
	Dot       Glyph = '∙'
	SmallRing Glyph = '◦'
	Ring      Glyph = '○'
	Disc      Glyph = '●'
	Square    Glyph = '■'
	Triangle  Glyph = '▲'
	Star      Glyph = '★'
	Cross     Glyph = '✕'
)

// Colour is a hue, of which the screen and the figures each have their own shade.
type Colour uint8

// The colours. Plain is that of text.
const (
	Plain Colour = iota
	Grey
	Blue
	Green
	Orange
	Purple
	Red
)

// Edge is a kind of line between nodes, read from one field.
type Edge struct {
	Name   string
	Colour Colour
	// Thick edges stand out from the others.
	Thick bool
	// OnTop edges cover the others in a figure too, where the first otherwise do.
	OnTop bool
	// OfSelected draws only the edges of the selected node.
	OfSelected bool
	Field      FieldRef
	// Links reports the edges that a node's value stands for. Labels that no node has are passed over.
	Links func(self sim.Label, value Value, link func(from, to sim.Label))
}

// ToLabel is the Links of a field that holds one label.
func ToLabel(self sim.Label, value Value, link func(from, to sim.Label)) {
	link(self, sim.Label(value.Int))
}

// Status is one of the states that a node goes through in a slot.
type Status struct {
	// Name is short enough for a legend.
	Name   string
	Glyph  rune
	Colour Colour
	When   Condition
	// AtRest marks a status that a node does not leave by itself.
	AtRest bool
	// Line is where a node with this status stands when it takes no part in the slot's epoch.
	Line *sim.Line
}

// Column shows a number, or the length of a list.
type Column struct {
	Name  string
	Field FieldRef
}
