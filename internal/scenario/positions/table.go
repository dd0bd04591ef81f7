package positions

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

type table struct {
	// header is nil if the columns have no names.
	header []string
	rows   []row
	width  int
	// spaced is set when white space separates the cells, so that a text may take up several.
	spaced bool
	// keyed is set when the cells came with their names, and so cannot be out of place.
	keyed bool
}

func countNumbers(cells []string) (count int) {
	for _, text := range cells {
		if isNumber(text) {
			count++
		}
	}
	return count
}

// commonWidth is the commonest width of the rows that have two numbers; of equals, the one that comes first.
func commonWidth(rows []row) (width int) {
	counts := map[int]int{}
	for _, r := range rows[:min(len(rows), 2000)] {
		if countNumbers(r.cells) >= 2 {
			counts[len(r.cells)]++
			if counts[len(r.cells)] > counts[width] {
				width = len(r.cells)
			}
		}
	}
	return width
}

func (d *draft) readTable(text []byte, columns string) error {
	data, comments, err := withoutComments(text)
	if err != nil {
		return err
	}
	delimiter := chooseDelimiter(data)
	rows, err := split(data, delimiter)
	if err != nil {
		return err
	}
	if last := len(rows) - 1; last > 0 && slices.Contains([]string{"EOF", "END"}, strings.ToUpper(strings.Join(rows[last].cells, ""))) {
		rows = rows[:last]
	}
	t := &table{rows: rows, width: commonWidth(rows), spaced: delimiter == ' '}
	preamble := t.cutPreamble(delimiter)
	if len(t.rows) == 0 || t.width == 0 {
		return atLine(1, errors.New("the file has no coordinates: no row has two numbers"))
	}
	for _, comment := range comments {
		if names := t.asHeader(comment.cells[0], false); t.header == nil && comment.line < t.rows[0].line && namesCoordinates(names) {
			t.header = names
		}
	}
	if err := d.checkPreamble(preamble, len(t.rows)); err != nil {
		return err
	}
	if t.header == nil && len(preamble) == 0 && t.beginsWithCount() {
		d.notice(fmt.Sprintf("line %d is taken for the count of nodes, and not for one of them", t.rows[0].line))
		t.rows = t.rows[1:]
	}
	return d.readRows(t, columns)
}

// beginsWithCount recognises a count line that is as wide as a row, such as "50 100 100" for 50 nodes in a square.
// The rows must be numbered without it, or else unlike it in having fractions.
func (t *table) beginsWithCount() bool {
	rest := table{rows: t.rows[1:]}
	count, _ := wholeNumber(t.rows[0].cells[0])
	if int(count) != len(rest.rows) || count < 3 || slices.ContainsFunc(t.rows[0].cells, func(text string) bool { return strings.Trim(text, "0123456789") != "" }) {
		return false
	}
	if ids := rest.profile(0); t.width > 2 && ids.whole && ids.unique && ids.ascending && ids.span == float64(count) {
		return true
	}
	return !rest.profile(0).whole && !rest.profile(t.width-1).whole
}

// cutPreamble separates titles, a count line and the header from the rows. Anything that may be a broken row stays a row.
func (t *table) cutPreamble(delimiter rune) (preamble []row) {
	for len(t.rows) > 0 {
		r := t.rows[0]
		numbers := countNumbers(r.cells)
		count, counts := wholeNumber(r.cells[0])
		switch {
		case numbers == 0 && t.width == 0 && namesCoordinates(r.cells):
			t.header, t.width = r.cells, len(r.cells)
		case numbers == 0:
			names := t.asHeader(strings.Join(r.cells, string(delimiter)), true)
			if len(r.cells) == t.width || namesCoordinates(r.cells) && !t.spaced {
				names = r.cells
			}
			if namesCoordinates(t.header) && !namesCoordinates(names) && !isUnits(r.cells) {
				return preamble
			}
			if !namesCoordinates(t.header) || namesCoordinates(names) {
				t.header = names
			}
		case namesCoordinates(t.header):
			return preamble
		case counts && (len(strings.Join(r.cells, "")) == len(r.cells[0]) || len(r.cells) != t.width && int(count) == len(t.rows)-1),
			!isNumber(r.cells[0]) && (len(r.cells) != t.width || numbers < 2 && len(t.rows) > 1 && isNumber(t.rows[len(t.rows)-1].cells[0])):
			preamble = append(preamble, r)
		default:
			return preamble
		}
		t.rows = t.rows[1:]
	}
	return preamble
}

// isUnits recognises a second header row, such as "-, m, m".
func isUnits(cells []string) bool {
	return !slices.ContainsFunc(cells, func(text string) bool {
		return !slices.Contains([]string{"", "m", "cm", "mm", "km", "deg", "meters", "metres", "degrees"}, strings.ToLower(strings.Trim(text, "()[]-=: ")))
	})
}

// asHeader splits a line in whichever way gives a name to each column. R leaves out the name of its first.
func (t *table) asHeader(line string, rowNames bool) []string {
	if _, after, found := strings.Cut(line, ":"); found {
		line = after
	}
	for _, delimiter := range delimiters {
		switch names := splitLine(line, delimiter); {
		case len(names) == t.width:
			return names
		case rowNames && len(names) == t.width-1 && namesCoordinates(names) && t.spaced:
			return append([]string{"row"}, names...)
		}
	}
	return nil
}

// checkPreamble holds a count line to its word, since a shortfall means that the file was cut off.
func (d *draft) checkPreamble(preamble []row, rows int) error {
	var counts []row
	for _, r := range preamble {
		if count, ok := wholeNumber(r.cells[0]); ok && int(count) == rows {
			return nil
		} else if ok {
			counts = append(counts, r)
		}
	}
	if len(counts) > 0 {
		return atLine(counts[0].line, fmt.Errorf("this line counts %s nodes, but there are %d rows", counts[0].cells[0], rows))
	}
	return nil
}
