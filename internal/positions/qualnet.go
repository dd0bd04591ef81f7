package positions

import (
	"fmt"
	"regexp"
	"strings"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
)

// qualNetRow matches an id, a time and (x, y, z). Angles of orientation may follow.
var qualNetRow = regexp.MustCompile(`^(\d+)\s+(\d[\d.]*(?:[eE][-+]?\d+)?)((?i:[num]?s|[mhd])?)\s*` +
	`\(\s*([^\s,()]+)\s*[,\s]\s*([^\s,()]+)\s*([,\s]\s*[^\s,()]+\s*)?\)[-+.\deE\s]*(?:#.*)?$`)

var secondsIn = map[string]float64{"NS": 1e-9, "US": 1e-6, "MS": 1e-3, "": 1, "S": 1, "M": 60, "H": 3600, "D": 86400}

func isQualNet(text []byte) bool {
	for _, line := range dataLines(text) {
		return qualNetRow.MatchString(line)
	}
	return false
}

func (d *draft) readQualNet(text []byte) error {
	type sighting struct {
		record
		seconds float64
		x, y    string
	}
	var earliest []sighting
	index, moves := map[string]int{}, 0
	for n, line := range dataLines(text) {
		match := qualNetRow.FindStringSubmatch(line)
		if match == nil || !isNumber(match[2]) {
			return atLine(n, fmt.Errorf("a QualNet row is an id, a time and (x, y, z), but this one is %s", words.Quote(line)))
		}
		at, _ := number(match[2])
		now := sighting{record{line: n, id: match[1]}, at * secondsIn[strings.ToUpper(match[3])], match[4], match[5]}
		d.hasZ = d.hasZ || match[6] != ""
		i, seen := index[now.id]
		switch {
		case !seen && len(earliest) == sinr.MaxNodes:
			return atLine(n, errTooMany)
		case !seen:
			index[now.id] = len(earliest)
			earliest = append(earliest, now)
			continue
		case now.seconds < earliest[i].seconds:
			earliest[i] = now
		case now.seconds == earliest[i].seconds && (!sameNumber(now.x, earliest[i].x) || !sameNumber(now.y, earliest[i].y)):
			return atLine(n, fmt.Errorf("node %s has another position for the same time in line %d", now.id, earliest[i].line))
		}
		moves++
	}
	d.noticeMoves(moves)
	for _, s := range earliest {
		if err := d.place(s.record, s.x, s.y); err != nil {
			return err
		}
	}
	return nil
}
