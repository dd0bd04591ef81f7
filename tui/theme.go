package tui

import (
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/sim/protocol"
)

// ink is a style, named for its role.
type ink uint8

const (
	plain ink = iota
	strong
	muted
	faint
	accent
	good
	bad
	orangeInk
	blueInk
	purpleInk
	// outside marks what only the debugger knows, and no node does.
	outside
	changed
	chosen
	alarm
	cited
	badge
	inkCount
)

// theme holds each ink's escape sequence, since a frame paints thousands of pieces.
type theme struct {
	inks       [inkCount]string
	colourless bool
}

// newTheme uses mid-tones, which read on dark and light backgrounds.
// Only the faintest ink depends on the background.
func newTheme(faintColour string, colourless bool) *theme {
	hue := func(colour string) lipgloss.Style { return lipgloss.NewStyle().Foreground(lipgloss.Color(colour)) }
	block := func(colour string) lipgloss.Style {
		if colourless {
			return lipgloss.NewStyle().Reverse(true)
		}
		return hue("231").Background(lipgloss.Color(colour))
	}
	styles := [inkCount]lipgloss.Style{
		strong:    lipgloss.NewStyle().Bold(true),
		muted:     hue("244"),
		faint:     hue(faintColour).Faint(colourless),
		accent:    hue("33").Bold(true),
		good:      hue("34").Bold(true),
		bad:       hue("196").Bold(true),
		orangeInk: hue("172").Bold(true),
		blueInk:   hue("33"),
		purpleInk: hue("134"),
		outside:   hue("31").Italic(true),
		changed:   hue("166").Bold(true),
		chosen:    block("24"),
		alarm:     block("160").Bold(true),
		cited:     block("97"),
		badge:     block("26").Bold(true),
	}
	t := theme{colourless: colourless}
	for i, style := range styles {
		t.inks[i], _, _ = strings.Cut(style.Render("|"), "|")
	}
	return &t
}

const (
	faintOnUnknown = "240"
	faintOnDark    = "238"
	faintOnLight   = "251"
)

func (t *theme) paint(i ink, text string) string {
	if i == plain || text == "" {
		return text
	}
	return t.inks[i] + text + ansi.ResetStyle
}

// colourInks gives the ink of each colour that a protocol can ask for.
var colourInks = map[protocol.Colour]ink{
	protocol.Plain: plain, protocol.Grey: muted, protocol.Blue: blueInk, protocol.Green: good,
	protocol.Orange: orangeInk, protocol.Purple: purpleInk, protocol.Red: bad,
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

func toASCII(frame string) string {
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
