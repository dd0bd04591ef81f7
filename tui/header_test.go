package tui

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/ui"
)

func TestTheHeaderShowsAThingWholeOrNotAtAll(t *testing.T) {
	screen := drive(t, scenariotest.Load(t, "deaf-leader", ""), 80, 24).keys("c")
	whole := map[string]string{" of": "round 510 of 543", "in the": "in the backbone 2/3", "│": "│ backbone-connected is vio"}
	for width := smallestWidth; width <= 120; width++ {
		top := ansi.Strip(header(&screen.Env, width)[0])
		for start, all := range whole {
			if strings.Contains(top, start) && !strings.Contains(top, all) || width == 120 && !strings.Contains(top, all) {
				t.Errorf("at %d columns the header lacks %q: %s", width, all, top)
			}
		}
		if !strings.Contains(top, "⚑ as printed") || ui.Width(top) >= width {
			t.Errorf("at %d columns the header is %q", width, top)
		}
	}
}

func TestTheHeaderNamesTheEventOfTheStop(t *testing.T) {
	for _, node := range []string{"4", "6"} {
		builtIn(t, "election").keys(":break became-follower node "+node, "c").shows("round 614 ", "│ "+node+" follows 2")
	}
}
