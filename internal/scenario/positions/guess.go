package positions

import (
	"errors"
	"math"
	"strings"
)

// profile is what a column's cells say about it.
type profile struct {
	// numeric allows for a few broken cells, so that they are reported and do not shift the reading.
	numeric, whole    bool
	unique, ascending bool
	distinct          int
	// span is how many whole numbers lie from the least to the greatest.
	span float64
}

// dense reports whether the values leave few gaps between them, as ids do.
func (p profile) dense() bool { return p.span <= 1.5*float64(p.distinct) }

func (t *table) profile(column int) profile {
	p := profile{whole: true, ascending: true}
	seen := make(map[string]struct{}, len(t.rows))
	numbers, filled, low, high := 0, 0, math.Inf(1), math.Inf(-1)
	for _, r := range t.rows {
		text := r.cell(column)
		if isBlank(text) {
			continue
		}
		seen[text] = struct{}{}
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
	return p
}

// chooseByContent reads a table without a header. Only the first column, or the one after a time, may be an id.
func (t *table) chooseByContent() (choice, error) {
	c := unchosen()
	var numeric []int
	profiles := make([]profile, min(t.width, 12))
	for column := range profiles {
		profiles[column] = t.profile(column)
		if profiles[column].numeric {
			numeric = append(numeric, column)
		}
	}
	if len(numeric) < 2 {
		return c, atLine(t.rows[0].line, errors.New("the file has no coordinates: it does not have two columns of numbers"))
	}
	first, rows := profiles[0], len(t.rows)
	switch {
	case rows <= 3 && len(numeric) >= 6 && !first.whole && first.numeric:
		return c, atLine(t.rows[0].line, errors.New("the file seems to have a node in each column, and not in each row; transpose it, or if it has not, say --columns x=1,y=2"))
	case t.beginsWithTime(profiles, numeric):
		return choice{time: 0, id: 1, name: -1, x: 2, y: 3}, nil
	case !first.numeric && 2*first.distinct > rows:
		c.id = 0
	case len(numeric) == 2 && first.whole && first.unique && first.span == float64(rows) && rows > 4 && !profiles[numeric[1]].whole:
		return c, atLine(t.rows[0].line, errors.New("the file seems to have an id and one other number, and so no coordinates; if these are x and y, say --columns x=1,y=2"))
	case len(numeric) > 2 && first.whole:
		isID, sure := t.judgeID(profiles, numeric)
		if !sure {
			return c, t.ambiguous(choice{id: 0, x: numeric[1], y: numeric[2]}, choice{id: -1, x: 0, y: numeric[1]})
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

// chooseAmongThree decides whether three columns of numbers are x, y and z, or a time before x and y.
func (t *table) chooseAmongThree(c choice, profiles []profile, numeric []int) (choice, error) {
	first, rows := profiles[0], len(t.rows)
	a, b, third := profiles[numeric[0]], profiles[numeric[1]], profiles[numeric[2]]
	skipping := choice{id: c.id, name: -1, time: numeric[0], x: numeric[1], y: numeric[2]}
	switch {
	case c.id >= 0 && (a.distinct == 1 && b.distinct > 1 && third.distinct > 1 || !first.unique && t.isTrace(numeric[0])):
		return skipping, nil
	case c.id >= 0 && (4*a.distinct <= min(b.distinct, third.distinct) || a.whole && !b.whole && !third.whole && rows > 2 ||
		a.ascending && rows > 3 && !b.ascending && !third.ascending && 2*min(b.distinct, third.distinct) > rows):
		// A column of flags or times before the coordinates looks just like a narrow x before y and z.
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
	case first.unique:
		return true, first.ascending && after.distinct > 1 && len(numeric) == 3
	case len(numeric) > 3 && t.isTrace(numeric[1]):
		return true, true
	}
	// Ids with a few repeats are still ids, and the repeats are an error.
	return 3*first.distinct >= 2*rows && (first.ascending && first.dense() || !next.whole && !after.whole || first.distinct == rows-1 && first.span <= float64(rows)), true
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
