package positions

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	// decoration matches the lines that a console prints around a table.
	decoration = regexp.MustCompile(`^(\w+ =|>>>? .*|> \S.*|(In|Out) ?\[\d+\]:.*|\d+[x×]\d+ (table|double|single)( matrix)?|` +
		`\[\d+ rows x \d+ columns\]|(<\w+>\s*)+|[_\s]+|[-=+|:\s]*(---|===)[-=+|:\s]*|(Name: .*, )?dtype: \w+)$`)
	// omission matches a line that stands for rows that were not printed.
	omission = regexp.MustCompile(`^(\.\.+|…|⋮)([\s,]+(\.\.+|…|⋮))*,?$|^\[ reached .*omitted|^#.* \d[\d,]* more rows?\b`)
	// commonFactor matches the scale that MATLAB takes out of a matrix.
	commonFactor = regexp.MustCompile(`^1\.0+(e[-+]\d+) \*$`)
	columnBlock  = regexp.MustCompile(`^Columns? \d+( (through|and) \d+)?:?$`)
	rRowName     = regexp.MustCompile(`^\s*\[(\d+),\]`)
	// dataTableGap matches the dashes by which R's data.table leaves out rows.
	dataTableGap = regexp.MustCompile(`(?m)^ *\d+: .*\n *--- *\n *\d+: `)
)

func isEllipsis(text string) bool { return text == "..." || text == "…" }

// undecorate turns what pandas, R and MATLAB print into a bare table with the same line numbers.
func undecorate(text []byte) ([]byte, error) {
	if bytes.Contains(text, []byte("---")) {
		if at := dataTableGap.FindIndex(text); at != nil {
			return nil, atLine(2+bytes.Count(text[:at[0]], []byte("\n")), errShortened)
		}
	}
	all := strings.Split(string(text), "\n")
	// In blocks of columns, firstBlock lists the lines of the first, and next is the one that the coming row continues.
	var firstBlock []int
	exponent, blocks, next := "", 0, 0
	for i, line := range all {
		trimmed := strings.TrimSpace(line)
		suspect := mayBeDecoration(trimmed)
		all[i] = ""
		switch {
		case trimmed == "":
		case suspect && omission.MatchString(trimmed):
			return nil, atLine(i+1, errShortened)
		case suspect && decoration.MatchString(trimmed):
		case suspect && commonFactor.MatchString(trimmed):
			exponent = commonFactor.FindStringSubmatch(trimmed)[1]
		case suspect && columnBlock.MatchString(trimmed):
			blocks, next = blocks+1, 0
		case blocks > 1 && (next == len(firstBlock) || len(all[firstBlock[next]]) > longestLine):
			return nil, atLine(i+1, errors.New("this block of columns does not fit the first"))
		case blocks > 1:
			all[firstBlock[next]] += " " + scaled(line, exponent)
			next++
		case trimmed[0] == '[':
			all[i] = rRowName.ReplaceAllString(line, "$1")
		default:
			all[i] = scaled(line, exponent)
			if blocks == 1 {
				firstBlock = append(firstBlock, i)
			}
		}
	}
	return []byte(strings.Join(all, "\n")), nil
}

// mayBeDecoration spares most rows of a large table the patterns, which would take as long as all the rest.
func mayBeDecoration(line string) bool {
	if line == "" {
		return false
	}
	first, last := rune(line[0]), rune(line[len(line)-1])
	endsAsRow := unicode.IsDigit(last) || last == '"' || strings.Contains(line, ",")
	if unicode.IsDigit(first) || first == '-' || first == '"' || unicode.IsLower(first) && first < utf8.RuneSelf {
		return !endsAsRow || strings.HasPrefix(line, "dtype")
	}
	return true
}

func scaled(line, exponent string) string {
	if exponent == "" {
		return line
	}
	return strings.Join(strings.Fields(line), exponent+" ") + exponent
}

// placeholder matches the names that pandas, R and MATLAB give to columns that have none.
var placeholder = regexp.MustCompile(`(?i)^(?:|(?:v|x|var|col|column|unnamed:)[ _.]?(\d+)|\[,(\d+)\])$`)

// arePlaceholders also requires their order, since columns that were moved no longer say which is x.
func arePlaceholders(names []string) bool {
	latest := -1
	for _, name := range names {
		match := placeholder.FindStringSubmatch(name)
		if match == nil {
			return false
		}
		if n, err := strconv.Atoi(match[1] + match[2]); err == nil {
			if n <= latest {
				return false
			}
			latest = n
		}
	}
	return len(names) > 0
}

// dropTrailingSeparator removes the empty cell that a separator at the end of every row makes.
func (t *table) dropTrailingSeparator() {
	if t.width < 3 || slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) != t.width || r.cells[t.width-1] != "" }) {
		return
	}
	t.width--
	for i, r := range t.rows {
		t.rows[i].cells = r.cells[:t.width]
	}
}

func countsFromZero(cells []string) bool {
	for i, text := range cells {
		if text != strconv.Itoa(i) {
			return false
		}
	}
	return len(cells) > 1
}

func countsAsFloats(cells []string) bool {
	for i, text := range cells {
		if !sameNumber(text, strconv.Itoa(i)) {
			return false
		}
	}
	return len(cells) > 1
}

// cutTitles takes off the titles above a row that may only number the columns.
func (t *table) cutTitles() {
	for i, r := range t.rows {
		if countsAsFloats(r.cells) || r.cells[0] == "" && countsFromZero(r.cells[1:]) || arePlaceholders(r.cells) {
			t.rows = t.rows[i:]
			return
		}
		if r.mayBeBrokenRow() || isNumber(r.cells[0]) || countNumbers(r.cells) > 1 || namesCoordinates(r.cells) || len(r.cells) == t.width && !t.isTitle(r.cells) {
			return
		}
	}
}

// cutPlaceholders takes off a first row that only numbers the columns, and notes whether an index numbers the rows.
// It reports a row that may as well be a node.
func (t *table) cutPlaceholders() (doubtful bool) {
	if len(t.rows) < 2 {
		return false
	}
	top, rest := t.rows[0].cells, table{rows: t.rows[1:]}
	width := commonWidth(rest.rows)
	short := len(top) == width-1
	switch {
	case short && arePlaceholders(top):
		t.header, t.indexed = append([]string{""}, top...), true
	case len(top) == width && arePlaceholders(top):
		t.header, t.indexed = top, top[0] == "" && rest.profile(0).unique
	case short && countsFromZero(top), len(top) == width && top[0] == "" && countsFromZero(top[1:]):
		t.indexed = true
	case short && namesCoordinates(top) && t.spaced && len(rest.rows[0].cells) == 1 && !isNumber(rest.rows[0].cells[0]):
		// pandas prints the name of the index on a line of its own.
		t.header, rest.rows = slices.Concat(rest.rows[0].cells, top), rest.rows[1:]
	case len(top) != width:
		return false
	default:
		if isHeader, doubtful := t.judgeCountingRow(&rest); !isHeader {
			return doubtful && !t.spaced
		}
	}
	t.rows, t.width = rest.rows, width
	return false
}

// judgeCountingRow says whether a first row that is as wide as the rest is pandas' 0, 1 and so on, or else whether it may be.
func (t *table) judgeCountingRow(rest *table) (isHeader, doubtful bool) {
	top := t.rows[0].cells
	farOff := func(column int) bool { return rest.profile(column).high > 10 }
	switch width := len(top); {
	case !countsFromZero(top):
		// A spreadsheet may have rewritten the header as 0.0, 1.0.
		return false, width <= 3 && countsAsFloats(top) && farOff(1)
	case width > 3 && len(rest.rows) > 1, width == 3 && rest.countsRows(0) && rest.rows[0].cell(0) == "0":
		// No node is so regular, or shares its id with the next.
		return true, false
	case width > 2 && rest.rows[0].cell(0) == "1" && t.profile(0).unique:
		// This may be node 0, at (1, 2).
		return false, rest.hasPoints(1) && rest.hasPoints(2) || farOff(1) && farOff(2)
	case !rest.hasPoints(width - 1):
		// Among small whole numbers, as on a lattice, (0, 1) is a likely place for a node.
		return false, !t.profile(0).dense()
	}
	return true, false
}

// hasPoints reports whether every number in a column is written with a decimal mark.
func (t *table) hasPoints(column int) bool {
	return !slices.ContainsFunc(t.rows, func(r row) bool { return isNumber(r.cell(column)) && !strings.ContainsAny(r.cell(column), ".,") })
}
