package tui

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/ui"
)

func TestWhatACaptionSpeaksOfIsInSight(t *testing.T) {
	inSight := map[string]map[int][]string{
		"hidden":         {2: {"lost to interference"}, 3: {"FAILS"}},
		"election":       {5: {"claim_position (R)"}, 7: {"9   12", "I claim leadership"}, 8: {"Its R was position 12"}},
		"wave":           {1: {"guess"}, 6: {"is 4, which is 2 hops away by way of 5."}},
		"backbone":       {2: {"13 (follows 5)"}, 4: {"▸■"}, 5: {"★6"}, 6: {"I am in the backbone", "backbone link"}},
		"stale-children": {1: {"⚑ as printed", "children (T)"}, 5: {"AS PRINTED"}, 6: {"token of 3 for 4"}},
	}
	for _, size := range []ui.Rect{{W: 80, H: 24}, {W: 120, H: 40}} {
		for _, name := range scenario.LessonNames() {
			screen := drive(t, scenariotest.Load(t, name, ""), size.W, size.H).keys(":lesson restart")
			for i, step := range screen.Env.View.Scenario.Lesson.Steps {
				screen.shows("┃", "claims ✓").shows(inSight[name][i+1]...)
				if text := strings.Join(strings.Fields(ansi.Strip(screen.frame())), " "); !strings.Contains(text, step.Caption) {
					t.Errorf("%s, step %d: the caption is cut at %d columns", name, i+1, size.W)
				}
				screen.keys("space")
			}
		}
	}
}
