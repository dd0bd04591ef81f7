package positions

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

const (
	englishErrors = `#(?:N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!|ERROR!)`
	// anyErrors has the form that they keep in other languages, such as #NV and #¡VALOR!.
	anyErrors = `#(?:\p{Lu}/\p{Lu}|NV|[¡¿]?\p{Lu}[\p{Lu}/_0]*[!?])`
)

var (
	// sheetError matches what a spreadsheet writes for a formula that failed, or for a number too wide for its column.
	sheetError = regexp.MustCompile(`^(?:` + anyErrors + `|#{3,})$`)
	// errorRow matches a row that begins with one, and so is no comment.
	errorRow = regexp.MustCompile(`^(?:` + englishErrors + `(?:$|[\s,;|])|` + anyErrors + `(?: *[\t,;|]| +[-+.\d#])|#{3,}[\t,;][-+.\d])`)

	errSheetValue = errors.New("a spreadsheet's error, and not a number or an id")
)

func isSheetError(text string) bool {
	return strings.HasPrefix(text, "#") && sheetError.MatchString(text)
}

func isComment(line []byte) bool {
	line = bytes.TrimLeft(line, " \t")
	if bytes.HasPrefix(line, []byte("#")) {
		return !errorRow.Match(line)
	}
	return bytes.HasPrefix(line, []byte("//")) || bytes.HasPrefix(line, []byte("%"))
}

// checkSheetErrors refuses a failed formula in a row's position or id. Among ids that are text, it is only a name.
func (t *table) checkSheetErrors(r row, c choice) error {
	for _, column := range []int{c.x, c.y, c.id} {
		if isSheetError(r.cell(column)) && (column != c.id || column == 0 || t.profile(column).numeric) {
			return atLine(r.line, fmt.Errorf("column %d is %s, which is %w", column+1, words.Quote(r.cell(column)), errSheetValue))
		}
	}
	return nil
}

// mayBeBrokenRow reports whether a failed formula has taken the place of a row's numbers, so that it looks like a title.
func (r row) mayBeBrokenRow() bool { return slices.ContainsFunc(r.cells, isSheetError) }

// noticeCommentedRows tells of comments that have as many numbers as a row, and no more words.
func (d *draft) noticeCommentedRows(text []byte) {
	if !bytes.ContainsAny(text, "#%/") {
		return
	}
	tally := func(line string) (numbers, others int) {
		cells := looseCells(strings.ReplaceAll(line, "|", " "))
		numbers = countNumbers(cells)
		return numbers, len(cells) - numbers
	}
	fewestNumbers, mostWords, sampled := math.MaxInt, 0, 0
	for _, line := range dataLines(text) {
		if numbers, others := tally(line); numbers >= 2 {
			fewestNumbers, mostWords = min(fewestNumbers, numbers, 3), max(mostWords, others)
		}
		if sampled++; sampled == 1000 {
			break
		}
	}
	first, count := 0, 0
	for n, line := range lines(text) {
		if !strings.ContainsAny(line[:1], "#%/") || !isComment([]byte(line)) {
			continue
		}
		if numbers, others := tally(strings.TrimLeft(line, "#%/")); numbers >= fewestNumbers && others <= mostWords {
			if count++; count == 1 {
				first = n
			}
		}
	}
	if count == 1 {
		d.notice(fmt.Sprintf("warning: line %d looks like a row, but is a comment and was skipped", first))
	} else if count > 1 {
		d.notice(fmt.Sprintf("warning: %d lines look like rows, but are comments and were skipped; the first is line %d", count, first))
	}
}
