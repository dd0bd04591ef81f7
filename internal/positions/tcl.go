package positions

import (
	"iter"
	"regexp"
	"strings"
)

// tclContext says when a statement runs. Inside several blocks, the greatest applies.
type tclContext uint8

const (
	plainly tclContext = iota
	conditionally
	inProcedure
	looped
	timed
)

type tclStatement struct {
	line    int
	text    string
	context tclContext
}

var tclTimer = regexp.MustCompile(`^(\$\S+|\[[^\]]*\])\s+(at|after)\s`)

func contextOf(command string) tclContext {
	switch first, _, _ := strings.Cut(strings.ReplaceAll(command, "\t", " "), " "); {
	case tclTimer.MatchString(command):
		return timed
	case first == "for" || first == "foreach" || first == "while":
		return looped
	case first == "proc" || strings.Contains(command, " instproc "):
		return inProcedure
	}
	return conditionally
}

// tclStatements yields the pieces of a script between its braces, semicolons and line ends, without comments.
func tclStatements(text []byte) iter.Seq[tclStatement] {
	// block is a pair of braces. Inner is the context that its current command gives to the braces that follow.
	type block struct{ context, inner tclContext }
	return func(yield func(tclStatement) bool) {
		s, open := newScanner(text), []block{{}}
		for !s.atEnd() {
			top, line := &open[len(open)-1], s.line
			piece := strings.TrimSpace(s.tclPiece())
			if piece != "" && top.inner == plainly {
				top.inner = contextOf(piece)
			}
			context := top.context
			if top.inner == timed {
				context = timed
			}
			if piece != "" && !yield(tclStatement{line, piece, context}) {
				return
			}
			switch {
			case s.take("{"):
				open = append(open, block{context: max(top.context, top.inner, conditionally)})
			case s.take("}"):
				open = open[:max(len(open)-1, 1)]
			case s.take(";"), s.take("\n"):
				top.inner = plainly
			}
		}
	}
}

// tclPiece takes the text up to a brace or the end of a command. A comment gives nothing.
func (s *scanner) tclPiece() string {
	s.advance(len(s.rest) - len(strings.TrimLeft(s.rest, " \t")))
	if s.take("#") {
		s.word("\n")
		return ""
	}
	start := s.rest
	for {
		s.word("{};\n\\\"")
		sofar := start[:len(start)-len(s.rest)]
		switch {
		case s.take(`\`):
			s.advance(min(len(s.rest), 1))
		case !s.take(`"`):
			return sofar
		case tclTimer.MatchString(sofar[:min(len(sofar), 100)]):
			// Only a timed command's quotation may span lines, so that a stray mark elsewhere hides nothing.
			s.word(`"`)
			for strings.HasSuffix(start[:len(start)-len(s.rest)], `\`) && s.take(`"`) {
				s.word(`"`)
			}
			s.take(`"`)
		default:
			s.word("\"\n")
			s.take(`"`)
		}
	}
}
