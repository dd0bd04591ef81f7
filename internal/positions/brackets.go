package positions

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

var (
	// bracketed matches two or more numbers in brackets.
	bracketed = regexp.MustCompile(`[(\[{<]\s*[-+]?[.\d][-+.\deE]*(?:[\s,;]+[-+]?[.\d][-+.\deE]*)+\s*[)\]}>]`)
	// strayBracket matches a number with a bracket on only one side, which splitting a row has left over.
	strayBracket = regexp.MustCompile(`[(\[{]\s*[-+]?[.\d][^)\]}]*$|^[^(\[{]*\d\s*[)\]}]`)
)

func looseCells(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;:="()[]{}<>`, r) })
}

// splitBracketed splits rows that all have numbers in brackets at one place, such as "node 1: (3, 4)".
// It returns nil for any others.
func splitBracketed(data []byte) *table {
	t := &table{spaced: true}
	for n, line := range lines(data) {
		at := bracketed.FindStringIndex(line)
		if at == nil && len(t.rows) == 0 && !strings.ContainsAny(line, "0123456789") && !namesCoordinates(looseCells(line)) {
			continue // a title
		}
		if at == nil || !strings.ContainsAny(line[at[0]+1:at[0]+2], "+-.0123456789") && strings.Contains(line, " , ") {
			return nil
		}
		cells, from := looseCells(line), len(looseCells(line[:at[0]]))
		if len(t.rows) == 0 {
			t.width, t.bracket = len(cells), [2]int{from, from + len(looseCells(line[at[0]:at[1]]))}
		}
		if len(cells) != t.width || from != t.bracket[0] {
			return nil
		}
		t.rows = append(t.rows, row{n, cells})
	}
	if len(t.rows) == 0 || t.bracket == [2]int{0, t.width} && t.width > 2 {
		t.bracket = [2]int{} // brackets around a whole row say nothing about its columns
	}
	if len(t.rows) == 0 {
		return nil
	}
	return t
}

// chooseBracketed takes the numbers in brackets for the position, if the only other number in a row is an id before them.
func (t *table) chooseBracketed() (choice, error) {
	c, from, to := unchosen(), t.bracket[0], t.bracket[1]
	c.x, c.y, c.hasZ = from, from+1, to-from == 3
	others := 0
	for column := range min(t.width, maxProfiled) {
		p := t.profile(column)
		switch {
		case column >= from && column < to:
		case column < from && c.id < 0 && p.unique && (p.whole || !p.numeric):
			c.id = column
		case p.numeric:
			others++
		}
	}
	if others > 0 || to-from > 3 || t.width > maxProfiled {
		return c, t.undecided("there are numbers both inside and outside brackets", c)
	}
	return c, nil
}

// unpackPoints gives columns of their own to positions that are kept in one cell, such as "(1.5, 2)" or "POINT (1.5 2)".
func (t *table) unpackPoints() {
	column := slices.IndexFunc(t.header, namesPoints)
	if column < 0 || namesCoordinates(t.header) || slices.ContainsFunc(t.rows, func(r row) bool {
		text := r.cell(column)
		return len(r.cells) != len(t.header) || !isBlank(text) && (isNumber(text) || !packedPoint.MatchString(text))
	}) {
		return
	}
	for i, r := range t.rows {
		point := []string{"", ""}
		if match := packedPoint.FindStringSubmatch(r.cell(column)); match != nil {
			point = match[1:]
		}
		t.rows[i].cells = slices.Concat(r.cells, point)
	}
	t.header = append(t.header, "x", "y")
	t.width = len(t.header)
}

var geometryKey = regexp.MustCompile(`(?i)^(geometry|geom|the_geom|wkt)$`)

// namesPoints reports whether a cell is the name of a column of whole positions, and not itself a position.
func namesPoints(name string) bool {
	return geometryKey.MatchString(name) || isPositionKey(name) && !strings.ContainsAny(name, "0123456789")
}
