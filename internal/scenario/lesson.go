package scenario

import (
	"strings"

	"sinrdbg/fixtures"
)

// Lesson is a guided walk through a scenario.
type Lesson struct {
	Title string       `toml:"title,omitempty"`
	Steps []LessonStep `toml:"steps,omitempty"`
}

// LessonStep runs debugger commands, and then shows a caption.
type LessonStep struct {
	Commands []string `toml:"commands,omitempty"`
	Caption  string   `toml:"caption"`
}

// LessonNames lists the built-in scenarios that have a lesson, in the order in which to take them.
func LessonNames() []string {
	order, _ := fixtures.Scenarios.ReadFile("lessons.txt") // embedded, so it is there
	return strings.Fields(string(order))
}

// OpensWithLesson reports whether the scenario is a teacher's file, on which nobody has worked yet.
func (s *Scenario) OpensWithLesson() bool {
	return len(s.Lesson.Steps) > 0 && !IsBuiltIn(s.Source) && s.Work.Checksum == ""
}
