package scenario

import (
	"bytes"
	"fmt"
	"regexp"

	"sinrdbg/internal/sim/sinr"
)

// quotedOrComment matches a TOML string of any of the four kinds, or a comment.
var quotedOrComment = regexp.MustCompile(`(?s)^(?:"""(?:[^\\]|\\.)*?"""|'''.*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*)`)

// checkLimits refuses what the parser would recurse into, or take too long over. It looks at the structure, and not at users' text.
func checkLimits(text []byte) error {
	const deepest = 1000
	text = blankStrings(text)
	if bytes.Count(text, []byte("label")) > 2*sinr.MaxNodes {
		return fmt.Errorf("there are more than %d nodes, which is the limit", sinr.MaxNodes)
	}
	depth := 0
	for i, b := range text {
		switch b {
		case '[', '{':
			depth++
			if depth > deepest {
				return fmt.Errorf("line %d: brackets are nested more than %d deep", lineAt(text, i), deepest)
			}
		case ']', '}':
			depth = max(depth-1, 0)
		}
	}
	return nil
}

// blankStrings returns the text without its strings and comments, but with all its line ends.
func blankStrings(text []byte) (bare []byte) {
	for {
		start := bytes.IndexAny(text, `"'#`)
		if start < 0 {
			return append(bare, text...)
		}
		length := max(len(quotedOrComment.Find(text[start:])), 1)
		bare = append(bare, text[:start]...)
		bare = append(bare, bytes.Repeat([]byte("\n"), bytes.Count(text[start:start+length], []byte("\n")))...)
		text = text[start+length:]
	}
}
