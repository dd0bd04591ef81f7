// Package words formats numbers, lists and users' text in one way for every output.
package words

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"sinrdbg/sim"
)

// Int groups digits in threes.
func Int(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Float gives four significant digits, which is enough to check a sum by hand.
func Float(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 4, 64), 64)
	return strconv.FormatFloat(rounded, 'g', -1, 64)
}

// Count is a number with its noun, in the plural where that is needed.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Int(int64(n)) + " " + noun
}

// Some joins items with spaces, and cuts a long list short. An empty list is a dash.
func Some(items []string) string {
	const most = 60
	switch {
	case len(items) == 0:
		return "-"
	case len(items) > most:
		return fmt.Sprintf("%s and %d more.", strings.Join(items[:most], " "), len(items)-most)
	}
	return strings.Join(items, " ")
}

// Labels is Some for labels.
func Labels(labels []sim.Label) string {
	items := make([]string, len(labels))
	for i, label := range labels {
		items[i] = strconv.FormatInt(int64(label), 10)
	}
	return Some(items)
}

// List is Some for a list.
func List(list sim.List) string { return Labels(slices.Collect(list.All())) }

// Plain makes users' text safe for a terminal, by spelling out whatever would control it. Line ends stay.
func Plain(text string) string {
	if IsPrintableASCII(text) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if r == '\n' || unicode.IsGraphic(r) {
			out.WriteRune(r)
		} else {
			quoted := strconv.QuoteRuneToASCII(r)
			out.WriteString(quoted[1 : len(quoted)-1])
		}
	}
	return out.String()
}

// IsPrintableASCII reports whether a text is harmless as it is, with one column for each byte.
func IsPrintableASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

// Line is Plain for text that must stay on one line.
func Line(text string) string { return strings.ReplaceAll(Plain(text), "\n", `\n`) }

// Clip is Line, cut short to a number of characters.
func Clip(text string, most int) string {
	text = Line(text)
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most-3]) + "..."
	}
	return text
}

// Quote shows a piece of users' text inside a message, cut short if it is long.
func Quote(text string) string {
	if runes := []rune(text); len(runes) > 60 {
		text = string(runes[:60]) + "..."
	}
	return strconv.Quote(text)
}

// SafeJSON escapes the characters that JSON allows in strings but that could control a terminal.
func SafeJSON(encoded []byte) string {
	var out strings.Builder
	for _, r := range string(encoded) {
		if r < 0x7f || unicode.IsGraphic(r) {
			out.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&out, `\u%04x`, unit)
		}
	}
	return out.String()
}

// Names joins up to six labels as in a sentence. Of more, it names the first two and counts the rest.
func Names(labels []sim.Label) string {
	const most = 6
	items := strings.Fields(Labels(labels[:min(len(labels), most)]))
	if len(labels) > most {
		items = append(items[:2], "another "+Int(int64(len(labels)-2))+" nodes")
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return items[0]
}

// Agree picks the form of a word for a count.
func Agree(count int, one, several string) string {
	if count == 1 {
		return one
	}
	return several
}
