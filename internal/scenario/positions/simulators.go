package positions

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"math"
	"regexp"
	"strconv"
	"strings"

	"sinrdbg/internal/sim/sinr"
)

// lines yields the lines that are not blank, trimmed, with their numbers.
func lines(text []byte) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		n := 0
		for line := range bytes.Lines(text) {
			n++
			line = bytes.TrimSpace(line)
			if len(line) > 0 && !yield(n, string(line)) {
				return
			}
		}
	}
}

func (d *draft) readTSPLIB(text []byte) error {
	header, section, dimensionLine := map[string]string{}, "", 1
	for n, line := range lines(text) {
		key, value, _ := strings.Cut(line, ":")
		switch key = strings.TrimSpace(key); {
		case key == "EOF":
			section = key
		case strings.HasSuffix(key, "_SECTION"):
			section = key
			if section == "DISPLAY_DATA_SECTION" && len(d.records) == 0 {
				section = "NODE_COORD_SECTION"
				d.notice("the positions are those for display")
			}
		case section == "":
			header[key] = strings.TrimSpace(value)
			if key == "DIMENSION" {
				dimensionLine = n
			}
		case section == "NODE_COORD_SECTION":
			cells := strings.Fields(line)
			if len(cells) < 3 || len(cells) > 4 {
				return atLine(n, fmt.Errorf("a coordinate row has an id, x and y, but this one has %d fields", len(cells)))
			}
			d.hasZ = d.hasZ || len(cells) == 4
			if err := d.place(record{line: n, id: cells[0]}, cells[1], cells[2]); err != nil {
				return err
			}
		}
	}
	if len(d.records) == 0 {
		return atLine(dimensionLine, errors.New("this TSPLIB file has no coordinates: it lacks a NODE_COORD_SECTION, and distances alone cannot place nodes"))
	}
	if dimension, err := strconv.Atoi(header["DIMENSION"]); err == nil && dimension != len(d.records)+d.skipped {
		return atLine(dimensionLine, fmt.Errorf("DIMENSION is %d, but there are %d coordinate rows", dimension, len(d.records)+d.skipped))
	}
	// GEO gives latitude and then longitude, each as degrees.minutes.
	d.geographic = header["EDGE_WEIGHT_TYPE"] == "GEO"
	if d.geographic {
		degrees := func(x float64) float64 { return math.Trunc(x) + (x-math.Trunc(x))*100/60 }
		for i, r := range d.records {
			d.records[i].x, d.records[i].y = degrees(r.y), degrees(r.x)
		}
	}
	return nil
}

// sinalgoMarker stops short of the word that Sinalgo misspells.
const sinalgoMarker = "start of node pos"

func (d *draft) readSinalgo(text []byte) error {
	started := false
	for n, line := range lines(text) {
		if !started || line[0] == '#' {
			started = started || strings.Contains(line, sinalgoMarker)
			continue
		}
		cells := strings.Split(line, ",")
		if len(cells) < 2 || len(cells) > 3 {
			return atLine(n, fmt.Errorf("a position is x, y, z, but this row has %d fields", len(cells)))
		}
		d.hasZ = d.hasZ || len(cells) == 3
		if err := d.place(record{line: n}, cells[0], cells[1]); err != nil {
			return err
		}
	}
	return nil
}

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
