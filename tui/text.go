package tui

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

func widthOf(text string) int { return ansi.StringWidth(text) }

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// fit makes styled text exactly as wide as given.
func fit(text string, width int) string {
	if width <= 0 {
		return ""
	}
	have := widthOf(text)
	if have > width {
		text = ansi.Truncate(text, width, "…")
		have = widthOf(text)
	}
	return text + spaces(width-have)
}

// clip cuts styled text that is wider than given.
func clip(text string, width int) string { return ansi.Truncate(text, width, "…") }

func alignRight(text string, width int) string { return spaces(width-widthOf(text)) + text }

// spread puts two texts at the ends of a line. If they do not fit, the right one is cut or dropped.
func spread(left, right string, width int) string {
	room := width - widthOf(left) - 2
	if room < 8 {
		return fit(left, width)
	}
	return left + "  " + alignRight(ansi.Truncate(right, room, "…"), room)
}

// wrap breaks plain text into lines, between words where it can.
func wrap(text string, width int) []string {
	if widthOf(text) <= width && !strings.Contains(text, "\n") {
		return []string{text}
	}
	return strings.Split(ansi.Wrap(text, max(width, 4), ""), "\n")
}

// hang wraps plain text beside a styled lead, and paints it.
func (t *theme) hang(lead string, i ink, text string, width int) []string {
	indent := widthOf(lead)
	lines := wrap(text, width-indent)
	for n, line := range lines {
		lines[n] = lead + t.paint(i, line)
		lead = spaces(indent)
	}
	return lines
}

// flow packs styled items into at most the given number of lines, and drops those that do not fit.
func flow(items []string, width, most int) (lines []string) {
	for _, item := range items {
		last := len(lines) - 1
		switch {
		case last >= 0 && widthOf(lines[last])+2+widthOf(item) <= width:
			lines[last] += "  " + item
		case len(lines) < most:
			lines = append(lines, clip(item, width))
		}
	}
	return lines
}

// box frames lines, with a title in its top edge and a remark in its bottom edge.
func (t *theme) box(title, remark string, lines []string, area rect, focused bool) []string {
	border := faint
	if focused {
		border = accent
	}
	inner := area.w - 2
	edge := func(left, label, right string) string {
		if label != "" {
			label = " " + ansi.Truncate(label, max(inner-2, 0), "…") + " "
		}
		return t.paint(border, left) + label + t.paint(border, strings.Repeat("─", max(inner-widthOf(label), 0))+right)
	}
	framed := []string{edge("╭", title, "╮")}
	side := t.paint(border, "│")
	for y := range area.h - 2 {
		line := ""
		if y < len(lines) {
			line = lines[y]
		}
		framed = append(framed, side+fit(line, inner)+side)
	}
	return append(framed, edge("╰", t.paint(muted, remark), "╯"))
}

// overlay lays lines over a frame.
func overlay(frame, lines []string, at rect) {
	for i, line := range lines {
		if y := at.y + i; y >= 0 && y < len(frame) {
			left := ansi.Truncate(frame[y], at.x, "")
			frame[y] = left + spaces(at.x-widthOf(left)) + ansi.ResetStyle + line + ansi.TruncateLeft(frame[y], at.x+at.w, "")
		}
	}
}
