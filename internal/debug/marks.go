package debug

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// Marks are the rounds that the user has named. A change makes a new list, since a view may share the old one.
type Marks []scenario.Mark

// FixedPlaces are the names that every run has for a round, and so no mark may take.
var FixedPlaces = []string{"start", "end", "goal"}

// Add replaces any mark of the same name.
func (m *Marks) Add(mark scenario.Mark) error {
	if err := CheckName(mark.Name); err != nil {
		return err
	}
	if slices.Contains(FixedPlaces, mark.Name) || strings.ContainsAny(mark.Name[:1], "-0123456789") {
		return fmt.Errorf("goto would not take %s for a mark; choose another name", words.Quote(mark.Name))
	}
	m.Remove(mark.Name)
	*m = append(*m, mark)
	return nil
}

// Remove reports whether there was such a mark.
func (m *Marks) Remove(name string) bool {
	before := len(*m)
	*m = slices.DeleteFunc(slices.Clone(*m), func(mark scenario.Mark) bool { return mark.Name == name })
	return len(*m) < before
}

// Names lists the marks' names.
func (m Marks) Names() (names []string) {
	for _, mark := range m {
		names = append(names, mark.Name)
	}
	return names
}

// CheckName refuses what cannot name a mark, a branch or an invariant.
func CheckName(name string) error {
	if name == "" || len(name) > 100 || words.Line(name) != name || strings.ContainsFunc(name, unicode.IsSpace) {
		return fmt.Errorf("%s is not a name: it must be one printable word of at most 100 bytes", words.Quote(name))
	}
	return nil
}
