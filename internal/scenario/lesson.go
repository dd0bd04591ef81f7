package scenario

import (
	"slices"
	"strings"
	"sync"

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

// CourseLesson is a built-in lesson. Number counts from 1.
type CourseLesson struct {
	Number      int
	Name, Title string
}

// Course lists the built-in lessons in order.
var Course = sync.OnceValue(func() (course []CourseLesson) {
	for i, name := range LessonNames() {
		if s, err := Load(name, Overrides{}); err == nil {
			course = append(course, CourseLesson{Number: i + 1, Name: name, Title: s.Lesson.Title})
		}
	}
	return course
})

// InCourse finds the scenario's lesson in the course, and the one after it. Either is zero if there is none.
func (s *Scenario) InCourse() (this, next CourseLesson) {
	course := Course()
	i := slices.IndexFunc(course, func(l CourseLesson) bool {
		isSavedCopy := l.Name == s.Name && l.Title == s.Lesson.Title
		return l.Name == s.Source || isSavedCopy
	})
	switch {
	case i < 0:
		return this, next
	case i+1 < len(course):
		next = course[i+1]
	}
	return course[i], next
}

// OpensWithLesson reports whether the scenario is a teacher's file, on which nobody has worked yet.
func (s *Scenario) OpensWithLesson() bool {
	return len(s.Lesson.Steps) > 0 && !IsBuiltIn(s.Source) && s.Work.Checksum == ""
}
