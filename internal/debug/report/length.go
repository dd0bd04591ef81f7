package report

import (
	"strconv"

	"sinrdbg/internal/words"
)

// length says whether what is long is cut short.
type length bool

const (
	brief length = false
	whole length = true
)

// briefAndWhole words an answer twice: briefly for the screen, and whole for files.
func briefAndWhole(word func(length) Document) Document {
	return append(word(brief).only(onScreen), word(whole).only(inFiles)...)
}

func (l length) clip(text string, most int) string {
	if l == whole {
		return words.Line(text)
	}
	return words.Clip(text, most)
}

func (l length) quote(text string) string {
	if l == whole {
		return strconv.Quote(text)
	}
	return words.Quote(text)
}

// upTo is how many of so many things to show.
func (l length) upTo(most, count int) int {
	if l == whole {
		return count
	}
	return min(most, count)
}
