package positions

import (
	"errors"
	"math"
	"slices"
	"strings"
)

// profile is what a column's cells say about it.
type profile struct {
	// numeric allows for a few broken cells, so that they are reported and do not shift the reading.
	numeric, whole    bool
	unique, ascending bool
	// commonest is how often the commonest value occurs.
	distinct, commonest int
	low, high           float64
	// span is how many whole numbers lie from the least to the greatest.
	span float64
}

// dense reports whether the values leave few gaps between them, as ids do.
func (p profile) dense() bool { return p.span <= 1.5*float64(p.distinct) }

// gapless reports whether the values are a run of whole numbers, each once, in any order.
func (p profile) gapless() bool { return p.whole && p.unique && p.span == float64(p.distinct) }

func (t *table) profile(column int) profile {
	if p, known := t.profiles[column]; known && t.profiled == len(t.rows) {
		return p
	}
	p := profile{whole: true, ascending: true}
	seen := make(map[string]int, len(t.rows))
	numbers, filled, low, high := 0, 0, math.Inf(1), math.Inf(-1)
	for _, r := range t.rows {
		text := r.cell(column)
		if isBlank(text) {
			continue
		}
		seen[text]++
		p.commonest = max(p.commonest, seen[text])
		x, ok := number(text)
		filled++
		if !ok || math.IsNaN(x) {
			continue
		}
		p.whole, p.ascending = p.whole && x == math.Trunc(x), p.ascending && x >= high
		numbers, low, high = numbers+1, min(low, x), max(high, x)
	}
	p.numeric = numbers > 0 && 2*numbers >= filled
	p.whole, p.distinct, p.unique, p.span = p.whole && p.numeric, len(seen), len(seen) == len(t.rows), high-low+1
	p.low, p.high = low, high
	if t.profiled != len(t.rows) || t.profiles == nil {
		t.profiles, t.profiled = map[int]profile{}, len(t.rows)
	}
	t.profiles[column] = p
	return p
}

// countsRows reports whether a column numbers the rows in order, from 0 or 1.
func (t *table) countsRows(column int) bool {
	p := t.profile(column)
	return p.gapless() && p.ascending && (p.low == 0 || p.low == 1)
}

// maxProfiled is how many columns are searched for coordinates.
const maxProfiled = 32

// numericColumns leaves out an index.
func (t *table) numericColumns() (numeric []int) {
	for column := range min(t.width, maxProfiled) {
		if t.profile(column).numeric && (column > 0 || !t.indexed) {
			numeric = append(numeric, column)
		}
	}
	return numeric
}

// chooseAfterIndex reads a data frame, whose index gives the ids unless a column of its own does.
func (t *table) chooseAfterIndex() (choice, error) {
	c, numeric := unchosen(), t.numericColumns()
	c.id = 0
	if own := t.profile(1); own.unique && (!own.numeric || len(numeric) > 2 && own.whole && own.dense()) {
		c.id = 1
		numeric = slices.DeleteFunc(numeric, func(column int) bool { return column == 1 })
	}
	if len(numeric) < 2 {
		return c, atLine(t.rows[0].line, errNoColumns)
	}
	c.x, c.y, c.hasZ = numeric[0], numeric[1], len(numeric) == 3
	return c, nil
}

var errNoColumns = errors.New("found no positions: read as a table, the file does not have two columns of numbers")

func (t *table) ambiguous(readings ...choice) error {
	return t.undecided("the columns can be read in more than one way", readings...)
}

// chooseByContent reads a table without a header. Only the first column, or the one after a time, may be an id.
func (t *table) chooseByContent() (choice, error) {
	if t.indexed {
		return t.chooseAfterIndex()
	}
	c, numeric := unchosen(), t.numericColumns()
	if len(numeric) < 2 {
		return c, atLine(t.rows[0].line, errNoColumns)
	}
	profiles := make([]profile, min(t.width, maxProfiled))
	for column := range profiles {
		profiles[column] = t.profile(column)
	}
	first, rows := profiles[0], len(t.rows)
	switch {
	case t.beginsWithTime(profiles, numeric):
		return choice{time: 0, id: 1, name: -1, x: 2, y: 3}, nil
	case t.hasWordBeforeID(numeric):
		c.id, numeric = numeric[0], numeric[1:]
	case !first.numeric && 2*first.distinct > rows:
		c.id = 0
	case len(numeric) == 2 && first.gapless() && rows > 4 && !t.listed && !profiles[numeric[1]].whole:
		return c, t.undecided("the rows seem to have an id and only one other number")
	case t.listed && t.width == 3 && first.numeric && (!first.unique || !first.dense() || rows < 3):
		// In a list of lists, three numbers are x, y and z unless the first counts the nodes.
	case len(numeric) > 2 && first.whole:
		isID, sure := t.judgeID(profiles, numeric)
		if !sure {
			withID, without := c, c
			withID.id, withID.x, withID.y = 0, numeric[1], numeric[2]
			without.x, without.y = 0, numeric[1]
			return c, t.ambiguous(withID, without)
		}
		if isID {
			c.id, numeric = 0, numeric[1:]
		}
	}
	c.x, c.y = numeric[0], numeric[1]
	if len(numeric) == 2 {
		return c, nil
	}
	return t.chooseAmongThree(c, profiles, numeric)
}

// hasWordBeforeID recognises rows such as "node 1 0.5 2".
func (t *table) hasWordBeforeID(numeric []int) bool {
	return numeric[0] > 0 && len(numeric) > 2 && len(t.rows) > 2 && t.countsRows(numeric[0])
}

// chooseAmongThree decides whether three columns of numbers are x, y and z, or a time before x and y.
func (t *table) chooseAmongThree(c choice, profiles []profile, numeric []int) (choice, error) {
	first, rows := profiles[0], len(t.rows)
	a, b, third := profiles[numeric[0]], profiles[numeric[1]], profiles[numeric[2]]
	skipping := choice{id: c.id, name: -1, time: numeric[0], x: numeric[1], y: numeric[2]}
	switch {
	case c.id >= 0 && first.unique && rows > 2 && a.distinct == 1 && a.low != 0 && 4*(third.high-third.low) <= b.high-b.low:
		// The constant is no clock at its start, and the last column is as narrow as a z.
		skipping.time = -1
		return c, t.ambiguous(skipping, c)
	case c.id >= 0 && (a.distinct == 1 && b.distinct > 1 && third.distinct > 1 || !first.unique && t.isTrace(numeric[0])):
		return skipping, nil
	case c.id >= 0 && (4*a.distinct <= min(b.distinct, third.distinct) || a.whole && !b.whole && !third.whole && rows > 2 ||
		a.ascending && rows > 3 && !b.ascending && !third.ascending && 2*min(b.distinct, third.distinct) > rows):
		// A column of flags or times before the coordinates looks just like a narrow x before y and z.
		skipping.time = -1
		return c, t.ambiguous(c, skipping)
	}
	c.hasZ = len(numeric) == 3
	return c, nil
}

// beginsWithTime recognises time, id, x and y. The time is constant, or rises and is written with a point that the id lacks.
func (t *table) beginsWithTime(profiles []profile, numeric []int) bool {
	if len(numeric) < 4 || numeric[3] != 3 {
		return false
	}
	clock, id, top := profiles[0], profiles[1], t.rows[0]
	pointed := strings.Contains(top.cell(0), ".") && !strings.Contains(top.cell(1), ".")
	return clock.ascending && !clock.unique && (clock.distinct == 1 || pointed) &&
		id.whole && id.dense() && profiles[2].distinct > 1 && profiles[3].distinct > 1
}

// judgeID says whether a first column of whole numbers holds ids or x.
func (t *table) judgeID(profiles []profile, numeric []int) (isID, sure bool) {
	first, rows := profiles[0], len(t.rows)
	next, after := profiles[numeric[1]], profiles[numeric[2]]
	switch {
	case first.unique && (first.dense() || numeric[1] > 1 || !next.whole && !after.whole):
		return true, true
	case first.unique && len(numeric) > 3 && after.distinct == 1 && profiles[numeric[3]].distinct == 1:
		return false, true // x y, and two constants such as power and energy
	case first.unique && len(numeric) == 3:
		return judgeSparseID(first, next, after)
	case first.unique:
		return true, false
	case len(numeric) > 3 && t.isTrace(numeric[1]):
		return true, true
	}
	// Ids with a few repeats are still ids, and the repeats are an error.
	counts := first.ascending && first.dense()
	precedesFractions := !next.whole && !after.whole
	countsWithOneRepeat := first.distinct == rows-1 && first.span <= float64(rows)
	return 3*first.distinct >= 2*rows && (counts || precedesFractions || countsWithOneRepeat), true
}

// judgeSparseID judges the first of three columns, whose whole numbers all differ but leave wide gaps.
func judgeSparseID(first, next, last profile) (isID, sure bool) {
	if !first.ascending && last.distinct == 1 && next.distinct > 1 {
		return false, true // x y, and a constant z or energy
	}
	// Ids in order may be a sorted x, if they span what the next column does or the last is as narrow as a z.
	likeX := first.span < 2*next.span && next.span < 2*first.span || 4*last.span <= min(first.span, next.span)
	return true, first.ascending && last.distinct > 1 && !likeX
}

// isTrace reports whether a column is the time in rows that repeat each id: it rises for each, from one common start.
func (t *table) isTrace(column int) bool {
	latest, start := map[string]float64{}, 0.0
	for i, r := range t.rows {
		at, ok := number(r.cell(column))
		if i == 0 {
			start = at
		}
		before, seen := latest[r.cell(0)]
		if !ok || seen && at <= before || !seen && at != start {
			return false
		}
		latest[r.cell(0)] = at
	}
	// On a lattice of x and y the same holds, but there the next column does not vary.
	return t.profile(column+1).distinct > 1 && t.profile(column+2).distinct > 1
}
