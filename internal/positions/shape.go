package positions

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

// The words of --columns that say how a table lies.
const (
	byRowsWord = "rows"
	headerWord = "header"
)

// cutWord takes a leading word off the value of --columns, unless it is a column's name in a list such as rows,x,y.
func cutWord(columns, word string) (string, bool) {
	if !strings.Contains(columns, "=") {
		return columns, false
	}
	return strings.CutPrefix(columns, word+",")
}

// namesRows reports whether the first cells of a few rows name coordinates.
func (t *table) namesRows() bool {
	var names []string
	for _, r := range t.rows[:min(len(t.rows), maxTurnedRows)] {
		if roleOf(r.cell(0)).isCoordinate() && countNumbers(r.cells) == 0 {
			return false
		}
		names = append(names, r.cell(0))
	}
	return len(t.rows) <= maxTurnedRows && namesCoordinates(names)
}

// maxTurnedRows bounds the rows of a table that has a node in each column.
const maxTurnedRows = 12

// liesAcross recognises a few long rows of numbers that do not begin with ids, and are not alike column by column.
// It is sure only of two or three.
func (t *table) liesAcross() (likely, sure bool) {
	rows := len(t.rows)
	if t.header != nil || rows < 2 || rows > maxTurnedRows || t.width < 4 || rows > 3 && t.width < 3*rows {
		return false, false
	}
	if slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) != t.width || countNumbers(r.cells) != t.width }) {
		return false, false
	}
	constant, first := 0, t.profile(0)
	for column := range min(t.width, maxProfiled) {
		if t.profile(column).distinct == 1 {
			constant++
		}
	}
	numbered := first.gapless()
	if rows <= 3 && t.width >= rows+4 && t.countsRows(0) && (constant < 2 || t.width > 12) {
		return true, false // the first column may be ids, an index or a node
	}
	if rows <= 3 && t.width >= rows+3 && (t.width > 12 || constant < 2 && !numbered) {
		return true, true
	}
	return constant == 0 && !numbered && (rows != 3 || t.width > 4), false
}

// eitherWay refuses a table whose nodes may be its rows or its columns. Values is the table without any index.
func (t *table) eitherWay(values *table) error {
	var options []string
	turned, err := values.transposed(false)
	if err != nil {
		return err
	}
	ways := []*table{t, turned}
	if values.countsRows(0) {
		ways = []*table{t, turned.belowHeader(), turned}
	}
	for _, way := range ways {
		c, err := way.chooseByContent()
		if err != nil {
			c = unchosen()
			c.x, c.y = 0, 1
		}
		if trial, err := way.try(c); err == nil && way.width <= maxColumns {
			options = append(options, trial.offer(way.columnsValue(c)))
		}
	}
	reason := "the nodes may be the rows or the columns"
	if len(options) > 0 {
		reason += "; choose with " + strings.Join(options, " or ")
	}
	return atLine(t.rows[0].line, errors.New(reason))
}

// belowHeader leaves out a first row that only numbers the columns.
func (t *table) belowHeader() *table {
	return &table{rows: t.rows[1:], width: t.width, lie: t.lie + headerWord + ","}
}

// withoutIndex is a data frame's values, without the numbers of its rows and columns.
func (t *table) withoutIndex() *table {
	values := &table{width: t.width - 1, spaced: t.spaced}
	for _, r := range t.rows {
		values.rows = append(values.rows, row{r.line, r.cells[1:]})
	}
	return values
}

// transposed has a row for each column. Named says that the first column holds names.
func (t *table) transposed(named bool) (*table, error) {
	if len(t.rows) > maxTurnedRows {
		return nil, fmt.Errorf("a table with a node in each column has at most %d rows, and this has %d", maxTurnedRows, len(t.rows))
	}
	turned := &table{width: len(t.rows)}
	for column := range t.rows[0].cells {
		cells := make([]string, len(t.rows))
		for i, r := range t.rows {
			if len(r.cells) != len(t.rows[0].cells) {
				return nil, atLine(r.line, fmt.Errorf("the row has %s, and the first has %d",
					words.Count(len(r.cells), "field"), len(t.rows[0].cells)))
			}
			cells[i] = r.cells[column]
		}
		turned.rows = append(turned.rows, row{t.rows[0].line, cells})
	}
	if named {
		turned.header, turned.rows = turned.rows[0].cells, turned.rows[1:]
	} else {
		turned.lie = byRowsWord + ","
	}
	if len(turned.rows) == 0 {
		return nil, errNoRows
	}
	return turned, nil
}

// readEitherWay reads a table that has a node in each row, or in each column.
func (d *draft) readEitherWay(t *table) (err error) {
	columns, told := cutWord(d.columns, byRowsWord)
	named := t.header == nil && t.namesRows()
	values := t
	if len(t.rows) <= maxTurnedRows && t.indexed {
		values = t.withoutIndex()
	} else if arePlaceholders(t.header) {
		values = &table{rows: t.rows, width: t.width}
	}
	likely, sure := values.liesAcross()
	if columns == "" && likely && !sure && t.bracket[1] == 0 {
		return t.eitherWay(values)
	}
	if named || told || columns == "" && sure && t.bracket[1] == 0 {
		if t, err = values.transposed(named); err != nil {
			return err
		}
		if rest, headed := cutWord(columns, headerWord); headed && len(t.rows) > 1 {
			t, columns = t.belowHeader(), rest
		}
		d.notice("the table has a node in each column, and is read transposed")
	}
	if t.width > maxColumns {
		return atLine(t.rows[0].line, errTooWide)
	}
	return d.readRows(t, columns)
}
