package ui

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Width counts the cells that styled text takes.
func Width(text string) int { return ansi.StringWidth(text) }

// Spaces is empty if n is negative.
func Spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// Fit makes styled text exactly as wide as given.
func Fit(text string, width int) string {
	if width <= 0 {
		return ""
	}
	have := Width(text)
	if have > width {
		text = ansi.Truncate(text, width, "…")
		have = Width(text)
	}
	return text + Spaces(width-have)
}

// Clip cuts styled text that is wider than given.
func Clip(text string, width int) string { return ansi.Truncate(text, width, "…") }

// AlignRight pads text on the left.
func AlignRight(text string, width int) string { return Spaces(width-Width(text)) + text }

// Wrap breaks plain text into lines, between words where it can.
func Wrap(text string, width int) []string {
	if Width(text) <= width && !strings.Contains(text, "\n") {
		return []string{text}
	}
	return strings.Split(ansi.Wrap(text, max(width, 4), ""), "\n")
}

// Hang wraps plain text beside a styled lead, and paints it.
func (t *Theme) Hang(lead string, i Ink, text string, width int) []string {
	indent := Width(lead)
	lines := Wrap(text, width-indent)
	for n, line := range lines {
		lines[n] = lead + t.Paint(i, line)
		lead = Spaces(indent)
	}
	return lines
}

// Flow packs styled items into at most the given number of lines, and drops those that do not fit.
func Flow(items []string, width, most int) (lines []string) {
	for _, item := range items {
		last := len(lines) - 1
		switch {
		case last >= 0 && Width(lines[last])+2+Width(item) <= width:
			lines[last] += "  " + item
		case len(lines) < most:
			lines = append(lines, Clip(item, width))
		}
	}
	return lines
}

// Box frames lines, with a title in its top edge and a remark in its bottom edge.
func (t *Theme) Box(title, remark string, lines []string, area Rect, focused bool) []string {
	border := Faint
	if focused {
		border = Accent
	}
	inner := area.W - 2
	edge := func(left, label, right string) string {
		if label != "" {
			label = " " + ansi.Truncate(label, max(inner-2, 0), "…") + " "
		}
		return t.Paint(border, left) + label + t.Paint(border, strings.Repeat("─", max(inner-Width(label), 0))+right)
	}
	framed := []string{edge("╭", title, "╮")}
	side := t.Paint(border, "│")
	for y := range area.H - 2 {
		line := ""
		if y < len(lines) {
			line = lines[y]
		}
		framed = append(framed, side+Fit(line, inner)+side)
	}
	return append(framed, edge("╰", t.Paint(Muted, remark), "╯"))
}

// Overlay lays lines over a frame.
func Overlay(frame, lines []string, at Rect) {
	for i, line := range lines {
		if y := at.Y + i; y >= 0 && y < len(frame) {
			left := ansi.Truncate(frame[y], at.X, "")
			frame[y] = left + Spaces(at.X-Width(left)) + ansi.ResetStyle + line + ansi.TruncateLeft(frame[y], at.X+at.W, "")
		}
	}
}
