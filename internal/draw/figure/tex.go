package figure

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"math/cmplx"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"sinrdbg/internal/words"
)

// texPreamble defines the two macros of a figure. Text is scaled from one size, and narrowed to the width that was allowed for it,
// since TeX's fonts are wider than ours. pdfTeX writes each layer out at once, so that its memory does not limit the figure.
const texPreamble = `\documentclass{standalone}
\usepackage{pgf}
\begin{document}%
\def\sinrtext#1#2#3{\setbox2\hbox{\scalebox{#1}{\fontsize{10}{10}\selectfont#3}}%
  \ifdim\wd2>#2\resizebox{#2}{\height}{\copy2}\else\box2\fi}%
\def\sinrlayer{\ifdefined\pdfxform\ifnum\pdfoutput>0
  \immediate\pdfxform0 \setbox0\hbox{\pdfrefxform\pdflastxform}\fi\fi\leavevmode\rlap{\box0}}%
`

const (
	// texLayerSize is the length of source after which a new layer begins.
	texLayerSize = 1 << 20
	// texLongest is a little less than TeX's largest dimension.
	texLongest vg.Length = 14000
)

// texCanvas draws with PGF's quick commands. The plotting library's own canvas fills TeX's memory at a few thousand shapes.
type texCanvas struct {
	width, height vg.Length
	pen           texPen
	saved         []texPen
	layers        []*bytes.Buffer
	// colour and stroke are the commands that are in force in the last layer.
	colour, stroke string
}

// texPen is the state of drawing. A point p, as a complex number, goes to origin + unit·p.
type texPen struct {
	origin, unit complex128
	colour       color.Color
	width, phase vg.Length
	dashes       []vg.Length
}

func newTeXCanvas(width, height vg.Length) *texCanvas {
	scale := min(1, texLongest/max(width, height))
	c := &texCanvas{width: width * scale, height: height * scale, pen: texPen{unit: complex(scale.Points(), 0)}}
	vg.Initialize(c)
	return c
}

func (c *texCanvas) Size() (width, height vg.Length) { return c.width, c.height }
func (c *texCanvas) SetLineWidth(width vg.Length)    { c.pen.width = width }
func (c *texCanvas) SetColor(colour color.Color)     { c.pen.colour = colour }
func (c *texCanvas) Rotate(angle float64)            { c.pen.unit *= cmplx.Rect(1, angle) }
func (c *texCanvas) Translate(by vg.Point)           { c.pen.origin = c.place(by) }
func (c *texCanvas) Push()                           { c.saved = append(c.saved, c.pen) }

func (c *texCanvas) Pop() { c.pen, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1] }

func (c *texCanvas) SetLineDash(dashes []vg.Length, phase vg.Length) {
	c.pen.dashes, c.pen.phase = dashes, phase
}

func (c *texCanvas) Scale(float64, float64)              { panic("no figure stretches its canvas") }
func (c *texCanvas) DrawImage(vg.Rectangle, image.Image) { panic("no figure holds an image") }

func (c *texCanvas) place(p vg.Point) complex128 {
	return c.pen.origin + c.pen.unit*complex(p.X.Points(), p.Y.Points())
}

func (c *texCanvas) point(p vg.Point) string {
	return fmt.Sprintf("{%.2fpt}{%.2fpt}", real(c.place(p)), imag(c.place(p)))
}

func (c *texCanvas) length(l vg.Length) string {
	return fmt.Sprintf("{%.2fpt}", l.Points()*cmplx.Abs(c.pen.unit))
}

// begin returns the layer for the next shape, with its colour set.
func (c *texCanvas) begin() *bytes.Buffer {
	if len(c.layers) == 0 || c.layers[len(c.layers)-1].Len() > texLayerSize {
		c.layers, c.colour, c.stroke = append(c.layers, new(bytes.Buffer)), "", ""
	}
	out := c.layers[len(c.layers)-1]
	var r, g, b uint32
	if c.pen.colour != nil {
		r, g, b, _ = c.pen.colour.RGBA()
	}
	if colour := fmt.Sprintf("\\color[RGB]{%d,%d,%d}\n", r>>8, g>>8, b>>8); colour != c.colour {
		c.colour = colour
		out.WriteString(colour)
	}
	return out
}

func (c *texCanvas) Fill(path vg.Path) { c.trace(c.begin(), path, `\pgfusepathqfill`) }

func (c *texCanvas) Stroke(path vg.Path) {
	if c.pen.width <= 0 {
		return
	}
	out, dashes := c.begin(), ""
	for _, dash := range c.pen.dashes {
		dashes += c.length(dash)
	}
	if stroke := fmt.Sprintf("\\pgfsetlinewidth%s\\pgfsetdash{%s}%s\n", c.length(c.pen.width), dashes, c.length(c.pen.phase)); stroke != c.stroke {
		c.stroke = stroke
		out.WriteString(stroke)
	}
	c.trace(out, path, `\pgfusepathqstroke`)
}

func (c *texCanvas) trace(out *bytes.Buffer, path vg.Path, use string) {
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			fmt.Fprintln(out, `\pgfpathqmoveto`+c.point(part.Pos))
		case vg.LineComp:
			fmt.Fprintln(out, `\pgfpathqlineto`+c.point(part.Pos))
		case vg.CurveComp:
			fmt.Fprintln(out, `\pgfpathqcurveto`+c.point(part.Control[0])+c.point(part.Control[len(part.Control)-1])+c.point(part.Pos))
		case vg.ArcComp:
			const chords = 24
			for i := range chords + 1 {
				sin, cos := math.Sincos(part.Start + part.Angle*float64(i)/chords)
				fmt.Fprintln(out, `\pgfpathqlineto`+c.point(part.Pos.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(part.Radius))))
			}
		case vg.CloseComp:
			out.WriteString(`\pgfpathclose`)
		}
	}
	fmt.Fprintln(out, use)
}

func (c *texCanvas) FillString(face font.Face, at vg.Point, text string) {
	scale, angle := cmplx.Polar(c.pen.unit)
	fmt.Fprintf(c.begin(), "\\pgftext[base,left,at=\\pgfqpoint%s,rotate=%.1f]{\\sinrtext{%.3f}%s{%s}}\n",
		c.point(at), angle*180/math.Pi, scale*face.Font.Size.Points()/10, c.length(face.Width(text)),
		strings.ReplaceAll(words.TeX(text), "  ", ` \ `))
}

func (c *texCanvas) WriteTo(w io.Writer) (int64, error) {
	out := bytes.NewBufferString(texPreamble)
	for _, layer := range c.layers {
		fmt.Fprintf(out, "\\setbox0\\hbox{\\begin{pgfpicture}\n"+
			"\\pgfpathrectangle{\\pgfpointorigin}{\\pgfqpoint{%.2fpt}{%.2fpt}}\\pgfusepath{use as bounding box}\n"+
			"%s\\end{pgfpicture}}\\sinrlayer\n", c.width, c.height, layer)
	}
	fmt.Fprintf(out, "\\hbox to %.2fpt{}%%\n\\end{document}\n", c.width)
	return out.WriteTo(w)
}
