package ui

import "math"

// Pen is one way to draw a line: in braille dots, or with a glyph in each cell.
type Pen struct {
	// Glyphs, if set, are for a line that goes right, left, up, down, along a rising and along a falling diagonal.
	Glyphs []rune
	// Gap is the distance between dots, and thick doubles them.
	Gap   int
	Thick bool
	// Sample shows the line in the legend.
	Sample string
}

// Glyph is the pen's glyph for a direction, given in cells.
func (p Pen) Glyph(dx, dy float64) rune {
	const right, left, up, down, rising, falling = 0, 1, 2, 3, 4, 5
	across, along := math.Abs(dx), math.Abs(dy)
	direction := right
	switch diagonal := len(p.Glyphs) > rising && along*5 >= across && across >= along; {
	case diagonal && dx*dy > 0:
		direction = falling
	case diagonal:
		direction = rising
	case 2*along > across && dy > 0:
		direction = down
	case 2*along > across:
		direction = up
	case dx < 0:
		direction = left
	}
	return p.Glyphs[direction%len(p.Glyphs)]
}
