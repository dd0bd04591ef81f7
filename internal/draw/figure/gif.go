package figure

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// animation is a GIF that repeats.
type animation struct {
	height  vg.Length
	frames  gif.GIF
	nearest map[color.RGBA]uint8
}

// palette has each of our colours, and the steps from it to white that smooth edges need.
var palette = func() (all color.Palette) {
	const steps = 20
	for _, c := range []color.RGBA{black, grey, lightGrey, orange, blue, green, vermilion, purple, paleBlue, paleRed} {
		for step := range steps {
			fade := func(part uint8) uint8 { return part + uint8(int(0xff-part)*step/steps) }
			all = append(all, color.RGBA{fade(c.R), fade(c.G), fade(c.B), 0xff})
		}
	}
	return append(all, white)
}()

func (a *animation) add(paint func(vg.Canvas)) {
	const dotsPerInch, centiseconds = 120, 150
	size := image.Rect(0, 0, int(pageWidth.Dots(dotsPerInch)), int(a.height.Dots(dotsPerInch)))
	canvas := vgimg.NewWith(vgimg.UseImage(image.NewRGBA(size)), vgimg.UseDPI(dotsPerInch))
	paint(canvas)
	a.frames.Image = append(a.frames.Image, a.reduce(canvas.Image()))
	a.frames.Delay = append(a.frames.Delay, centiseconds)
}

// reduce gives each pixel the nearest colour of the palette. Most are white, and few differ, so it remembers its answers.
func (a *animation) reduce(picture image.Image) *image.Paletted {
	if a.nearest == nil {
		a.nearest = map[color.RGBA]uint8{}
	}
	pixels := picture.(*image.RGBA).Pix // the canvas draws on no other kind
	frame := image.NewPaletted(picture.Bounds(), palette)
	for i := range frame.Pix {
		c := color.RGBA{pixels[4*i], pixels[4*i+1], pixels[4*i+2], 0xff}
		index, known := uint8(len(palette)-1), true
		if c != white {
			index, known = a.nearest[c]
		}
		if !known {
			index = uint8(palette.Index(c))
			a.nearest[c] = index
		}
		frame.Pix[i] = index
	}
	return frame
}

func (a *animation) encode() ([]byte, error) {
	// The last frame stays longer, which shows where the loop begins again.
	a.frames.Delay[len(a.frames.Delay)-1] *= 3
	var out bytes.Buffer
	err := gif.EncodeAll(&out, &a.frames)
	return out.Bytes(), err
}
