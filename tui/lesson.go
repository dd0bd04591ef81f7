package tui

import (
	"fmt"
	"regexp"
	"strings"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/panes"
	"sinrdbg/tui/internal/ui"
)

// From wideCaption columns on, the text that needs three lines on a small screen fits in two.
const wideCaption = 120

// lessonLines says where the user is in the course, and gives the step's caption, or the narration if the user has stepped away.
// Both take the same room, so that no pane moves. Only a longer caption takes more, up to most lines in all.
func (m *model) lessonLines(most int) []string {
	e := &m.Env
	if !e.View.Lesson.InProgress() || most < 1 {
		return nil
	}
	rows := 3
	if m.width >= wideCaption {
		rows = 2
	}
	var text []string
	if caption := e.View.Lesson.Caption; caption != "" {
		text = captionLines(e.Theme, caption, m.width)
	} else {
		text = m.narration.lines(e, m.width, rows, "")
	}
	lines := append([]string{lessonHeading(e, m.width)}, text...)
	lines = append(lines, make([]string, max(rows-len(text), 0))...)
	return lines[:min(len(lines), most)]
}

var formula = regexp.MustCompile(`O\([^()]{1,20}\)|\w+ = \w+`)

// captionLines does not break a line inside a formula, such as O(n lg N) or c = 2.
func captionLines(t *ui.Theme, caption string, width int) []string {
	const noBreak = "\u00a0"
	tied := formula.ReplaceAllStringFunc(words.Line(caption), strings.NewReplacer(" ", noBreak).Replace)
	lines := t.Hang(" ", ui.Strong, tied, width-1)
	for i, line := range lines {
		lines[i] = strings.ReplaceAll(line, noBreak, " ")
	}
	return lines
}

func lessonHeading(e *env.Env, width int) string {
	place := e.View.Lesson
	name, title := "Lesson", words.Line(e.View.Scenario.Lesson.Title)
	this, next := e.View.Scenario.InCourse()
	if this.Number > 0 {
		name, title = fmt.Sprintf("Lesson %d of %d", this.Number, len(scenario.Course())), this.Title
	}
	switch {
	case place.Caption == "":
		title = "Backspace returns to this step"
	case place.Step == place.Steps && next.Number > 0:
		title = "Next: " + next.Title
	}
	badge := e.Theme.Paint(ui.Badge, fmt.Sprintf(" %s · step %d/%d ", name, place.Step, place.Steps))
	return ui.Clip(badge+" "+e.Theme.Paint(ui.Muted, title), width)
}

// nextLessonStep goes on to the course's next lesson after a lesson's last step.
func nextLessonStep(e *env.Env) {
	e.Run("lesson next")
	if _, next := e.View.Scenario.InCourse(); next.Number > 0 && e.View.Lesson.Step == e.View.Lesson.Steps {
		startLesson(&e.Context, next)
	}
}

func previousLessonStep(e *env.Env) {
	switch place := e.View.Lesson; {
	case !place.InProgress():
	case place.Caption == "":
		e.Run("lesson again")
	default:
		e.Run("lesson previous")
	}
}

func startLesson(c *ui.Context, lesson scenario.CourseLesson) {
	c.Run("open " + lesson.Name)
	c.Run("lesson restart")
}

// showPane brings the pane with a name to the front.
func (m *model) showPane(name string) {
	var names []string
	for _, kind := range panes.Kinds() {
		if strings.EqualFold(name, kind.Name) || name != "" && strings.EqualFold(name, kind.Alias) {
			m.focusPane(kind.Key)
			return
		}
		names = append(names, strings.ToLower(kind.Name))
	}
	if name != "" {
		m.Say(ui.Bad, words.Unknown("pane", name, names).Error())
	}
}

// lessonOptions offers the built-in lessons.
func lessonOptions() (options []ui.Option) {
	for _, lesson := range scenario.Course() {
		start := func(c *ui.Context) { startLesson(c, lesson) }
		options = append(options, ui.Option{Name: fmt.Sprint("lesson ", lesson.Number), Help: lesson.Title, Choose: start})
	}
	return options
}
