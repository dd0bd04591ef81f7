package panes

import (
	"testing"

	"sinrdbg/tui/internal/ui"
)

func TestThePapersNumbersTakeOneRowAndAreNeverCutInTwo(t *testing.T) {
	for _, c := range []struct {
		ranges string
		width  int
		want   string
	}{
		{"19,22,28,32,38", 36, "19,22…"},
		{"19,22,28,32,38", 100, "19,22,28,32…"},
		{"13–18,28,32", 36, "13–18…"},
		{"13–18,28,32", 100, " 13–18,28,32"},
		{"101–118", 36, "101–118"},
	} {
		if got := paperNumbers(c.ranges, ui.Rect{W: c.width}); got != c.want {
			t.Errorf("%s in %d columns is %q, want %q", c.ranges, c.width, got, c.want)
		}
	}
}
