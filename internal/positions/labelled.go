package positions

import (
	"fmt"
	"regexp"

	"sinrdbg/internal/words"
)

// labelledRow matches a line such as "Node 3: x=0.5, y=2": words, perhaps an id, and then x and y by name.
var labelledRow = regexp.MustCompile(`(?i)^[^\d]*?(?:(\d+)[^\d]*?)?\bx\s*[=:]\s*([-+.\de]+)m?[\s,;|]+y\s*[=:]\s*([-+.\de]+)m?(?:[\s,;|)]|$)`)

func isLabelled(text []byte) bool {
	for _, line := range dataLines(head(text)) {
		return labelledRow.MatchString(line)
	}
	return false
}

func (d *draft) readLabelled(text []byte) error {
	for n, line := range dataLines(text) {
		match := labelledRow.FindStringSubmatch(line)
		if match == nil {
			return atLine(n, fmt.Errorf("the first line has x= and y=, but this one is %s", words.Quote(line)))
		}
		if err := d.place(record{line: n, id: match[1]}, match[2], match[3]); err != nil {
			return err
		}
	}
	return nil
}
