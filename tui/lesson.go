package tui

import (
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/panes"
	"sinrdbg/tui/internal/ui"
)

// caption is the running lesson's text for this step, in at most the given number of lines.
func caption(e *env.Env, width, most int) []string {
	lesson := e.View.Lesson
	if !lesson.InProgress() || most < 1 {
		return nil
	}
	lead := e.Theme.Paint(ui.Badge, fmt.Sprintf(" %d/%d ", lesson.Step, lesson.Steps)) + " "
	lines := e.Theme.Hang(lead, ui.Strong, words.Line(lesson.Caption), width-1)
	return lines[:min(len(lines), most)]
}

func previousLessonStep(e *env.Env) {
	if e.View.Lesson.InProgress() {
		e.Run("lesson previous")
	}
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
	for _, name := range scenario.LessonNames() {
		s, err := scenario.Load(name, scenario.Overrides{})
		if err != nil {
			continue
		}
		start := func(e *ui.Context) {
			e.Run("open " + name)
			e.Run("lesson restart")
		}
		options = append(options, ui.Option{Name: fmt.Sprint("lesson ", len(options)+1), Help: s.Lesson.Title, Choose: start})
	}
	return options
}

// welcome is the first thing that a user sees who has named no scenario. Any key that it has no use for goes to the demo beneath.
type welcome struct{ ui.Menu }

func newWelcome() *welcome {
	w := &welcome{ui.Menu{Title: "Welcome to sinrdbg", Remark: "↑↓ Enter chooses · Esc opens the demo · s comes back here"}}
	w.Options = append(lessonOptions(), ui.Option{Name: "free demo", Help: "the network behind this menu, to explore by yourself"})
	return w
}

func (w *welcome) Press(e *ui.Context, msg tea.KeyPressMsg) bool {
	if slices.Contains([]string{"up", "down", "enter", "esc"}, msg.String()) {
		return w.Menu.Press(e, msg)
	}
	e.Dialog = nil
	return false
}
