package positions

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

var (
	// variableName matches the line before a value that MATLAB or R printed, or that Octave saved.
	variableName = regexp.MustCompile(`^(?:(\w+) =|> (\w+)|# name: (\w+))$`)
	rVectorIndex = regexp.MustCompile(`^\[\d+\] `)
)

// variable is a printed value. Its cells are its name and then its numbers.
type variable struct {
	row
	exponent string
	// wide is set if a line has several numbers. A matrix has several such lines in a block of columns.
	wide, isMatrix bool
}

func hasVariables(text []byte) bool {
	for _, line := range lines(head(text)) {
		if variableName.MatchString(line) {
			return len(variables(text)) > 1
		}
	}
	return false
}

// variables lists those that have more than one number.
func variables(text []byte) (all []*variable) {
	current := new(variable)
	for n, line := range lines(text) {
		name, factor := variableName.FindStringSubmatch(line), commonFactor.FindStringSubmatch(line)
		cells := strings.Fields(rVectorIndex.ReplaceAllString(line, ""))
		switch {
		case name != nil:
			current = &variable{row: row{n, []string{name[1] + name[2] + name[3]}}}
			all = append(all, current)
		case factor != nil:
			current.exponent = factor[1]
		case columnBlock.MatchString(line):
			current.wide = false
		case isComment([]byte(line)) || decoration.MatchString(line):
		default:
			current.isMatrix = current.isMatrix || current.wide && line[0] != '['
			current.wide = len(cells) > 1
			for _, text := range cells {
				current.cells = append(current.cells, text+current.exponent)
			}
		}
	}
	return slices.DeleteFunc(all, func(v *variable) bool { return len(v.cells) < 3 })
}

// readVariables reads vectors that were printed one after another, such as x and y.
func (d *draft) readVariables(text []byte) error {
	var t table
	var names []string
	all := variables(text)
	for _, v := range all {
		names = append(names, v.cells[0])
		if !v.isMatrix && roleOf(v.cells[0]) != none {
			t.rows = append(t.rows, v.row)
		}
	}
	if !t.namesRows() {
		return atLine(all[1].line, fmt.Errorf("several variables are printed (%s), but no vectors called x and y; keep only the matrix of positions",
			words.Quote(strings.Join(names, ", "))))
	}
	if slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) != len(t.rows[0].cells) }) {
		return atLine(t.rows[0].line, errors.New("the vectors differ in length"))
	}
	return d.readEitherWay(&t)
}
