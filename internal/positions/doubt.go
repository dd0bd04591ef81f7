package positions

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

// doubt says what speaks against a reading of unnamed columns, or nothing.
func (t *table) doubt(c choice) string {
	rows, numeric := len(t.rows), t.numericColumns()
	links, _ := t.looksLikeLinks(numeric)
	switch {
	case t.inMostRows(isEllipsis):
		return "the printout leaves out some columns"
	case t.inMostRows(func(text string) bool {
		return hasBracket(text) && (strayBracket.MatchString(text) || bracketed.MatchString(text))
	}):
		return "there are numbers left over inside brackets"
	case rows == 1 && len(numeric) > 5:
		return "there is only one row, with too many numbers for one node"
	case rows < 3:
		return ""
	case c.time >= 0 && t.profile(c.id).distinct == 1:
		return fmt.Sprintf("column %d is constant, and so is no id", c.id+1)
	case c.time < 0 && links && (!t.isNumberedLine(c) || !t.profile(c.y).ascending):
		return "the rows look like links between nodes, and not like positions"
	case t.looksLikeDistances():
		return "the table looks like distances or links between nodes, and not like positions"
	case 2*t.distinctPoints(c) <= rows:
		return fmt.Sprintf("columns %d and %d would put most nodes on top of others", c.x+1, c.y+1)
	}
	return t.doubtColumns(c, numeric)
}

// doubtColumns says why other columns may be the coordinates, or nothing.
func (t *table) doubtColumns(c choice, numeric []int) string {
	for _, column := range []int{c.x, c.y} {
		// With only two columns there is no other reading, and the nodes are on a line.
		if len(numeric) > 2 && t.isNearlyConstant(column) && !t.isNumberedLine(c) {
			return fmt.Sprintf("column %d is constant, or nearly so", column+1)
		}
	}
	if c.y != c.x+1 && (t.profile(c.x+1).distinct > 1 || !mayStandBetween(t.rows[0], c)) {
		return "the first two columns of numbers are not side by side"
	}
	for _, column := range numeric {
		if column > c.x && !t.isMeasured(c.x) && t.isMeasured(column) && t.isMeasured(column+1) && t.profile(c.x).whole {
			return fmt.Sprintf("columns %d and %d look more like coordinates than the first do", column+1, column+2)
		}
	}
	return ""
}

// mayStandBetween reports whether the cells between x and y are only marks, a unit or the name of a coordinate.
func mayStandBetween(r row, c choice) bool {
	return c.y >= len(r.cells) || !slices.ContainsFunc(r.cells[c.x+1:c.y], func(text string) bool {
		return normalise(text) != "" && !isUnits([]string{text}) && !roleOf(text).isCoordinate()
	})
}

// endsInValue matches a cell such as "node 1 at 12" or "pos=12", which a comma has cut off from the rest of a position.
var endsInValue = regexp.MustCompile(`(?:=|:\s|\sat\s|^\d+\s)\s*-?\d[\d.]*$`)

// checkSplit refuses rows whose position is split in the wrong place, so that no choice of columns could be right.
func (t *table) checkSplit(c choice) error {
	cutShort := c.x > 0 && !slices.ContainsFunc(t.rows, func(r row) bool { return !endsInValue.MatchString(r.cell(c.x - 1)) })
	first := t.rows[0]
	if cutShort && !t.spaced && !strings.HasPrefix(normalise(first.cell(c.x-1)), "id") {
		return atLine(first.line, fmt.Errorf("it is not clear whether the number that ends %s is x", words.Quote(first.cell(c.x-1))))
	}
	for _, text := range []string{first.cell(c.x), first.cell(c.y)} {
		inDoubt := t.spaced && commaPair.MatchString(text) || thousands.MatchString(text)
		if inDoubt && len(t.rows) > 1 && t.hasLoneCommaColumn(c) {
			return atLine(first.line, fmt.Errorf("%s may be one number with a decimal comma, or x and y, and no header says which", words.Quote(text)))
		}
	}
	return nil
}

// noticeDoubts tells of another reading that is possible, but too unlikely to refuse the file for.
func (d *draft) noticeDoubts(t *table, c choice) {
	if c.time > c.id && c.id >= 0 && t.profile(c.time).distinct == 1 {
		other := c
		other.time, other.x, other.y = -1, c.time, c.x
		if trial, err := t.try(other); err == nil {
			d.notice(fmt.Sprintf("column %d is constant, and is taken for a time; if it is x, say %s", c.time+1, trial.offer(t.columnsValue(other))))
		}
	}
	if _, possible := t.looksLikeLinks([]int{c.x, c.y}); possible && c.id < 0 {
		d.notice("warning: the rows are taken for positions, but could also be links between nodes")
	}
}

func (t *table) isNearlyConstant(column int) bool {
	return 10*t.profile(column).commonest > 8*len(t.rows)
}

// isNumberedLine recognises nodes along a line: ids that count the rows, then x and y, and no other number that varies.
func (t *table) isNumberedLine(c choice) bool {
	varies := func(column int) bool { return column > c.y && t.profile(column).distinct > 1 }
	return c.id == 0 && c.x == 1 && c.y == 2 && t.countsRows(0) &&
		t.isNearlyConstant(c.x) != t.isNearlyConstant(c.y) && !slices.ContainsFunc(t.numericColumns(), varies)
}

func hasBracket(text string) bool { return strings.ContainsAny(text, "()[]{}") }

// inMostRows reports whether most rows have a cell that passes a test.
func (t *table) inMostRows(test func(string) bool) bool {
	sample, count := t.rows[:min(len(t.rows), 1000)], 0
	for _, r := range sample {
		if slices.ContainsFunc(r.cells, test) {
			count++
		}
	}
	return 2*count > len(sample)
}

// isMeasured reports whether a column has fractions, and mostly different values.
func (t *table) isMeasured(column int) bool {
	p := t.profile(column)
	return p.numeric && !p.whole && 4*p.distinct > 3*len(t.rows)
}

func (t *table) distinctPoints(c choice) int {
	points := make(map[[2]string]struct{}, len(t.rows))
	for _, r := range t.rows {
		points[[2]string{r.cell(c.x), r.cell(c.y)}] = struct{}{}
	}
	if c.time >= 0 {
		return min(len(points)*max(t.profile(c.time).distinct, 1), len(t.rows)) // a trace repeats a node that stands still
	}
	return len(points)
}

// looksLikeLinks recognises two columns that share one gapless set of ids, in an order that lists of links have.
// In no order they are only possibly links, since positions on a small lattice look the same.
func (t *table) looksLikeLinks(numeric []int) (likely, possible bool) {
	rows := len(t.rows)
	if rows < 4 || len(numeric) < 2 || !t.profile(numeric[0]).whole || !t.profile(numeric[1]).whole {
		return false, false
	}
	first, second := t.profile(numeric[0]), t.profile(numeric[1])
	ids, pairs := map[float64]bool{}, map[[2]float64]bool{}
	low, high, loops, rising, mirrored := math.Inf(1), math.Inf(-1), 0, 0, 0
	chained, before := 0, math.NaN()
	for _, r := range t.rows {
		from, _ := number(r.cell(numeric[0]))
		to, _ := number(r.cell(numeric[1]))
		ids[from], ids[to], pairs[[2]float64{from, to}] = true, true, true
		low, high = min(low, from, to), max(high, from, to)
		switch {
		case from == to:
			loops++
		case pairs[[2]float64{to, from}]:
			mirrored += 2
		}
		if from < to {
			rising++
		}
		if from == before {
			chained++
		}
		before = to
	}
	if low < 0 || high-low+1 > 1.1*float64(len(ids)) {
		return false, false
	}
	if low > 1 {
		return rising == rows && first.high >= second.low, false
	}
	// Among so many positions, some would have x equal to y.
	crowded := rows >= 6*len(ids)
	grouped := first.ascending && 4*first.distinct <= 3*rows
	hasGains := len(numeric) == 3 && t.profile(numeric[2]).high < -10 && !first.unique
	return hasGains || loops == 0 && (rising == rows || 2*mirrored > rows || grouped || crowded || chained == rows-1), loops == 0
}

// looksLikeDistances recognises a symmetric square of numbers with zeros on its diagonal.
func (t *table) looksLikeDistances() bool {
	if t.width != len(t.rows) || t.width < 4 {
		return false
	}
	for i, r := range t.rows {
		if !sameNumber(r.cell(i), "0") || !sameNumber(r.cell(0), t.rows[0].cell(i)) {
			return false
		}
	}
	return true
}
