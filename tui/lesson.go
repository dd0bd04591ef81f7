package tui

import (
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// caption is the running lesson's text for this step, in at most the given number of lines.
func caption(e *env, width, most int) []string {
	lesson := e.view.Lesson
	if !lesson.InProgress() || most < 1 {
		return nil
	}
	lead := e.theme.paint(badge, fmt.Sprintf(" %d/%d ", lesson.Step, lesson.Steps)) + " "
	lines := e.theme.hang(lead, strong, words.Line(lesson.Caption), width-1)
	return lines[:min(len(lines), most)]
}

func previousLessonStep(e *env) {
	if e.view.Lesson.InProgress() {
		e.run("lesson previous")
	}
}

// showPane brings the pane with a name to the front.
func (m *model) showPane(name string) {
	var names []string
	for _, kind := range paneKinds() {
		if strings.EqualFold(name, kind.name) {
			m.focusPane(kind.key)
			return
		}
		names = append(names, strings.ToLower(kind.name))
	}
	if name != "" {
		m.say(bad, words.Unknown("pane", name, names).Error())
	}
}

// lessonOptions offers the built-in lessons.
func lessonOptions() (options []option) {
	for _, name := range scenario.LessonNames() {
		s, err := scenario.Load(name, scenario.Overrides{})
		if err != nil {
			continue
		}
		start := func(e *env) {
			e.run("open " + name)
			e.run("lesson restart")
		}
		options = append(options, option{name: fmt.Sprint("lesson ", len(options)+1), help: s.Lesson.Title, choose: start})
	}
	return options
}

// welcome is the first thing that a user sees who has named no scenario. Any key that it has no use for goes to the demo beneath.
type welcome struct{ menu }

func newWelcome() *welcome {
	w := &welcome{menu{title: "Welcome to sinrdbg", remark: "↑↓ Enter chooses · Esc opens the demo · s comes back here"}}
	w.options = append(lessonOptions(), option{name: "free demo", help: "the network behind this menu, to explore by yourself"})
	return w
}

func (w *welcome) press(e *env, msg tea.KeyPressMsg) bool {
	if slices.Contains([]string{"up", "down", "enter", "esc"}, msg.String()) {
		return w.menu.press(e, msg)
	}
	e.dialog = nil
	return false
}
