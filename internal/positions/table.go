package positions

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type table struct {
	// header is nil if the columns have no names.
	header []string
	rows   []row
	width  int
	// spaced is set when white space separates the cells, so that a text may take up several.
	spaced bool
	// semicolons is set when they separate the cells, as they do where commas are decimal.
	semicolons bool
	// keyed is set when the cells came with their names, and so cannot be out of place.
	keyed bool
	// listed is set for a list of lists, and indexed when the first column is a data frame's index.
	listed, indexed bool
	// looseIDs is set when a column of ids with gaps or repeats is passed over, and not refused.
	looseIDs bool
	// bracket is the first column inside brackets, and the first after them.
	bracket [2]int
	// lie is what --columns must begin with for the table to be laid out as it is here.
	lie string
	// profiles remembers the columns' profiles for as long as there are so many rows.
	profiles map[int]profile
	profiled int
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

var errNoRows = errors.New("found no positions: the file is of no kind that is read, and as a table it has " +
	"no row with two columns of numbers")

func (d *draft) readTable(text []byte) error {
	// This comes first for its limits.
	if _, _, err := withoutComments(text); err != nil {
		return err
	}
	text, err := undecorate(text)
	if err != nil {
		return err
	}
	data, comments, err := withoutComments(text)
	if err != nil {
		return err
	}
	if err := checkPoints(data); err != nil {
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
	t := &table{rows: rows, width: commonWidth(rows), spaced: delimiter == ' ', semicolons: delimiter == ';'}
	t.dropTrailingSeparator()
	if t.namesRows() {
		if top := &t.rows[0]; len(top.cells) == len(t.rows[1].cells)-1 && !roleOf(top.cells[0]).isCoordinate() {
			top.cells = append([]string{""}, top.cells...) // a printed frame has nothing above its index
		}
		return d.readEitherWay(t)
	}
	if bracketed := splitBracketed(data); bracketed != nil && !t.splitsCleanly() {
		return d.readEitherWay(bracketed)
	}
	t.cutTitles()
	if columns, told := cutWord(d.columns, headerWord); told && len(t.rows) > 1 {
		d.columns, t.rows = columns, t.rows[1:]
	} else if t.cutPlaceholders() && d.columns == "" {
		return t.headerOrNode()
	}
	return d.readBelowPreamble(t, delimiter, comments)
}

// splitsCleanly reports whether a table has a header, or splits into nothing but numbers.
func (t *table) splitsCleanly() bool {
	if len(t.rows) == 0 {
		return false
	}
	top := t.rows[0].cells
	return countNumbers(top) == len(top) || !t.spaced && slices.ContainsFunc(top, namesPoints)
}

// headerOrNode refuses a first row of 0, 1 and so on, which pandas writes for a header.
func (t *table) headerOrNode() error {
	rest := t.belowHeader()
	c, err := rest.choose("")
	var trial *draft
	if err == nil {
		trial, err = rest.try(c)
	}
	if err != nil {
		return err
	}
	advice := trial.offer(rest.columnsValue(c), "if it is a header")
	if trial, err := t.try(c); err == nil {
		advice += " or " + trial.offer(t.columnsValue(c), "if it is a node")
	}
	return atLine(t.rows[0].line, errors.New("this row may only number the columns; choose with "+advice))
}

func (d *draft) readBelowPreamble(t *table, delimiter rune, comments []row) error {
	if t.width == 0 && len(t.rows) > 1 {
		// Positions that are packed in one cell are not yet numbers.
		packed := &table{header: t.rows[0].cells, rows: t.rows[1:]}
		if packed.unpackPoints(); packed.width > 0 {
			return d.readEitherWay(packed)
		}
	}
	preamble := t.cutPreamble(delimiter)
	if len(t.rows) == 0 || t.width == 0 {
		return atLine(1, errNoRows)
	}
	for _, comment := range comments {
		if names := t.asHeader(comment.cells[0], false); t.header == nil && comment.line < t.rows[0].line && namesCoordinates(names) {
			t.header = names
		}
	}
	if err := d.checkPreamble(preamble, len(t.rows)); err != nil {
		return err
	}
	if i := slices.IndexFunc(preamble, func(r row) bool { return !isNumber(r.cells[0]) && countNumbers(r.cells) >= 2 }); i >= 0 {
		d.notice(fmt.Sprintf("warning: line %d has numbers, but is taken for a title and skipped", preamble[i].line))
	}
	if t.header == nil && len(preamble) == 0 && t.beginsWithCount() {
		d.notice(fmt.Sprintf("line %d is taken for the count of nodes, and not for one of them", t.rows[0].line))
		t.rows = t.rows[1:]
	}
	t.unpackPoints()
	return d.readEitherWay(t)
}

// beginsWithCount recognises a count line that is as wide as a row, such as "50 100 100" for 50 nodes in a square.
// The rows must be numbered without it, or else unlike it in having fractions.
func (t *table) beginsWithCount() bool {
	rest := table{rows: t.rows[1:]}
	count, _ := wholeNumber(t.rows[0].cells[0])
	notWhole := func(text string) bool { return strings.Trim(text, "0123456789") != "" }
	if int(count) != len(rest.rows) || count < 3 || slices.ContainsFunc(t.rows[0].cells, notWhole) {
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
		case r.mayBeBrokenRow() && len(r.cells) == t.width && !namesCoordinates(r.cells):
			return preamble
		case numbers == 0 && t.width == 0 && namesCoordinates(r.cells):
			t.header, t.width = r.cells, len(r.cells)
		case numbers == 0:
			names := t.namesIn(r, delimiter)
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

// namesIn gives the columns' names if a row of words can be a header.
func (t *table) namesIn(r row, delimiter rune) []string {
	names := t.asHeader(strings.Join(r.cells, string(delimiter)), true)
	if len(r.cells) == t.width || namesCoordinates(r.cells) && !t.spaced && names == nil {
		names = r.cells
	}
	if !namesCoordinates(names) && t.isTitle(r.cells) {
		return nil
	}
	return names
}

// isUnits recognises a second header row, such as "-, m, m".
func isUnits(cells []string) bool {
	return !slices.ContainsFunc(cells, func(text string) bool {
		units := []string{"", "m", "cm", "mm", "km", "deg", "meters", "metres", "degrees"}
		return !slices.Contains(units, strings.ToLower(strings.Trim(text, "()[]-=: ")))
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
		case rowNames && len(names) == t.width-1 && namesCoordinates(names) && t.hasRowNames(names):
			return append([]string{"row"}, names...)
		}
	}
	return nil
}

// hasRowNames reports whether the column that a short header leaves unnamed is the first, and not the last.
func (t *table) hasRowNames(names []string) bool {
	rest := table{rows: t.rows[1:]}
	first, second := rest.profile(0), rest.profile(1)
	if roleOf(names[0]) >= labelRole && second.numeric && (!second.whole || !second.dense()) {
		return false
	}
	return first.unique && (!first.numeric || first.whole && (first.ascending || first.dense()))
}

var titleWord = regexp.MustCompile(`(?i)^(positions|coordinates|locations|deployment|placement|topology|layout):?$`)

// isTitle recognises a line of words that names no columns, though it may have as many cells as a row.
func (t *table) isTitle(cells []string) bool {
	filled := slices.DeleteFunc(slices.Clone(cells), func(text string) bool { return text == "" })
	if len(filled) == 1 {
		return !namesPoints(filled[0]) && len(cells) > 1
	}
	return t.spaced && !namesCoordinates(cells) && slices.ContainsFunc(cells, titleWord.MatchString)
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
	if len(counts) == 1 && rows > 3 && sameNumber(counts[0].cells[0], strconv.Itoa(rows-1)) {
		d.notice(fmt.Sprintf("line %d counts %d nodes; the one more row, perhaps a sink, is a node too", counts[0].line, rows-1))
		return nil
	}
	if len(counts) > 0 {
		return atLine(counts[0].line, fmt.Errorf("this line counts %s nodes, but there are %d rows", counts[0].cells[0], rows))
	}
	return nil
}
