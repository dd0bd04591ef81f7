package positions

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

func (d *draft) readRows(t *table, override string) error {
	choice, err := t.choose(override)
	if err != nil {
		return err
	}
	d.geographic, d.hasZ = choice.geographic, choice.hasZ
	d.notice(t.describe(choice))
	if override == "" && t.header == nil && len(t.rows) > 2 && t.isNumberedLine(choice) {
		d.notice("column 1 counts the rows, so the nodes are taken to lie along a line")
	}
	if override == "" && t.header == nil {
		d.noticeDoubts(t, choice)
	}
	d.namesMayRepeat = t.header != nil && choice.time < 0
	northFirst, eastFirst := choice, choice
	northFirst.x, northFirst.y = choice.y, choice.x
	northFirst.geographic, eastFirst.geographic = true, true
	d.degreeFlags = []string{t.columnsValue(northFirst), t.columnsValue(eastFirst)}
	if err := d.checkCommas(t, choice); err != nil {
		return err
	}
	rows, needed := d.withoutTotals(t), t.numericWidth(choice)
	if choice.time >= 0 && choice.id >= 0 {
		rows = d.earliest(rows, choice)
	}
	d.records = slices.Grow(d.records, len(rows))
	for _, r := range rows {
		if err := t.checkWidth(r, choice, needed); err != nil {
			return atLine(r.line, err)
		}
		if err := t.checkSheetErrors(r, choice); err != nil {
			return err
		}
		if err := d.place(record{line: r.line, id: r.cell(choice.id), name: r.cell(choice.name)}, r.cell(choice.x), r.cell(choice.y)); err != nil {
			return err
		}
	}
	return nil
}

var totalWord = regexp.MustCompile(`(?i)^((grand |sub)?totals?|sum|mean|average):?$`)

// withoutTotals leaves out the rows at the foot of a spreadsheet that sum up the others.
func (d *draft) withoutTotals(t *table) []row {
	isTotal := func(r row) bool { return slices.ContainsFunc(r.cells[:min(len(r.cells), 2)], totalWord.MatchString) }
	end := len(t.rows)
	for end > 0 && !t.keyed && isTotal(t.rows[end-1]) {
		end--
	}
	if end == len(t.rows) || end < 2 || slices.ContainsFunc(t.rows[:end], isTotal) {
		return t.rows
	}
	for _, r := range t.rows[end:] {
		d.notice(fmt.Sprintf("warning: line %d is taken for a total or a mean, and skipped", r.line))
	}
	return t.rows[:end]
}

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// numericWidth is how many cells a row must have. With a number missing, the others may have slipped out of place.
func (t *table) numericWidth(c choice) int {
	needed := max(c.id, c.x, c.y) + 1
	for column := needed; column < t.width; column++ {
		if t.spaced && t.profile(column).numeric {
			needed = column + 1
		}
	}
	return needed
}

func (t *table) checkWidth(r row, c choice, needed int) error {
	width := len(r.cells)
	for width > 0 && r.cells[width-1] == "" {
		width--
	}
	allowed := t.width
	if t.header != nil {
		allowed = len(t.header)
	}
	afterPosition := r.cells[min(max(c.x, c.y)+1, width):min(allowed+1, width)]
	freeText := t.spaced && slices.ContainsFunc(afterPosition, func(text string) bool { return !isNumber(text) })
	if t.keyed || len(r.cells) >= needed && (width <= allowed || freeText) {
		return nil
	}
	return fmt.Errorf("the row has %s, where %d belong: %s", words.Count(len(r.cells), "field"), allowed, words.Quote(strings.Join(r.cells, " ")))
}

// earliest keeps each node's first position from a trace. Two rows for one node at one time both stay, to be refused.
func (d *draft) earliest(rows []row, c choice) []row {
	first := map[string]float64{}
	for _, r := range rows {
		at, ok := number(r.cell(c.time))
		if !ok {
			return rows
		}
		if known, seen := first[r.cell(c.id)]; !seen || at < known {
			first[r.cell(c.id)] = at
		}
	}
	kept := slices.DeleteFunc(slices.Clone(rows), func(r row) bool {
		at, _ := number(r.cell(c.time))
		return at > first[r.cell(c.id)]
	})
	d.noticeMoves(len(rows) - len(kept))
	return kept
}
