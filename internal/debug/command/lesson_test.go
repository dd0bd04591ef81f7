package command_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
)

// The lessons assert what their captions say, so playing them through checks the captions too.
func TestEveryLessonPlaysThroughWhateverTheUserDoesBetweenSteps(t *testing.T) {
	scenariotest.Slow(t)
	for _, name := range scenario.LessonNames() {
		straight, curious := open(t, scenariotest.Load(t, name, "")), open(t, scenariotest.Load(t, name, ""))
		do(t, curious, "break transmitted")
		for step := 1; step <= len(straight.Opened.Lesson.Steps); step++ {
			want := do(t, straight, "lesson") + do(t, straight, "state")
			do(t, curious, "lesson next", "lesson previous")
			if step == 1 {
				do(t, curious, "lesson stop")
			}
			if got := do(t, curious, "lesson next") + do(t, curious, "state"); got != want || curious.LessonStep != step {
				t.Fatalf("%s, step %d: looking around changed the lesson", name, step)
			}
			do(t, curious, "goto 9", "select next", "slot 1", fmt.Sprintf("crash %d as b%d", curious.Scenario.Nodes[0].Label, step), "switch main")
		}
		if do(t, straight, "lesson"); straight.Lesson().InProgress() || straight.Items().Substantial() {
			t.Errorf("%s does not end cleanly", name)
		}
	}
}

func TestALessonCannotWriteFilesOrFailHalfway(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, line := range []string{"save! x.toml", "export x.svg", "open demo", "quit", "lesson", "rev save x", "frobnicate"} {
		s := scenariotest.Load(t, "pair", "")
		s.Lesson.Steps = []scenario.LessonStep{{Commands: []string{"goto 5", line}, Caption: "c"}}
		d := open(t, s)
		_, err := d.Exec(t.Context(), "lesson")
		if files, _ := os.ReadDir("."); err == nil || !strings.Contains(err.Error(), "step 1") || len(files) > 0 || d.Cursor.Round() != 0 {
			t.Errorf("%s: error %v, files %v, round %d", line, err, files, d.Cursor.Round())
		}
	}
}
