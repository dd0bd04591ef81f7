package scenario

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sinrdbg/fixtures"
	"sinrdbg/internal/positions"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/words"
)

// Group is some built-in scenarios under a heading.
type Group struct {
	Heading string
	Names   []string
}

// BuiltInGroups reads order.txt, where a line that begins with # is the heading of the names below it.
func BuiltInGroups() (groups []Group) {
	order, _ := fixtures.Scenarios.ReadFile("order.txt") // embedded, so it is there
	for _, text := range strings.Split(string(order), "#")[1:] {
		heading, names, _ := strings.Cut(text, "\n")
		groups = append(groups, Group{Heading: strings.TrimSpace(heading), Names: strings.Fields(names)})
	}
	return groups
}

// BuiltInNames lists the built-in scenarios, easiest first. The first is the default.
func BuiltInNames() (names []string) {
	for _, group := range BuiltInGroups() {
		names = append(names, group.Names...)
	}
	return names
}

// IsBuiltIn reports whether a name is a built-in scenario's.
func IsBuiltIn(name string) bool { return slices.Contains(BuiltInNames(), name) }

// IsPath reports whether Load would take a source for a file.
func IsPath(source string) bool {
	_, err := os.Stat(source)
	return !IsBuiltIn(source) && !errors.Is(err, fs.ErrNotExist)
}

// IsOurs reports whether a file's content is a scenario just as sinrdbg writes it, so that no hand has shaped it.
func IsOurs(content []byte) bool {
	content = bytes.ReplaceAll(content, []byte("\r\n"), []byte("\n"))
	if !IsFile(content) {
		return false
	}
	s, err := Decode(content)
	if err != nil || len(s.Lesson.Steps) > 0 && s.Work.Checksum == "" {
		return false
	}
	written, err := s.Encode()
	return err == nil && bytes.Equal(written, content)
}

// Load finds a scenario: a built-in name first, then a file, then a generator.
func Load(source string, overrides Overrides) (*Scenario, error) {
	s, err := find(source, overrides.Columns)
	if err != nil {
		return nil, err
	}
	s.Source = source
	return s, s.Override(overrides)
}

func find(source, columns string) (*Scenario, error) {
	_, statErr := os.Stat(source)
	generator, _, hasArguments := strings.Cut(source, ":")
	switch {
	case IsPath(source) && (statErr == nil || !slices.Contains(GeneratorNames(), generator)):
		content, err := safefile.Read(source)
		if err != nil {
			return nil, err
		}
		s, err := parse(source, content, columns)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", source, err)
		}
		return s, nil
	case columns != "" && (IsBuiltIn(source) || slices.Contains(GeneratorNames(), generator)):
		return nil, errors.New("--columns applies only to a file of positions")
	case IsBuiltIn(source):
		content, err := fixtures.Scenarios.ReadFile("scenarios/" + source + ".toml")
		if err != nil {
			return nil, err
		}
		return Decode(content)
	case strings.ContainsAny(generator, `./\`) || len(generator) == 1 && hasArguments:
		return nil, fmt.Errorf("%s: no such file", source)
	case hasArguments || slices.Contains(GeneratorNames(), generator):
		return Generate(source)
	}
	return nil, words.Unknown("scenario or file", source, append(BuiltInNames(), GeneratorNames()...))
}

func parse(path string, content []byte, columns string) (*Scenario, error) {
	text, notice, err := positions.Text(content)
	if err != nil {
		return nil, err
	}
	s, err := parseText(path, text, columns)
	if err == nil && notice != "" {
		s.notice(notice)
	}
	return s, err
}

func parseText(path string, text []byte, columns string) (*Scenario, error) {
	if IsFile(text) && !positions.IsBareList(text) || strings.EqualFold(filepath.Ext(path), ".toml") && strings.Contains(string(text), "=") {
		s, err := Decode(text)
		if err == nil && s.Name == "" {
			s.Name = filepath.Base(path)
		}
		if err == nil {
			s.AsRead = new(*s)
		}
		return s, err
	}
	placement, err := positions.Read(text, columns)
	if err != nil {
		return nil, err
	}
	s := New(strings.ToValidUTF8(filepath.Base(path), "?"), make([]Node, len(placement.Nodes)))
	for i, node := range placement.Nodes {
		s.Nodes[i] = Node{Label: node.Label, X: node.X, Y: node.Y, Name: node.Name}
	}
	s.Model.Range = placement.Range
	s.Notices = placement.Notices
	return s, nil
}

// WithSource puts the scenario's source before an error about it.
func (s *Scenario) WithSource(err error) error {
	if err == nil || s.Source == "" || errors.Is(err, context.Canceled) {
		return err
	}
	return fmt.Errorf("%s: %w", s.Source, err)
}
