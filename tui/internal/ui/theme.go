package ui

import (
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"
)

// Ink is a style, named for its role.
type Ink uint8

// The inks.
const (
	Plain Ink = iota
	Strong
	Muted
	Faint
	Accent
	Good
	Bad
	Orange
	Blue
	Purple
	// Outside marks what only the debugger knows, and no node does.
	Outside
	Changed
	Chosen
	Alarm
	Cited
	Badge
	inkCount
)

// Theme holds each ink's escape sequence, since a frame paints thousands of pieces.
type Theme struct {
	inks       [inkCount]string
	Colourless bool
}

// NewTheme uses mid-tones, which read on dark and light backgrounds.
// Only the faintest ink depends on the background.
func NewTheme(faintColour string, colourless bool) *Theme {
	hue := func(colour string) lipgloss.Style { return lipgloss.NewStyle().Foreground(lipgloss.Color(colour)) }
	block := func(colour string) lipgloss.Style {
		if colourless {
			return lipgloss.NewStyle().Reverse(true)
		}
		return hue("231").Background(lipgloss.Color(colour))
	}
	styles := [inkCount]lipgloss.Style{
		Strong:  lipgloss.NewStyle().Bold(true),
		Muted:   hue("244"),
		Faint:   hue(faintColour).Faint(colourless),
		Accent:  hue("33").Bold(true),
		Good:    hue("34").Bold(true),
		Bad:     hue("196").Bold(true),
		Orange:  hue("172").Bold(true),
		Blue:    hue("33"),
		Purple:  hue("134"),
		Outside: hue("31").Italic(true),
		Changed: hue("166").Bold(true),
		Chosen:  block("24"),
		Alarm:   block("160").Bold(true),
		Cited:   block("97"),
		Badge:   block("26").Bold(true),
	}
	t := Theme{Colourless: colourless}
	for i, style := range styles {
		t.inks[i], _, _ = strings.Cut(style.Render("|"), "|")
	}
	return &t
}

// Paint styles a text.
func (t *Theme) Paint(i Ink, text string) string {
	if i == Plain || text == "" {
		return text
	}
	return t.inks[i] + text + ansi.ResetStyle
}

// asciiGlyphs gives each glyph of the screen a stand-in of the same width.
var asciiGlyphs = func() map[rune]rune {
	glyphs := map[rune]rune{}
	for pair := range strings.FieldsSeq(`∙. ◦, ○o ●@ ■# ★* ✕X ◆$ ▸> ✗x ✓+ ⚑! ▶> ›> ·. …~ ×x →> ←<
		↑^ ↓v –- ≤< ∅- ░. ▒: ▓# ┃|
		╭+ ╮+ ╰+ ╯+ ─- │| ┼+ ╌- ╎: ┄. ▁_ ▂. ▃: ▄= ▅= ▆% ▇# █#
		₁1 ₂2 ²2 ³3 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺& ΔD ▲^ ▼v
		━= ¶P ≥> √V −- αa βb ΣS ⌈[ ⌉]`) {
		runes := []rune(pair)
		glyphs[runes[0]] = runes[1]
	}
	return glyphs
}()

// ToASCII replaces each glyph with a stand-in of the same width.
func ToASCII(frame string) string {
	var out strings.Builder
	for _, r := range frame {
		standIn, known := asciiGlyphs[r]
		switch {
		case r < 0x80:
			out.WriteRune(r)
		case known:
			out.WriteRune(standIn)
		default:
			out.WriteString(strings.Repeat("?", ansi.StringWidth(string(r))))
		}
	}
	return out.String()
}
