package tui

import (
	"regexp"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/ui"
)

func TestAStopIsSaidOnceAndLeavesTheTimeline(t *testing.T) {
	for _, c := range []struct{ source, keys, once string }{
		{"deaf-leader", "c", "falls into 2 parts"},
		{"deaf-leader", "c", "so it has no"},
		{"deaf-leader", ":goto 509, right", "falls into 2 parts"},
		{"old-parent", "c", "4 follows 3"},
		{"stale-children", "c", "holds 6"},
		{"pair", "end, c", "the end of the run|The run is over"},
	} {
		for _, size := range []ui.Rect{{W: 80, H: 24}, {W: 200, H: 55}} {
			screen := drive(t, scenariotest.Load(t, c.source, ""), size.W, size.H).keys(strings.Split(c.keys, ", ")...).shows("┃")
			said := strings.Join(strings.Fields(ansi.Strip(strings.Join(screen.statusLines(), " "))), " ")
			if len(regexp.MustCompile(c.once).FindAllString(said, -1)) != 1 {
				t.Errorf("%s after %s does not say %q just once: %s", c.source, c.keys, c.once, said)
			}
		}
	}
}
