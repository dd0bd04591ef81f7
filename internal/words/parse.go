package words

import (
	"regexp"
	"strconv"
	"strings"
)

// grouped matches digits in thousands, or in lakhs. Any other commas make a list, such as 1,2.
var grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}$`)

// ParseInt reads a whole number whose digits may be grouped, as Int groups them or with underscores.
func ParseInt(text string) (int64, error) {
	if grouped.MatchString(text) {
		text = strings.ReplaceAll(text, ",", "")
	}
	return strconv.ParseInt(strings.ReplaceAll(text, "_", ""), 10, 64)
}
