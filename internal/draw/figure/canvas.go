// Package figure draws a round, or a sweep, as SVG, PDF, PNG or TeX.
package figure

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"slices"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// signature is put in every figure, so that exporting again may replace it.
const signature = "Drawn by sinrdbg"

// IsOurs reports whether a file's content is a figure that sinrdbg drew.
func IsOurs(content []byte) bool {
	return bytes.Contains(content[max(len(content)-100, 0):], []byte(signature))
}

// CheckName refuses a file name whose extension is not a format.
func CheckName(path string) error {
	if !slices.Contains([]string{".svg", ".pdf", ".png", ".tex"}, string(formatOf(path))) {
		return fmt.Errorf("%s: the name must end in .svg, .pdf, .png or .tex", path)
	}
	return nil
}

// render paints on a canvas of the format that path names.
func render(path string, width, height vg.Length, paint func(draw.Canvas)) ([]byte, error) {
	if err := CheckName(path); err != nil {
		return nil, err
	}
	var canvas vg.CanvasWriterTo
	format := formatOf(path)
	switch format {
	case ".svg":
		canvas = vgsvg.New(width, height)
	case ".pdf":
		canvas = vgpdf.New(width, height)
	case ".png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(200))}
	default:
		canvas = newTeXCanvas(width, height)
	}
	paint(draw.NewCanvas(escapingCanvas{Canvas: canvas, format: format}, width, height))
	var out bytes.Buffer
	if _, err := canvas.WriteTo(&out); err != nil {
		return nil, err
	}
	return sign(out.Bytes(), format), nil
}

// escapingCanvas keeps text from being read as markup. It is the only way by which a string reaches a figure.
type escapingCanvas struct {
	vg.Canvas
	format format
}

func (s escapingCanvas) FillString(face font.Face, at vg.Point, text string) {
	text = s.format.spell(text)
	if s.format == ".svg" || s.format == ".tex" {
		s.Canvas.FillString(face, at, text) // these canvases escape it
	} else {
		typeset(s.Canvas, face, at, text)
	}
}

// sign adds the signature near the end, as a comment of the file's own format.
func sign(content []byte, format format) []byte {
	switch format {
	case ".svg":
		return append(content, "<!-- "+signature+" -->\n"...)
	case ".pdf":
		return slices.Insert(content, bytes.LastIndex(content, []byte("startxref")), []byte("% "+signature+"\n")...)
	case ".gif":
		const extension, comment = 0x21, 0xfe
		block := append([]byte{extension, comment, byte(len(signature))}, signature+"\x00"...)
		return slices.Insert(content, len(content)-1, block...)
	case ".png":
		const endChunk = 12
		body := []byte("tEXtSoftware\x00" + signature)
		chunk := append(binary.BigEndian.AppendUint32(nil, uint32(len(body)-4)), body...)
		chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(body))
		return slices.Insert(content, len(content)-endChunk, chunk...)
	}
	return append(content, "% "+signature+"\n"...)
}
