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
	thousands = regexp.MustCompile(`^-?[1-9]\d{0,2},\d{3}$`)
	hundreds  = regexp.MustCompile(`^-?[1-9]\d\d$`)
	// groupedByPoints matches 1.234,5 beside another number with a decimal comma.
	groupedByPoints = regexp.MustCompile(`(?:^|[;\t])(-?\d{1,3}(?:\.\d{3})+,\d+)[;\t]-?[\d.]+,\d|\d,\d+[;\t](-?\d{1,3}(?:\.\d{3})+,\d+)(?:$|[;\t])`)
)

// checkCommas refuses 1,234 where the other coordinates suggest that it means 1234: they have decimal points, or are like 987.
func (d *draft) checkCommas(t *table, c choice) error {
	find := func(test func(string) bool) int {
		return slices.IndexFunc(t.rows, func(r row) bool { return test(r.cell(c.x)) || test(r.cell(c.y)) })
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
// With decimal commas, the other coordinate would have some too, and not every one would have three digits after it.
func (t *table) mayHoldPairs(c choice) bool {
	all := func(column int, test func(string) bool) bool {
		return !slices.ContainsFunc(t.rows, func(r row) bool { return !isBlank(r.cell(column)) && !test(r.cell(column)) })
	}
	hasNoComma := func(text string) bool { return !strings.Contains(text, ",") }
	return all(c.x, commaPair.MatchString) && all(c.y, hasNoComma) || all(c.y, commaPair.MatchString) && all(c.x, hasNoComma) ||
		(t.spaced || t.keyed) && all(c.x, thousands.MatchString) && all(c.y, thousands.MatchString)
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
