package positions

import (
	"fmt"
	"iter"
	"math"
	"regexp"
	"strings"

	"sinrdbg/internal/sim/sinr"
)

// ns2Setting matches an initial position. A move begins with "$ns_ at", and so does not match.
var ns2Setting = regexp.MustCompile(`^\$(?:\w+\((\w+)\)|[A-Za-z_]*(\d+)|(\w+))\s+set\s+([XYZ])_\s*([^\s;]*)`)

// statements yields Tcl's statements, of which a line may have several. Those inside a comment or a timed move stay there.
func statements(text []byte) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for n, line := range lines(text) {
			for statement := range strings.SplitSeq(line, ";") {
				statement = strings.TrimSpace(statement)
				if strings.HasPrefix(statement, "#") || strings.Contains(statement, " at ") {
					break
				}
				if !yield(n, statement) {
					return
				}
			}
		}
	}
}

func (d *draft) readNS2(text []byte) error {
	type pending struct {
		record
		axes map[string]string
	}
	var nodes []*pending
	byID := map[string]*pending{}
	for n, line := range statements(text) {
		if !strings.Contains(line, "set") || strings.Contains(line, "setdest") {
			continue
		}
		match := ns2Setting.FindStringSubmatch(line)
		if match == nil {
			continue
		}
		id := match[1] + match[2] + match[3]
		if byID[id] == nil {
			if len(nodes) == sinr.MaxNodes {
				return atLine(n, errTooMany)
			}
			byID[id] = &pending{record{line: n, id: id}, map[string]string{}}
			nodes = append(nodes, byID[id])
		}
		if value, ok := number(match[5]); match[4] != "Z" && (!ok || !(math.Abs(value) < 1e100)) {
			return atLine(n, fmt.Errorf("%s_ of node %s is %q, which is not a finite number", match[4], id, match[5]))
		}
		byID[id].axes[match[4]], d.hasZ = match[5], d.hasZ || match[4] == "Z"
	}
	d.notice("the initial positions are taken, and moves are ignored")
	for _, node := range nodes {
		if err := d.place(node.record, node.axes["X"], node.axes["Y"]); err != nil {
			return err
		}
	}
	return nil
}
