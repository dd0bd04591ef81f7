package tui

import (
	"math"
	"strings"
)

// canvas is a grid of cells, each of which can also hold 2×4 braille dots.
type canvas struct {
	w, h  int
	cells []cell
	// ascii has no braille.
	ascii bool
}

type cell struct {
	glyph rune
	ink   ink
	// taken marks a cell that holds a node or a number, or is a number's margin.
	taken bool
}

const brailleBase = 0x2800

// brailleDots is the bit of each dot in a braille glyph, by row and column.
var brailleDots = [4][2]rune{{1, 8}, {2, 16}, {4, 32}, {64, 128}}

func newCanvas(w, h int) *canvas {
	return &canvas{w: w, h: h, cells: make([]cell, max(w, 0)*max(h, 0))}
}

func (c *canvas) at(x, y int) *cell {
	if x < 0 || y < 0 || x >= c.w || y >= c.h {
		return nil
	}
	return &c.cells[y*c.w+x]
}

func (c *canvas) set(x, y int, glyph rune, i ink) {
	if target := c.at(x, y); target != nil {
		target.glyph, target.ink = glyph, i
	}
}

// write sets glyphs of width 1, and claims their cells.
func (c *canvas) write(x, y int, text string, i ink) (next int) {
	for _, glyph := range text {
		if target := c.at(x, y); target != nil {
			*target = cell{glyph: glyph, ink: i, taken: true}
		}
		x++
	}
	return x
}

// setApart claims the cells on both sides of a number, so that no other runs into it.
func (c *canvas) setApart(start, next, y int) {
	for _, x := range []int{start - 1, next} {
		if margin := c.at(x, y); margin != nil {
			margin.taken = true
		}
	}
}

func (c *canvas) free(x, y, width int) bool {
	for i := range width {
		if target := c.at(x+i, y); target == nil || target.taken {
			return false
		}
	}
	return true
}

// dot marks a point given in cells. Without braille, the whole cell shows asciiGlyph.
func (c *canvas) dot(x, y float64, i ink, asciiGlyph rune) {
	target := c.at(int(math.Floor(x)), int(math.Floor(y)))
	if target == nil {
		return
	}
	if c.ascii {
		target.glyph, target.ink = asciiGlyph, i
		return
	}
	if target.glyph&^0xff != brailleBase || target.ink != i {
		target.glyph = brailleBase
	}
	target.glyph |= brailleDots[int(y*4)%4][int(x*2)%2]
	target.ink = i
}

// line draws the part of a segment that is on the canvas, and reports whether there is one.
func (c *canvas) line(x0, y0, x1, y1 float64, i ink, with pen) bool {
	dx, dy := x1-x0, y1-y0
	from, to := 0.0, 1.0
	for _, axis := range [][3]float64{{x0, dx, float64(c.w)}, {y0, dy, float64(c.h)}} {
		start, delta, size := axis[0], axis[1], axis[2]
		if delta != 0 {
			a, b := -start/delta, (size-start)/delta
			from, to = math.Max(from, math.Min(a, b)), math.Min(to, math.Max(a, b))
		} else if start < 0 || start > size {
			return false
		}
	}
	if with.glyphs != nil {
		steps := math.Max(math.Ceil(math.Max(math.Abs(dx), math.Abs(dy))), 1)
		for step := math.Ceil(from * steps); step <= to*steps; step++ {
			c.set(int(math.Floor(x0+dx*step/steps)), int(math.Floor(y0+dy*step/steps)), with.glyph(dx, dy), i)
		}
		return from < to
	}
	steps := math.Max(math.Ceil(math.Max(math.Abs(dx)*2, math.Abs(dy)*4)), 1)
	for step := math.Ceil(from * steps); step <= to*steps; step += float64(with.gap) {
		x, y := x0+dx*step/steps, y0+dy*step/steps
		c.dot(x, y, i, 0)
		switch {
		case with.thick && math.Abs(dx) > 2*math.Abs(dy):
			c.dot(x, y-0.25, i, 0)
		case with.thick:
			c.dot(x-0.5, y, i, 0)
		}
	}
	return from < to
}

func (c *canvas) lines(t *theme) []string {
	lines := make([]string, max(c.h, 0))
	for y := range lines {
		var line, run strings.Builder
		current := plain
		for _, cell := range c.cells[y*c.w : (y+1)*c.w] {
			if cell.ink != current {
				line.WriteString(t.paint(current, run.String()))
				run.Reset()
			}
			current = cell.ink
			run.WriteRune(max(cell.glyph, ' '))
		}
		lines[y] = line.String() + t.paint(current, run.String())
	}
	return lines
}
