package positions

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

var tidyNumber = strings.NewReplacer(",", ".", "\u2212", "-", "\u00a0", "", "D", "e", "d", "e")

// number reads a decimal number, which may have a decimal comma or an exponent. It may not be finite.
func number(text string) (float64, bool) {
	if isPlainDecimal(text) {
		x, err := strconv.ParseFloat(text, 64)
		return x, err == nil
	}
	text = strings.TrimSpace(text)
	if text == "" || len(text) > 400 || strings.ContainsAny(text, "xX_") || text[0] == ',' || text[len(text)-1] == ',' {
		return 0, false
	}
	if strings.ContainsAny(text, ",\u2212\u00a0Dd") {
		text = tidyNumber.Replace(text)
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil || errors.Is(err, strconv.ErrRange)
}

// isPlainDecimal picks out the usual numbers, which need no tidying.
func isPlainDecimal(text string) bool {
	for _, c := range []byte(text) {
		if (c < '0' || c > '9') && c != '.' && c != '-' {
			return false
		}
	}
	return text != "" && len(text) < 40
}

func isNumber(text string) bool {
	_, ok := number(text)
	return ok
}

// wholeNumber also takes the 3.0 and 3.000e+00 that numeric tools write for an id.
func wholeNumber(text string) (int64, bool) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return n, n < 1<<62
	}
	x, ok := number(text)
	if !ok || !strings.ContainsAny(text, ".,") || x != math.Trunc(x) || math.Abs(x) > 1<<53 {
		return 0, false
	}
	return int64(x), true
}

func isBlank(text string) bool {
	text = strings.TrimSpace(text)
	if len(text) > len("none") {
		return false
	}
	switch strings.ToLower(text) {
	case "", "null", "none", "na", "n/a", "-", "?":
		return true
	}
	return false
}

func sameNumber(a, b string) bool {
	x, ok := number(a)
	y, alsoOK := number(b)
	return ok && alsoOK && x == y
}

func formatNumber(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
