package tui

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
)

func TestATrackIsARowUnderTheTimelineThatFollowsTheCursor(t *testing.T) {
	screen := builtIn(t, "election")
	screen.keys(":").types("track leaders").keys("enter").shows("leaders 12 (3…12)", "▇▇")
	screen.keys(":").types("goto 700").keys("enter").shows("leaders 3 (3…12)")
	row := ansi.Strip(strings.Split(screen.frame(), "\n")[screen.timeline.top+screen.timelineRows()])
	if glyph := []rune(row)[1+screen.timeline.ColumnOf(700)]; glyph != '▁' {
		t.Errorf("the cursor's column has %c in %s", glyph, row)
	}
	screen.keys(":").types(`track count(nodes, .type == "neutral")`).keys("enter").shows(`count(nodes, .type == "neutral") 2 (0…9)`)
	if screen.keys(":").types("untrack").keys("enter"); strings.Contains(screen.frame(), "(3…12)") {
		t.Errorf("the track stays:\n%s", screen.frame())
	}
}
