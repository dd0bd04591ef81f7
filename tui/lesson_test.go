package tui

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/ui"
)

// unspaced lets a text be found wherever its lines break.
func unspaced(text string) string { return strings.Join(strings.Fields(text), "") }

func TestWhatACaptionSpeaksOfIsInSight(t *testing.T) {
	inSight := map[string]map[int][]string{
		"hidden":         {2: {"lost to interference"}, 3: {"FAILS"}},
		"election":       {3: {"(R)"}, 4: {"9   12", "I claim leadership"}},
		"backbone":       {5: {"▸■"}, 6: {"I am in the backbone"}},
		"stale-children": {1: {"as printed", "(T)"}, 5: {"AS PRINTED"}, 6: {"token of 3 for 4"}},
	}
	for _, size := range []ui.Rect{{W: 80, H: 24}, {W: 120, H: 40}} {
		for _, name := range scenario.LessonNames() {
			screen := drive(t, scenariotest.Load(t, name, ""), size.W, size.H).keys(":lesson restart")
			rows := len(screen.caption())
			for i, step := range scenariotest.Load(t, name, "").Lesson.Steps {
				screen.shows("┃").shows(inSight[name][i+1]...)
				if !strings.Contains(unspaced(ansi.Strip(screen.frame())), unspaced(step.Caption)) || len(screen.caption()) != rows {
					t.Errorf("%s, step %d: the caption does not fit its room at %d columns", name, i+1, size.W)
				}
				screen.keys("space")
			}
		}
	}
}

func TestACaptionGoesWhenTheUserStepsAwayAndNoPaneMoves(t *testing.T) {
	const caption, wayBack = "2 receives nothing: a collision.", "Backspace returns"
	for _, size := range []ui.Rect{{W: 80, H: 24}, {W: 120, H: 40}} {
		screen := drive(t, scenariotest.Load(t, "hidden", ""), size.W, size.H).keys(":lesson restart", "space").shows(caption)
		body := screen.panes.body
		for _, away := range []string{"right", ":goto end", ":crash 5", ":set alpha 4"} {
			frame := ansi.Strip(screen.keys(away).frame())
			if strings.Contains(frame, caption) || screen.panes.body != body {
				t.Errorf("after %s the caption stays, or the panes have moved:\n%s", away, frame)
			}
			screen.shows(wayBack).keys("backspace").shows(caption, "step 2/")
		}
		screen.keys("backspace").shows("step 1/")
	}
}
