package words_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

func TestFormatting(t *testing.T) {
	commands := []string{"continue", "break", "breakpoints"}
	for _, c := range []struct{ got, want string }{
		{got: words.Int(999), want: "999"},
		{got: words.Int(1000), want: "1,000"},
		{got: words.Int(-100000), want: "-100,000"},
		{got: words.Int(math.MinInt64), want: "-9,223,372,036,854,775,808"},
		{got: words.Float(2.0 / 3), want: "0.6667"},
		{got: words.Float(12345), want: "12340"},
		{got: words.Count(0, "node"), want: "0 nodes"},
		{got: words.Count(1, "node"), want: "1 node"},
		{got: words.Labels(nil), want: "-"},
		{got: words.Labels([]sim.Label{3, 1000}), want: "3 1000"},
		{got: words.Some(slices.Repeat([]string{"a"}, 62)), want: strings.Repeat("a ", 60) + "and 2 more."},
		{got: words.Plain("é\x1b[2J\u202e\n"), want: `é\x1b[2J\u202e` + "\n"},
		{got: words.Line("a\r\nb"), want: `a\r\nb`},
		{got: words.Clip("ééééé", 5), want: "ééééé"},
		{got: words.Clip("éééééé", 5), want: "éé..."},
		{got: words.Quote(strings.Repeat("é", 61)), want: `"` + strings.Repeat("é", 60) + `..."`},
		{got: words.Nearest("BRAEK", commands), want: "break"},
		{got: words.Nearest("cont", commands), want: "continue"},
		{got: words.Unknown("verb", "braek", commands).Error(), want: `unknown verb "braek"; did you mean "break"?`},
		{got: words.Unknown("verb", "zz", []string{"go"}).Error(), want: `unknown verb "zz"; the nearest is "go", of: go`},
		{got: words.Unknown("mark", "a", nil).Error(), want: `unknown mark "a"; there are none`},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestSafeJSONKeepsTheValue(t *testing.T) {
	const text = "é\x7f\u009b\U000e0001"
	safe := words.SafeJSON([]byte(`"` + text + `"`))
	var decoded string
	err := json.Unmarshal([]byte(safe), &decoded)
	if err != nil || decoded != text || safe != `"é\u007f\u009b\udb40\udc01"` {
		t.Errorf("%s decodes to %q, %v", safe, decoded, err)
	}
}
