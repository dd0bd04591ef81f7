package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"sinrdbg/internal/sim/protocol"
)

// The hues are Okabe and Ito's, which readers with colour blindness can tell apart.
var (
	black     = color.RGBA{0x22, 0x22, 0x22, 0xff}
	grey      = color.RGBA{0x88, 0x88, 0x88, 0xff}
	lightGrey = color.RGBA{0xdd, 0xdd, 0xdd, 0xff}
	white     = color.RGBA{0xff, 0xff, 0xff, 0xff}
	orange    = color.RGBA{0xe6, 0x9f, 0x00, 0xff}
	blue      = color.RGBA{0x00, 0x72, 0xb2, 0xff}
	green     = color.RGBA{0x00, 0x9e, 0x73, 0xff}
	vermilion = color.RGBA{0xd5, 0x5e, 0x00, 0xff}
	purple    = color.RGBA{0xcc, 0x79, 0xa7, 0xff}
	paleBlue  = color.RGBA{0xdd, 0xec, 0xf7, 0xff}
	paleRed   = color.RGBA{0xfb, 0xe3, 0xd6, 0xff}
)

// hues gives the shade of each colour that a protocol can ask for.
var hues = map[protocol.Colour]color.RGBA{
	protocol.Plain: black, protocol.Grey: grey, protocol.Blue: blue, protocol.Green: green,
	protocol.Orange: orange, protocol.Purple: purple, protocol.Red: vermilion,
}

func textStyle(size vg.Length, shade color.Color) text.Style {
	return text.Style{Color: shade, Font: font.From(plot.DefaultFont, size), Handler: plot.DefaultTextHandler, YAlign: text.YCenter}
}

// polygon returns the corners of a regular polygon, or of a star if inner is below 1. The first points up.
func polygon(centre vg.Point, radius vg.Length, corners int, inner float64) []vg.Point {
	points := make([]vg.Point, corners)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		reach := radius
		if i%2 == 1 {
			reach *= vg.Length(inner)
		}
		points[i] = centre.Add(vg.Point{X: reach * vg.Length(sin), Y: reach * vg.Length(cos)})
	}
	return points
}

func disc(centre vg.Point, radius vg.Length) (path vg.Path) {
	return outline(polygon(centre, radius, min(8+int(8*radius), 24+int(radius)), 1))
}

func outline(points []vg.Point) (path vg.Path) {
	path.Move(points[0])
	for _, p := range points[1:] {
		path.Line(p)
	}
	path.Close()
	return path
}

// shape fills and strokes a path. Either colour may be nil.
func shape(c draw.Canvas, path vg.Path, fill, edge color.Color, width vg.Length) {
	if fill != nil {
		c.SetColor(fill)
		c.Fill(path)
	}
	if edge != nil {
		c.SetLineStyle(draw.LineStyle{Color: edge, Width: width})
		c.Stroke(path)
	}
}

func cross(c draw.Canvas, at vg.Point, radius vg.Length, shade color.Color) {
	style := draw.LineStyle{Color: shade, Width: radius / 3}
	c.StrokeLine2(style, at.X-radius, at.Y-radius, at.X+radius, at.Y+radius)
	c.StrokeLine2(style, at.X-radius, at.Y+radius, at.X+radius, at.Y-radius)
}

// arrow stops short of both ends by gap, to leave the nodes clear.
func arrow(c draw.Canvas, style draw.LineStyle, from, to vg.Point, gap vg.Length) {
	along := to.Sub(from)
	length := vg.Length(math.Hypot(float64(along.X), float64(along.Y)))
	if length < 3*gap {
		c.StrokeLine2(style, from.X, from.Y, to.X, to.Y)
		return
	}
	unit := along.Scale(gap / length)
	from, tip := from.Add(unit), to.Sub(unit)
	base := tip.Sub(unit)
	across := vg.Point{X: -unit.Y, Y: unit.X}.Scale(0.35)
	c.StrokeLine2(style, from.X, from.Y, base.X, base.Y)
	shape(c, outline([]vg.Point{tip, base.Add(across), base.Sub(across)}), style.Color, nil, 0)
}
