package ui

import (
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"
)

// Ink is a style, named for its role.
type Ink uint8

// The inks. A hue has one meaning on the whole screen; docs/keys.md tells the user which.
const (
	Plain Ink = iota
	Strong
	// Muted is for lesser text, Dim for lesser lines, and Faint for borders.
	Muted
	Dim
	Faint
	// Accent, in teal, is the user's place and means: the cursor, the focus, and keys. Chosen and Badge are its blocks.
	Accent
	Chosen
	Badge
	// Good, in green, is what works: a message on its way, a claim that holds.
	Good
	// Caution, in yellow, is what to take with care: an unmet premise, a line as printed.
	Caution
	// Bad, in red, is what failed. Alarm is its block.
	Bad
	Alarm
	// Orange, Blue and Purple are kept for the roles that a protocol gives its nodes.
	Orange
	Blue
	Purple
	// Outside, in italics, marks what only the debugger knows, and no node does.
	Outside
	// Changed, underlined, is a node or a value that has just changed.
	Changed
	// Cited, a grey block, is what the open worksheet is about.
	Cited
	inkCount
)

// Background is what is known of the terminal's background.
type Background uint8

// The backgrounds. An unknown one gets mid-tones, which read on both of the others.
const (
	UnknownBackground Background = iota
	Dark
	Light
)

// Theme holds each ink's escape sequence, since a frame paints thousands of pieces.
type Theme struct {
	inks       [inkCount]string
	Colourless bool
}

// NewTheme picks the shade of each hue that reads on a background.
func NewTheme(background Background, colourless bool) *Theme {
	hue := func(onUnknown, onDark, onLight string) lipgloss.Style {
		shades := [...]string{UnknownBackground: onUnknown, Dark: onDark, Light: onLight}
		return lipgloss.NewStyle().Foreground(lipgloss.Color(shades[background]))
	}
	block := func(colour string) lipgloss.Style {
		if colourless {
			return lipgloss.NewStyle().Reverse(true)
		}
		return lipgloss.NewStyle().Foreground(lipgloss.Color("231")).Background(lipgloss.Color(colour))
	}
	grey := hue("244", "246", "242")
	styles := [inkCount]lipgloss.Style{
		Strong:  lipgloss.NewStyle().Bold(true),
		Muted:   grey,
		Dim:     hue("243", "242", "246"),
		Faint:   hue("240", "238", "251").Faint(colourless),
		Accent:  hue("30", "37", "30").Bold(true),
		Chosen:  block("30"),
		Badge:   block("30").Bold(true),
		Good:    hue("34", "40", "28").Bold(true),
		Caution: hue("142", "185", "100").Bold(true),
		Bad:     hue("196", "203", "160").Bold(true),
		Alarm:   block("160").Bold(true),
		Orange:  hue("172", "214", "166").Bold(true),
		Blue:    hue("33", "69", "26"),
		Purple:  hue("134", "170", "127"),
		Outside: grey.Italic(true),
		Changed: lipgloss.NewStyle().Bold(true).Underline(true),
		Cited:   block("241"),
	}
	t := Theme{Colourless: colourless}
	for i, style := range styles {
		t.set(Ink(i), style)
	}
	return &t
}

// NewBasicTheme is for a terminal of 16 colours. Its green, yellow and cyan are too pale for a light background,
// so unless that is known to be dark, bold stands in for them. Lines are told apart by shape, as without colour.
func NewBasicTheme(background Background) *Theme {
	plain := lipgloss.NewStyle()
	hue := func(onUnknown, onDark, onLight string) lipgloss.Style {
		if shade := [...]string{UnknownBackground: onUnknown, Dark: onDark, Light: onLight}[background]; shade != "" {
			return plain.Foreground(lipgloss.Color(shade))
		}
		return plain
	}
	t := NewTheme(background, true)
	for i, style := range map[Ink]lipgloss.Style{
		Muted:   plain,
		Dim:     hue("8", "8", "8"),
		Faint:   hue("8", "8", "8"),
		Accent:  hue("", "6", "").Bold(true),
		Good:    hue("", "2", "").Bold(true),
		Caution: hue("", "11", "").Bold(true),
		Bad:     hue("1", "9", "1").Bold(true),
		Orange:  hue("", "3", "").Bold(true),
		Blue:    hue("12", "12", "4"),
		Purple:  hue("5", "13", "5"),
		Outside: plain.Italic(true),
	} {
		t.set(i, style)
	}
	return t
}

func (t *Theme) set(i Ink, style lipgloss.Style) {
	t.inks[i], _, _ = strings.Cut(style.Render("|"), "|")
}

// Paint styles a text.
func (t *Theme) Paint(i Ink, text string) string {
	if t.inks[i] == "" || text == "" {
		return text
	}
	return t.inks[i] + text + ansi.ResetStyle
}

// asciiGlyphs gives each glyph of the screen a stand-in of the same width.
var asciiGlyphs = func() map[rune]rune {
	glyphs := map[rune]rune{}
	for pair := range strings.FieldsSeq(`∙. ◦, ○o ●@ ■# ★* ✕X ◆$ ▸> ✗x ✓+ ⚑! ▶> ›> ·. …~ ×x →> ←<
		↑^ ↓v –- ≤< ∅- ┃|
		╭+ ╮+ ╰+ ╯+ ─- │| ┼+ ╌- ╎: ┄. ▁_ ▂. ▃: ▄= ▅= ▆% ▇# █#
		₁1 ₂2 ²2 ³3 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺& ΔD ▲^ ▼v
		━= ¶P †t ≥> √V −- αa βb ΣS ⌈[ ⌉]`) {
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
