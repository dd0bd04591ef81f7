package tui

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
)

func TestASpanWithTwoLandmarksHasBothInTheKey(t *testing.T) {
	screen := builtIn(t, "election")
	view := *screen.Env.View
	view.Spans = []engine.Span{{From: 100, To: 200, Executions: 5, Events: 5, Landmarks: 0b11}}
	screen.Env.View = &view
	screen.timeline.timeScale = newTimeScale(&view, 60)
	bar, key := screen.timeline.bar(&screen.Env)
	landmarks := view.Run().AllLandmarks()
	if got := []rune(ansi.Strip(bar))[screen.timeline.ColumnOf(200)]; got != landmarks[1].Glyph {
		t.Errorf("the span ends with %c, want %c", got, landmarks[1].Glyph)
	}
	for _, landmark := range landmarks[:2] {
		if !strings.Contains(key, landmark.Name) {
			t.Errorf("the key %q lacks %s", key, landmark.Name)
		}
	}
}

func TestThickLandmarksLeaveTheActivityInSight(t *testing.T) {
	const width, wakings = 60, 50
	screen := builtIn(t, "election")
	view := *screen.Env.View
	view.Spans = nil
	for i := range int64(200) {
		span := engine.Span{From: 10 * i, To: 10*i + 10, Executions: 1, Events: i % 7, Landmarks: 0b10}
		if i < wakings {
			span.Landmarks = 0b11
		}
		view.Spans = append(view.Spans, span)
	}
	screen.Env.View = &view
	screen.timeline.timeScale = newTimeScale(&view, width)
	painted, _ := screen.timeline.bar(&screen.Env)
	bar := ansi.Strip(painted)
	for _, landmark := range view.Run().AllLandmarks() {
		if count := strings.Count(bar, string(landmark.Glyph)); count == 0 || count > width/10 {
			t.Errorf("%d columns are %c in %s", count, landmark.Glyph, bar)
		}
	}
}

func TestAProceduresNameIsShortenedFromItsStart(t *testing.T) {
	for room, want := range map[int]string{22: "Token-Passing-Transfer", 21: "Passing-Transfer", 8: "Passing…", 2: ""} {
		if got := shortName("Token-Passing-Transfer", room); got != want {
			t.Errorf("in %d columns it is %q, want %q", room, got, want)
		}
	}
}

func TestTheBarIsDottedWhereNothingIsKnownYet(t *testing.T) {
	driveUnexplored(t, scenariotest.Load(t, "election", ""), 80, 24).shows("┄┄┄┄┄")
	if screen := builtIn(t, "election"); strings.Contains(screen.frame(), "┄") {
		t.Errorf("an explored run has dots:\n%s", screen.frame())
	}
}
