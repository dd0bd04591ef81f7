package positions

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"sinrdbg/internal/words"
)

// scanner steps through a text, and counts its lines.
type scanner struct {
	rest string
	line int
}

func newScanner(text []byte) *scanner { return &scanner{rest: string(text), line: 1} }

func (s *scanner) atEnd() bool { return s.rest == "" }

func (s *scanner) advance(n int) string {
	passed := s.rest[:n]
	s.rest = s.rest[n:]
	s.line += strings.Count(passed, "\n")
	return passed
}

// take passes over a prefix, if it is next.
func (s *scanner) take(prefix string) bool {
	found := strings.HasPrefix(s.rest, prefix)
	if found {
		s.advance(len(prefix))
	}
	return found
}

// word takes everything before the first of some characters.
func (s *scanner) word(ends string) string {
	if i := strings.IndexAny(s.rest, ends); i >= 0 {
		return s.advance(i)
	}
	return s.advance(len(s.rest))
}

// skipSpace passes over white space, and the comments that begin with one of the marks.
func (s *scanner) skipSpace(marks ...string) {
	for {
		s.advance(len(s.rest) - len(strings.TrimLeftFunc(s.rest, unicode.IsSpace)))
		if !slices.ContainsFunc(marks, s.take) {
			return
		}
		s.word("\n")
	}
}

func (s *scanner) fail(err error) error { return atLine(s.line, err) }

func (s *scanner) unexpected() error {
	if s.atEnd() {
		return s.fail(errors.New("the file ends too early"))
	}
	next, _, _ := strings.Cut(s.rest, "\n")
	return s.fail(fmt.Errorf("%s cannot be read here", words.Quote(next)))
}
