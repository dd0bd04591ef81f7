package table

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

type kind uint8

// The kinds are in the order in which they sort, in a column that mixes them.
const (
	emptyKind kind = iota
	intKind
	realKind
	roundKind
	nodeKind
	nodesKind
	boxKind
	boolKind
	resultKind
	textKind
	jsonKind
)

// Cell is one value. The zero Cell is empty.
type Cell struct {
	kind kind
	// whole is a whole number, a round or a label, or 1 for true and for a result that holds.
	whole int64
	real  float64
	nodes []sim.Label
	box   sinr.Box
	text  string
	// wording, if set, is drawn in place of the value.
	wording string
}

// None is an empty cell that is drawn as a dash.
var None = Cell{wording: "-"}

// Int is a whole number.
func Int[N ~int | ~int32 | ~int64](n N) Cell { return Cell{kind: intKind, whole: int64(n)} }

// Real is a real number. People see four digits of it, and CSV and JSON get all.
func Real(x float64) Cell { return Cell{kind: realKind, real: x} }

// Round is a round of the run.
func Round(round int64) Cell { return Cell{kind: roundKind, whole: round} }

// Node is a node. Label 0 is nobody, and gives an empty cell.
func Node(label sim.Label) Cell {
	if label == 0 {
		return Cell{}
	}
	return Cell{kind: nodeKind, whole: int64(label)}
}

// Nodes is a list of nodes.
func Nodes(labels []sim.Label) Cell { return Cell{kind: nodesKind, nodes: labels} }

// Box is a box of the grid.
func Box(box sinr.Box) Cell { return Cell{kind: boxKind, box: box} }

// Text is any text, a user's included.
func Text(text string) Cell { return Cell{kind: textKind, text: text} }

// JSON is a list or an object that is encoded already. It stays one in JSON, and is text in any other format.
func JSON(encoded string) Cell {
	if !json.Valid([]byte(encoded)) {
		return Text(encoded)
	}
	return Cell{kind: jsonKind, text: encoded}
}

// Texts makes a cell of each text.
func Texts(texts ...string) (cells []Cell) {
	for _, text := range texts {
		cells = append(cells, Text(text))
	}
	return cells
}

// Result is the outcome of a check, with the word for it. A row with a result that does not hold fails.
func Result(holds bool, word string) Cell {
	return Cell{kind: resultKind, whole: Bool(holds).whole, text: word}
}

// Bool is true or false. Unlike a result, it fails no row.
func Bool(b bool) Cell {
	if b {
		return Cell{kind: boolKind, whole: 1, text: "true"}
	}
	return Cell{kind: boolKind, text: "false"}
}

// As words a cell for people, as "slot 3" does the number 3. Sorting, jumping, CSV and JSON still go by its value.
func (c Cell) As(wording string) Cell {
	c.wording = wording
	return c
}

// Round is the cell's round, if it is one.
func (c Cell) Round() (round int64, ok bool) { return c.whole, c.kind == roundKind }

// Number is the cell's number, with true and false as 1 and 0. A round or a label is none.
func (c Cell) Number() (number float64, ok bool) {
	if c.kind == realKind {
		return c.real, true
	}
	return float64(c.whole), c.kind == intKind || c.kind == boolKind
}

// Nodes lists the nodes that the cell holds.
func (c Cell) Nodes() []sim.Label {
	if c.kind == nodeKind {
		return []sim.Label{sim.Label(c.whole)}
	}
	return c.nodes
}

// Box is the cell's box, if it is one.
func (c Cell) Box() (box sinr.Box, ok bool) { return c.box, c.kind == boxKind }

// String is the whole cell for people, on one line and safe for a terminal.
func (c Cell) String() string {
	switch {
	case c.wording != "":
		return words.Line(c.wording)
	case c.kind == intKind || c.kind == roundKind:
		return words.Int(c.whole)
	case c.kind == realKind:
		return words.Float(c.real)
	case c.kind == nodesKind && len(c.nodes) == 0:
		return "-"
	}
	return words.Line(c.plain())
}

// plain is the value with no wording, no separators and every digit.
func (c Cell) plain() string {
	switch c.kind {
	case intKind, roundKind, nodeKind:
		return strconv.FormatInt(c.whole, 10)
	case realKind:
		return strconv.FormatFloat(c.real, 'g', -1, 64)
	case nodesKind:
		return c.joinNodes(" ")
	case boxKind:
		return c.box.String()
	default:
		return c.text
	}
}

func (c Cell) joinNodes(separator string) string {
	labels := make([]string, len(c.nodes))
	for i, label := range c.nodes {
		labels[i] = Node(label).plain()
	}
	return strings.Join(labels, separator)
}

// Compare orders cells by value: empty ones first, numbers by size, and a result that fails before one that holds.
func Compare(a, b Cell) int {
	if a.kind == intKind && b.kind == realKind {
		a = Real(float64(a.whole))
	} else if a.kind == realKind && b.kind == intKind {
		b = Real(float64(b.whole))
	}
	return cmp.Or(
		cmp.Compare(a.kind, b.kind),
		cmp.Compare(a.whole, b.whole),
		cmp.Compare(a.real, b.real),
		slices.Compare(a.nodes, b.nodes),
		cmp.Compare(a.box.X, b.box.X),
		cmp.Compare(a.box.Y, b.box.Y),
		cmp.Compare(a.text, b.text),
	)
}
