package positions

import (
	"fmt"
	"regexp"

	"sinrdbg/internal/words"
)

var (
	gnuplotSign = regexp.MustCompile(`(?m)^[ \t]*set[ \t]+(?:label|object|arrow)[ \t]+["'\d]`)
	// gnuplotLabel matches a label's text and its x, y and z. What follows them must be an option, and not arithmetic.
	gnuplotLabel = regexp.MustCompile(`^set\s+label\s+(?:\d+\s+)?(?:"([^"]*)"|'([^']*)')\s+at\s+(?:first\s+)?` +
		`([^\s,;]+)\s*,\s*(?:first\s+)?([^\s,;]+)(\s*,\s*[^\s,;]+)?(?:\s+[a-z#][^;]*)?\s*;?$`)
)

func isGnuplot(text []byte) bool { return gnuplotSign.Match(head(text)) }

// readGnuplot reads the labels with which ns-3 draws its nodes. It writes one for each of a node's devices.
func (d *draft) readGnuplot(text []byte) error {
	seen, repeats := map[[3]string]bool{}, 0
	for n, line := range dataLines(text) {
		match := gnuplotLabel.FindStringSubmatch(line)
		if match == nil {
			return atLine(n, fmt.Errorf(`only lines such as set label "1" at 12,7 are read from gnuplot's commands, but this one is %s`,
				words.Quote(line)))
		}
		id, x, y := match[1]+match[2], match[3], match[4]
		if seen[[3]string{id, x, y}] {
			repeats++
			continue
		}
		seen[[3]string{id, x, y}] = true
		d.hasZ = d.hasZ || match[5] != ""
		if err := d.place(record{line: n, id: id}, x, y); err != nil {
			return err
		}
	}
	if repeats > 0 {
		d.notice("skipped " + words.Count(repeats, "line") + " with the label and position of an earlier one")
	}
	return nil
}
