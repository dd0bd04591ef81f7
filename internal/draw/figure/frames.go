package figure

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgpdf"

	"sinrdbg/internal/draw/scene"
)

// Frame is one round of a series.
type Frame struct {
	*scene.Scene
	Title, Subtitle, Caption string
}

const captionType, captionPitch vg.Length = 10.5, 13

// CheckFramesName refuses a file name whose format cannot hold several frames.
func CheckFramesName(path string) error {
	if f := formatOf(path); f != ".gif" && f != ".pdf" {
		return fmt.Errorf("%s: with from and to, the name must end in .gif or .pdf", path)
	}
	return nil
}

// series is what all frames share, so that nothing but the run moves from one to the next.
type series struct {
	legend       []layer
	captionLines int
	heading      vg.Length
	labelling    labelling
}

// Frames draws rounds as an animation or as pages. It asks for each frame twice, to measure and to draw it, and so holds only one.
func Frames(path string, count int, frame func(i int) (Frame, error), options MapOptions) ([]byte, error) {
	if err := CheckFramesName(path); err != nil {
		return nil, err
	}
	each := func(do func(Frame, *painter)) error {
		for i := range count {
			f, err := frame(i)
			if err != nil {
				return err
			}
			p, err := newPainter(path, f.Scene, options)
			if err != nil {
				return err
			}
			p.steady = true
			do(f, p)
		}
		return nil
	}
	var s series
	var last *painter
	if err := each(func(f Frame, p *painter) { s.include(f, p); last = p }); err != nil {
		return nil, err
	}
	height := s.arrange(last) + s.heading
	s.labelling = last.placeLabels()
	var pages book = &animation{height: height}
	if formatOf(path) == ".pdf" {
		pages = &document{canvas: vgpdf.New(pageWidth, height)}
	}
	err := each(func(f Frame, p *painter) {
		pages.add(func(c vg.Canvas) {
			s.paint(draw.NewCanvas(escapingCanvas{Canvas: c, format: p.format}, pageWidth, height), f, p)
		})
	})
	if err != nil {
		return nil, err
	}
	content, err := pages.encode()
	if err != nil {
		return nil, err
	}
	return sign(content, formatOf(path)), nil
}

func (s *series) include(f Frame, p *painter) {
	for _, l := range p.layers {
		if !slices.ContainsFunc(s.legend, func(known layer) bool { return known.name == l.name }) {
			s.legend = append(s.legend, l)
		}
	}
	s.captionLines = max(s.captionLines, len(wrapCaption(p.format.spell(f.Caption))))
	s.heading = max(s.heading, headingHeight(f.Title))
}

func (s *series) captionHeight() vg.Length { return captionPitch * vg.Length(s.captionLines) }

func (s *series) arrange(p *painter) vg.Length { return p.arrange(s.legend, s.captionHeight()) }

func (s *series) paint(c draw.Canvas, f Frame, p *painter) {
	s.arrange(p)
	p.labelling = p.withOwners(s.labelling)
	p.paint(c, f.Title, f.Subtitle)
	for i, line := range wrapCaption(p.format.spell(f.Caption)) {
		drawFitted(c, textStyle(captionType, black), margin/4+s.captionHeight()-captionPitch*vg.Length(i), line)
	}
}

func wrapCaption(caption string) (lines []string) {
	style := textStyle(captionType, black)
	for word := range strings.FieldsSeq(caption) {
		if last := len(lines) - 1; last >= 0 && style.Width(lines[last]+" "+word) <= pageWidth-2*margin {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// book gathers frames in one file.
type book interface {
	add(paint func(vg.Canvas))
	encode() ([]byte, error)
}

// document is a PDF with a page for each frame.
type document struct {
	canvas  *vgpdf.Canvas
	started bool
}

func (d *document) add(paint func(vg.Canvas)) {
	if d.started {
		d.canvas.NextPage()
	}
	d.started = true
	paint(d.canvas)
}

func (d *document) encode() ([]byte, error) {
	var out bytes.Buffer
	_, err := d.canvas.WriteTo(&out)
	return out.Bytes(), err
}
