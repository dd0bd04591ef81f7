package figure

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"sinrdbg/internal/words"
)

// headingHeight is the room that drawHeading takes at the top of a figure.
func headingHeight(title string) vg.Length {
	if title == "" {
		return margin / 2
	}
	return titleHeight
}

func drawHeading(c draw.Canvas, title, subtitle string) {
	if title != "" {
		drawFitted(c, textStyle(12, black), c.Max.Y-14, words.Clip(title, 80))
		drawFitted(c, textStyle(9, grey), c.Max.Y-28, subtitle)
	}
}

// drawFitted writes a line from the left margin, in smaller type if it would pass the right one.
func drawFitted(c draw.Canvas, style draw.TextStyle, y vg.Length, line string) {
	if canvas, ok := c.Canvas.(escapingCanvas); ok {
		line = canvas.format.spell(line)
	}
	c.FillText(fitted(style, line, c.Size().X-2*margin), vg.Point{X: margin, Y: y}, line)
}

func fitted(style draw.TextStyle, line string, room vg.Length) draw.TextStyle {
	if style.Width(line) > room {
		style.Font.Size *= room / style.Width(line)
	}
	return style
}
