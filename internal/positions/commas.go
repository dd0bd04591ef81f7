package positions

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

var (
	thousands      = regexp.MustCompile(`^-?[1-9]\d{0,2},\d{3}$`)
	pointThousands = regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d{3}$`)
	hundreds       = regexp.MustCompile(`^-?[1-9]\d\d$`)
	// groupedByPoints matches 1.234,5 beside another number with a decimal comma.
	groupedByPoints = regexp.MustCompile(`(?:^|[;\t])(-?\d{1,3}(?:\.\d{3})+,\d+)[;\t]-?[\d.]+,\d|\d,\d+[;\t](-?\d{1,3}(?:\.\d{3})+,\d+)(?:$|[;\t])`)
)

// checkCommas refuses 1,234 where the other coordinates suggest that it means 1234: they have decimal points, or are like 987.
func (d *draft) checkCommas(t *table, c choice) error {
	find := func(test func(string) bool) int {
		return slices.IndexFunc(t.rows, func(r row) bool { return test(r.cell(c.x)) || test(r.cell(c.y)) })
	}
	if find(func(text string) bool { return strings.Contains(text, ",") }) < 0 {
		return nil
	}
	if i := find(pointThousands.MatchString); i >= 0 && find(func(text string) bool {
		return strings.Contains(text, ",") && !thousands.MatchString(text)
	}) >= 0 {
		r := t.rows[i]
		return atLine(r.line, fmt.Errorf("the point in the position (%s; %s) may mark thousands, since the file has decimal commas; "+
			"write it without", r.cell(c.x), r.cell(c.y)))
	}
	comma := find(func(text string) bool { return strings.Contains(text, ",") && thousands.MatchString(text) })
	if comma < 0 {
		return nil
	}
	r := t.rows[comma]
	var doubt string
	switch {
	case find(func(text string) bool { return strings.Contains(text, ".") }) >= 0:
		doubt = "the file has decimal points too"
	case find(func(text string) bool { return strings.Contains(text, ",") && !thousands.MatchString(text) }) >= 0:
		return nil
	case find(hundreds.MatchString) >= 0:
		doubt = "only numbers that might be thousands have one"
	default:
		d.notice(fmt.Sprintf("the commas are taken as decimal commas, as in (%s; %s), and not as marks of thousands", r.cell(c.x), r.cell(c.y)))
		return nil
	}
	return atLine(r.line, fmt.Errorf("the comma in the position (%s; %s) may be a decimal comma or mark thousands, "+
		"since %s; write it without", r.cell(c.x), r.cell(c.y), doubt))
}

var commaPair = regexp.MustCompile(`^-?\d+,\d+$`)

// mayHoldPairs reports whether a coordinate's cells may each be a whole position, such as 155,235, and not one number.
func (t *table) mayHoldPairs(c choice) bool {
	return t.hasLoneCommaColumn(c) || (t.spaced || t.keyed) && t.throughout(c.x, thousands.MatchString) && t.throughout(c.y, thousands.MatchString)
}

// hasLoneCommaColumn reports whether one coordinate always has a comma and the other never, which is unlike decimal commas.
func (t *table) hasLoneCommaColumn(c choice) bool {
	hasNoComma := func(text string) bool { return !strings.Contains(text, ",") }
	lone := func(one, other int) bool {
		return t.throughout(one, commaPair.MatchString) && t.throughout(other, hasNoComma)
	}
	return !t.semicolons && (lone(c.x, c.y) || lone(c.y, c.x))
}

// throughout reports whether every filled cell of a column passes a test.
func (t *table) throughout(column int, test func(string) bool) bool {
	return !slices.ContainsFunc(t.rows, func(r row) bool { return !isBlank(r.cell(column)) && !test(r.cell(column)) })
}

// checkPoints refuses 1.234,5, whose comma would otherwise pass for the end of a field.
func checkPoints(data []byte) error {
	if !bytes.Contains(data, []byte(",")) || !bytes.ContainsAny(data, ";\t") {
		return nil
	}
	for n, line := range lines(data) {
		if match := groupedByPoints.FindStringSubmatch(line); match != nil {
			return atLine(n, fmt.Errorf("the point in %s seems to mark thousands; write the numbers without such marks", words.Quote(match[1]+match[2])))
		}
	}
	return nil
}
