package positions

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"sinrdbg/internal/sim/sinr"
)

// maxRows leaves room above the node limit for a preamble and for skipped records.
const maxRows = sinr.MaxNodes + 10_000

const longestLine = 1 << 20

var errTooWide = fmt.Errorf("there are more than %d columns, which is the limit", maxColumns)

type row struct {
	line  int
	cells []string
}

// delimiters are in order of preference. A space stands for any run of white space.
var delimiters = []rune{'\t', ';', ',', '|', ' '}

// withoutComments blanks the comment lines, which keeps line numbers, and returns the first few of them.
func withoutComments(text []byte) (data []byte, comments []row, err error) {
	data = make([]byte, 0, len(text))
	n, filled := 0, 0
	for line := range bytes.Lines(text) {
		switch n++; {
		case len(line) > longestLine:
			return nil, nil, atLine(n, fmt.Errorf("the line is longer than the limit of %d bytes", longestLine))
		case isComment(line) || bytes.HasPrefix(line, []byte("sep=")):
			data = append(data, '\n')
			if len(comments) < 200 {
				comments = append(comments, row{n, []string{strings.Trim(string(line), "#/% \t\n")}})
			}
		case len(bytes.TrimSpace(line)) == 0:
			data = append(data, '\n')
		default:
			data = append(data, line...)
			filled++
			if filled > maxRows {
				return nil, nil, atLine(n, errTooMany)
			}
		}
	}
	return data, comments, nil
}

// chooseDelimiter takes the one under which a sample of lines yields the most numbers in rows of one width.
func chooseDelimiter(data []byte) rune {
	var sample []string
	for _, line := range lines(data) {
		sample = append(sample, line)
		if len(sample) == 300 {
			break
		}
	}
	best, most := ',', 0.0
	for _, delimiter := range delimiters {
		scores := map[int]float64{}
		for _, line := range sample {
			if cells := splitLine(line, delimiter); len(cells) >= 2 {
				scores[len(cells)] += score(cells)
			}
		}
		for _, total := range scores {
			if total > most {
				best, most = delimiter, total
			}
		}
	}
	return best
}

func score(cells []string) (points float64) {
	if namesCoordinates(cells) {
		points++
	}
	for _, text := range cells {
		switch {
		case isNumber(text):
			points++
		case text != "" && strings.Trim(text, "0123456789.,;-+ \t") == "":
			points -= 0.25 // numbers run together are the sign of a wrong delimiter
		}
	}
	return points
}

func splitLine(line string, delimiter rune) []string {
	if delimiter != ' ' {
		rows, _ := splitDelimited([]byte(line), delimiter, true)
		if len(rows) == 0 {
			return nil
		}
		return rows[0].cells
	}
	quoted := false
	cells := strings.FieldsFunc(line, func(r rune) bool {
		quoted = quoted != (r == '"')
		return !quoted && unicode.IsSpace(r)
	})
	beginsRemark := func(text string) bool {
		return text[0] == '#' && (text[len(text)-1] == '#' || !isSheetError(text)) || strings.HasPrefix(text, "//")
	}
	if i := slices.IndexFunc(cells, beginsRemark); i > 0 {
		cells = cells[:i]
	}
	return tidy(cells)
}

func tidy(cells []string) []string {
	for i, text := range cells {
		text = strings.TrimSpace(text)
		if len(text) > 1 && (text[0] == '"' || text[0] == '\'') && text[len(text)-1] == text[0] {
			text = text[1 : len(text)-1]
		}
		cells[i] = text
	}
	// A last number may have a remark after it, and a pair may be in parentheses.
	if last := len(cells) - 1; last > 0 {
		if before, _, found := strings.Cut(cells[last], "#"); found && isNumber(before) {
			cells[last] = strings.TrimSpace(before)
		}
		first, opened := strings.CutPrefix(cells[0], "(")
		final, closed := strings.CutSuffix(cells[last], ")")
		if (opened || closed) && isNumber(first) && isNumber(final) {
			cells[0], cells[last] = first, final
		}
	}
	return cells
}

func split(data []byte, delimiter rune) (rows []row, err error) {
	if delimiter == ' ' {
		for n, line := range lines(data) {
			rows = append(rows, row{n, splitLine(line, ' ')})
		}
	} else if rows, err = splitDelimited(data, delimiter, false); err != nil {
		rows, err = splitDelimited(data, delimiter, true)
	}
	if i := slices.IndexFunc(rows, func(r row) bool { return len(r.cells) > maxColumns }); i >= 0 && len(rows) > maxTurnedRows {
		return nil, atLine(rows[i].line, errTooWide)
	}
	return slices.DeleteFunc(rows, func(r row) bool {
		return !slices.ContainsFunc(r.cells, func(text string) bool { return text != "" })
	}), err
}

// splitDelimited tolerates stray quotes if lazy is set, but never one that would swallow the lines after it.
func splitDelimited(data []byte, delimiter rune, lazy bool) (rows []row, err error) {
	reader := csv.NewReader(bytes.NewReader(data))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = delimiter, -1, lazy, delimiter != '\t'
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, err
		}
		line, _ := reader.FieldPos(0)
		if lazy && slices.ContainsFunc(cells, func(text string) bool { return strings.Contains(text, "\n") }) {
			return nil, atLine(line, errors.New("a quotation mark is not closed"))
		}
		rows = append(rows, row{line, tidy(cells)})
	}
}
