package tui

import (
	"path/filepath"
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
	scenariotest.Slow(t)
	inSight := map[string]map[int][]string{
		"strangers":      {4: {"wake up"}, 5: {"I am 28", "I am 83"}},
		"hidden":         {2: {"lost to interference"}, 3: {"FAILS"}, 4: {"weak device"}, 6: {"●··●··●··", "●···●···●"}},
		"far-senders":    {5: {"from 4", "from 7", "FAILS"}, 6: {"2 hears 1"}},
		"crowd":          {1: {"c = 2"}, 3: {"8 has heard none"}, 4: {"9 and 21"}},
		"four-trees":     {3: {"holder", "(3,2)"}, 6: {"I claim leadership"}, 7: {"73 86"}},
		"election":       {3: {"(R)"}, 4: {"9   12", "I am a potential leader", "I claim leadership"}, 5: {"9 wins"}, 6: {"≤ 45"}, 7: {"Inv₁", "Lemma 8"}},
		"weak-family":    {4: {"token of 27 for 27"}, 5: {"69 never"}},
		"wave":           {3: {"guess"}, 4: {"guess epoch"}},
		"small-guess":    {1: {"14!"}, 3: {"○80"}, 6: {"O(n lg N)."}, 7: {"wake tree"}},
		"backbone":       {3: {"from 13", "I follow 5"}, 5: {"connectors of 1"}, 6: {"I am in the backbone"}},
		"gossip":         {2: {"from 4"}, 4: {"message of 4"}},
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

func TestBackspaceGoesBackFromAStepThatShowsAnAnswer(t *testing.T) {
	drive(t, scenariotest.Load(t, "hidden", ""), 80, 24).keys(":lesson restart", "space", "space").shows("FAILS").
		keys("backspace").shows("step 2/")
}

func TestASavedLessonKeepsItsPlaceInTheCourse(t *testing.T) {
	path := filepath.Join(t.TempDir(), "kept.toml")
	drive(t, scenariotest.Load(t, "hidden", ""), 80, 24).keys(":lesson restart", "space", ":save "+path)
	drive(t, scenariotest.Load(t, path, ""), 80, 24).shows("Lesson 2 of", "step 2/").keys("backspace").shows("2 receives nothing")
}
