package figure

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// notation matches the mathematics that figures use beyond ASCII: an exponent, a root and a product.
var notation = regexp.MustCompile(`[⁰¹²³⁴⁵⁶⁷⁸⁹]+|√[0-9]+|×`)

const raisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹"

// asPower writes a digit times a power of ten as such.
func asPower(value float64) (string, bool) {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(value, 'e', 6, 64), "e+")
	digit, round := strings.CutSuffix(mantissa, ".000000")
	if !round || exponent == "" || value != math.Trunc(value) {
		return "", false
	}
	raise := func(r rune) rune { return []rune(raisedDigits)[r-'0'] }
	power := "10" + strings.Map(raise, strings.TrimPrefix(exponent, "0"))
	if digit != "1" {
		power = digit + "×" + power
	}
	return power, true
}

func lowered(exponent string) string {
	return strings.Map(func(r rune) rune { return '0' + rune(slices.Index([]rune(raisedDigits), r)) }, exponent)
}

// splitNotation calls plain and symbol for the pieces of a text, in order.
func splitNotation(text string, plain, symbol func(string)) {
	done := 0
	for _, span := range notation.FindAllStringIndex(text, -1) {
		if span[0] > done {
			plain(text[done:span[0]])
		}
		symbol(text[span[0]:span[1]])
		done = span[1]
	}
	if done < len(text) {
		plain(text[done:])
	}
}

// typeset builds notation from digits and strokes, for the formats whose fonts lack it.
func typeset(c vg.Canvas, face font.Face, at vg.Point, text string) {
	em := face.Font.Size
	write := func(face font.Face, rise vg.Length, piece string) {
		c.FillString(face, at.Add(vg.Point{Y: rise}), piece)
		at.X += face.Width(piece)
	}
	// stroke takes pairs of x and y, in ems from the pen.
	stroke := func(xy ...vg.Length) {
		var path vg.Path
		path.Move(at.Add(vg.Point{X: xy[0], Y: xy[1]}.Scale(em)))
		for i := 2; i < len(xy); i += 2 {
			path.Line(at.Add(vg.Point{X: xy[i], Y: xy[i+1]}.Scale(em)))
		}
		c.SetLineWidth(em / 20)
		c.SetLineDash(nil, 0)
		c.Stroke(path)
	}
	splitNotation(text, func(piece string) { write(face, 0, piece) }, func(piece string) {
		switch radicand, isRoot := strings.CutPrefix(piece, "√"); {
		case isRoot:
			stroke(0.05, 0.35, 0.15, 0.42, 0.3, 0, 0.52, 0.82, 0.58+face.Width(radicand)/em, 0.82)
			at.X += 0.55 * em
			write(face, 0, radicand)
		case piece == "×":
			stroke(0.1, 0.12, 0.46, 0.48)
			stroke(0.1, 0.48, 0.46, 0.12)
			at.X += 0.56 * em
		default:
			small := face
			small.Font.Size = 0.7 * em
			write(small, 0.38*em, lowered(piece))
		}
	})
}
