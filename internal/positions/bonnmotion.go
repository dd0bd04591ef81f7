package positions

import (
	"bytes"
	"strconv"
	"strings"
)

func isBonnMotion(text []byte) bool { return waypointWidth(text) > 0 }

// waypointWidth is 3 if each line is a node's waypoints as time, x and y; 4 if they have z too; and otherwise 0.
func waypointWidth(text []byte) int {
	switch {
	case bytes.HasPrefix(text, []byte("#3D")) && surveyWaypoints(text, 4).rows > 0:
		return 4
	case surveyWaypoints(text, 3).convincing(3):
		return 3
	}
	if s := surveyWaypoints(text, 4); s.ragged && s.convincing(4) {
		return 4
	}
	return 0
}

// waypoints sums up lines that can be read as waypoints.
type waypoints struct {
	rows, widest int
	// start is the first line's first time, as it is written.
	start                            string
	ragged, startsDiffer, endsDiffer bool
	// numbered is set if the second column counts the lines, as in a table of time, id, x and y.
	numbered bool
}

func (s waypoints) convincing(width int) bool {
	switch {
	case s.ragged:
		return !s.startsDiffer || s.widest >= 3*width
	case s.rows == 0 || s.startsDiffer:
		return false
	case s.widest == width:
		return s.rows > 1 && s.start == "0.0"
	}
	return !s.numbered && (s.rows > 1 && (!s.endsDiffer || s.start == "0.0") || s.widest >= 4*width)
}

// surveyWaypoints finds no rows unless time runs forward along every line.
func surveyWaypoints(text []byte, width int) waypoints {
	s, end := waypoints{numbered: true}, ""
	for _, line := range dataLines(text) {
		cells := strings.Fields(line)
		if len(cells)%width != 0 || countNumbers(cells) != len(cells) || !timeAdvances(cells, width) {
			return waypoints{}
		}
		last := cells[len(cells)-width]
		if s.rows == 0 {
			s.start, s.widest, end = cells[0], len(cells), last
		}
		s.ragged = s.ragged || len(cells) != s.widest
		s.startsDiffer = s.startsDiffer || !sameNumber(cells[0], s.start)
		s.endsDiffer = s.endsDiffer || !sameNumber(last, end)
		s.numbered = s.numbered && (cells[1] == strconv.Itoa(s.rows) || cells[1] == strconv.Itoa(s.rows+1))
		s.widest = max(s.widest, len(cells))
		s.rows++
	}
	return s
}

func timeAdvances(cells []string, width int) bool {
	start, _ := number(cells[0])
	latest := start
	for i := width; i < len(cells); i += width {
		at, _ := number(cells[i])
		if at < latest {
			return false
		}
		latest = at
	}
	return len(cells) == width || latest > start
}

func (d *draft) readBonnMotion(text []byte) error {
	width, moves := waypointWidth(text), 0
	d.hasZ = width == 4
	for n, line := range dataLines(text) {
		cells := strings.Fields(line)
		moves += len(cells)/width - 1
		if err := d.place(record{line: n}, cells[1], cells[2]); err != nil {
			return err
		}
	}
	d.noticeMoves(moves)
	return nil
}
