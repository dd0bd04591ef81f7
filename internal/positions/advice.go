package positions

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

// undecided refuses to choose columns. It offers the readings given and the likeliest others, having tried each.
func (t *table) undecided(reason string, readings ...choice) error {
	const mostOffered = 4
	var options []string
	var offered []choice
	var failure error
	for _, c := range t.ranked(readings) {
		if len(options) >= mostOffered {
			break
		}
		if t.mayHoldPairs(c) || slices.ContainsFunc(offered, func(other choice) bool { return other.x == c.x && other.y == c.y }) {
			continue
		}
		trial, err := t.try(c)
		if err != nil && c.id >= 0 {
			c.id, c.time = -1, -1
			trial, _ = t.try(c)
		}
		if trial == nil {
			failure = cmp.Or(failure, err)
			continue
		}
		offered = append(offered, c)
		first := trial.records[0]
		options = append(options, trial.offer(t.columnsValue(c), fmt.Sprintf("the first at %.10g, %.10g", first.x, first.y)))
		if !c.geographic && trial.mayBeDegrees() {
			for _, value := range trial.usableDegreeFlags() {
				options = append(options, trial.offer(value, "in degrees"))
			}
		}
	}
	if len(options) == 0 && failure != nil {
		return fmt.Errorf("%w; besides, %s", failure, reason)
	} else if len(options) == 0 {
		return atLine(t.rows[0].line, errors.New(reason))
	}
	return atLine(t.rows[0].line, fmt.Errorf("%s; if the file holds positions, choose with %s", reason, strings.Join(options, " or ")))
}

// offer words a value of --columns that was tried, with the number of nodes that it gave and any remarks.
func (d *draft) offer(columns string, remarks ...string) string {
	return fmt.Sprintf("%s (%s)", asFlag(columns), strings.Join(append([]string{words.Count(len(d.records), "node")}, remarks...), ", "))
}

// try reads the table as the flag for a choice would.
func (t *table) try(c choice) (*draft, error) {
	trial := new(draft)
	err := trial.readRows(t, strings.TrimPrefix(t.columnsValue(c), t.lie))
	if err == nil {
		finished := draft{records: slices.Clone(trial.records), geographic: trial.geographic, namesMayRepeat: trial.namesMayRepeat}
		err = finished.finish()
	}
	if err != nil {
		return nil, err
	}
	return trial, nil
}

// ranked adds each pair of neighbouring columns of numbers to some readings, and puts those first that look most like positions.
func (t *table) ranked(readings []choice) []choice {
	numeric := t.numericColumns()
	for i := 1; i < len(numeric); i++ {
		c := unchosen()
		c.x, c.y = numeric[i-1], numeric[i]
		if first := t.profile(0); c.x > 0 && first.unique && (first.whole || !first.numeric) && !t.keyed {
			c.id = 0
		} else if t.header != nil {
			c.id = t.chooseID()
		}
		if c.id == c.x || c.id == c.y {
			c.id = -1
		}
		readings = append(readings, c)
	}
	merit := func(c choice) (points int) {
		for _, column := range []int{c.x, c.y} {
			switch p := t.profile(column); {
			case t.isMeasured(column):
				points += 2
			case p.distinct == 1 || p.whole && p.unique && p.dense():
				points--
			}
		}
		return points
	}
	slices.SortStableFunc(readings, func(a, b choice) int { return merit(b) - merit(a) })
	return readings
}

// columnsValue is the value of --columns that makes a choice.
func (t *table) columnsValue(c choice) string {
	roles := []string{"x", "y", "id", "time", "name"}
	if c.geographic {
		roles[0], roles[1] = "lon", "lat"
	}
	var pairs []string
	for i, column := range []int{c.x, c.y, c.id, c.time, c.name} {
		switch {
		case column < 0:
		case t.keyed:
			pairs = append(pairs, roles[i]+"="+t.header[column])
		default:
			pairs = append(pairs, fmt.Sprintf("%s=%d", roles[i], column+1))
		}
	}
	return t.lie + strings.Join(pairs, ",")
}

var safeInShell = regexp.MustCompile(`^[\w,=.:/-]*$`)

// asFlag writes --columns so that it can be pasted into a shell.
func asFlag(value string) string {
	if !safeInShell.MatchString(value) {
		value = "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
	}
	return "--columns " + value
}
