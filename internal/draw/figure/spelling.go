package figure

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"

	"sinrdbg/internal/words"
)

// format is a file's extension, in lower case.
type format string

func formatOf(path string) format { return format(strings.ToLower(filepath.Ext(path))) }

// sets reports whether the format can show a character as it is.
func (f format) sets(r rune) bool {
	switch {
	case r < 0x7f || f == ".svg" || strings.ContainsRune(raisedDigits+"×", r):
		return true
	case f == ".pdf":
		return false
	case f == ".tex":
		return !strings.Contains(words.TeX(string(r)), "U+")
	}
	glyph, err := font.DefaultCache.Lookup(plot.DefaultFont, 10).Face.GlyphIndex(nil, r)
	return err == nil && glyph != 0
}

// lookalikes stand in for punctuation that a font lacks.
var lookalikes = map[rune]string{'–': "-", '−': "-", '…': "...", '≤': "<=", '≥': ">=", '→': "->"}

// spell gives a line as the format will show it, so that it can be measured. What the font lacks becomes <U+6771>.
func (f format) spell(text string) string {
	var out strings.Builder
	splitNotation(words.Line(text), func(piece string) {
		for _, r := range piece {
			if f.sets(r) {
				out.WriteRune(r)
			} else {
				out.WriteString(cmp.Or(lookalikes[r], words.ASCII(string(r))))
			}
		}
	}, func(symbol string) { out.WriteString(symbol) })
	return out.String()
}

// Spells reports whether a figure at this path must give a character of the texts by its number.
func Spells(path string, texts ...string) bool {
	return slices.ContainsFunc(texts, func(text string) bool {
		return strings.Count(formatOf(path).spell(text), "<U+") > strings.Count(text, "<U+")
	})
}
