package ui

import (
	"math"
	"strings"
)

// Canvas is a grid of cells, each of which can also hold 2×4 braille dots.
type Canvas struct {
	W, H  int
	cells []cell
	// ASCII has no braille.
	ASCII bool
}

type cell struct {
	glyph rune
	ink   Ink
	// taken marks a cell that holds a node or a number, or is a number's margin.
	taken bool
}

const brailleBase = 0x2800

// brailleDots is the bit of each dot in a braille glyph, by row and column.
var brailleDots = [4][2]rune{{1, 8}, {2, 16}, {4, 32}, {64, 128}}

// NewCanvas makes a blank canvas.
func NewCanvas(w, h int) *Canvas {
	return &Canvas{W: w, H: h, cells: make([]cell, max(w, 0)*max(h, 0))}
}

// Size counts the cells.
func (c *Canvas) Size() int { return len(c.cells) }

// Covers reports whether a cell is on the canvas.
func (c *Canvas) Covers(x, y int) bool { return x >= 0 && y >= 0 && x < c.W && y < c.H }

func (c *Canvas) at(x, y int) *cell {
	if !c.Covers(x, y) {
		return nil
	}
	return &c.cells[y*c.W+x]
}

// Set draws a glyph, and leaves its cell free for text.
func (c *Canvas) Set(x, y int, glyph rune, i Ink) {
	if target := c.at(x, y); target != nil {
		target.glyph, target.ink = glyph, i
	}
}

// Write sets glyphs of width 1, and claims their cells.
func (c *Canvas) Write(x, y int, text string, i Ink) (next int) {
	for _, glyph := range text {
		if target := c.at(x, y); target != nil {
			*target = cell{glyph: glyph, ink: i, taken: true}
		}
		x++
	}
	return x
}

// SetApart claims the cells on both sides of a number, so that no other runs into it.
func (c *Canvas) SetApart(start, next, y int) {
	for _, x := range []int{start - 1, next} {
		if margin := c.at(x, y); margin != nil {
			margin.taken = true
		}
	}
}

// Clear blanks an unclaimed cell and claims it, so that no line joins two words.
func (c *Canvas) Clear(x, y int) {
	if margin := c.at(x, y); margin != nil && !margin.taken {
		if margin.ink != Faint {
			*margin = cell{}
		}
		margin.taken = true
	}
}

// Free reports whether a run of cells is on the canvas and unclaimed.
func (c *Canvas) Free(x, y, width int) bool {
	for i := range width {
		if target := c.at(x+i, y); target == nil || target.taken {
			return false
		}
	}
	return true
}

// Dot marks a point given in cells. Without braille, the whole cell shows asciiGlyph.
func (c *Canvas) Dot(x, y float64, i Ink, asciiGlyph rune) {
	target := c.at(int(math.Floor(x)), int(math.Floor(y)))
	if target == nil {
		return
	}
	if c.ASCII {
		target.glyph, target.ink = asciiGlyph, i
		return
	}
	if target.glyph&^0xff != brailleBase || target.ink != i {
		target.glyph = brailleBase
	}
	target.glyph |= brailleDots[int(y*4)%4][int(x*2)%2]
	target.ink = i
}

// Line draws the part of a segment that is on the canvas, and reports whether there is one.
func (c *Canvas) Line(x0, y0, x1, y1 float64, i Ink, with Pen) bool {
	dx, dy := x1-x0, y1-y0
	from, to := 0.0, 1.0
	for _, axis := range [][3]float64{{x0, dx, float64(c.W)}, {y0, dy, float64(c.H)}} {
		start, delta, size := axis[0], axis[1], axis[2]
		if delta != 0 {
			a, b := -start/delta, (size-start)/delta
			from, to = math.Max(from, math.Min(a, b)), math.Min(to, math.Max(a, b))
		} else if start < 0 || start > size {
			return false
		}
	}
	if with.Glyphs != nil {
		steps := math.Max(math.Ceil(math.Max(math.Abs(dx), math.Abs(dy))), 1)
		for step := math.Ceil(from * steps); step <= to*steps; step++ {
			c.Set(int(math.Floor(x0+dx*step/steps)), int(math.Floor(y0+dy*step/steps)), with.Glyph(dx, dy), i)
		}
		return from < to
	}
	steps := math.Max(math.Ceil(math.Max(math.Abs(dx)*2, math.Abs(dy)*4)), 1)
	for step := math.Ceil(from * steps); step <= to*steps; step += float64(with.Gap) {
		x, y := x0+dx*step/steps, y0+dy*step/steps
		c.Dot(x, y, i, 0)
		switch {
		case with.Thick && math.Abs(dx) > 2*math.Abs(dy):
			c.Dot(x, y-0.25, i, 0)
		case with.Thick:
			c.Dot(x-0.5, y, i, 0)
		}
	}
	return from < to
}

// Lines gives the painted rows.
func (c *Canvas) Lines(t *Theme) []string {
	lines := make([]string, max(c.H, 0))
	for y := range lines {
		var line, run strings.Builder
		current := Plain
		for _, cell := range c.cells[y*c.W : (y+1)*c.W] {
			if cell.ink != current {
				line.WriteString(t.Paint(current, run.String()))
				run.Reset()
			}
			current = cell.ink
			run.WriteRune(max(cell.glyph, ' '))
		}
		lines[y] = line.String() + t.Paint(current, run.String())
	}
	return lines
}
