package scenario

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/fixtures"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario/positions"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// BuiltInNames lists the built-in scenarios, easiest first. The first is the default.
func BuiltInNames() []string {
	order, _ := fixtures.Scenarios.ReadFile("order.txt") // embedded, so it is there
	return strings.Fields(string(order))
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

// Overrides are the flags that change a scenario. Nil and empty leave it as it is.
type Overrides struct {
	Protocol                           string
	Range, Alpha, Beta, Epsilon, Noise *float64
	LabelMax                           *int64
	// C is a number or "paper". Awake, Sources and AsPrinted are comma-separated, or "all".
	C, Awake, Sources, AsPrinted *string
	Columns                      string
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

// Override applies flags. If they change the run, the parts of saved work that belong to its rounds are left out.
func (s *Scenario) Override(o Overrides) (err error) {
	before := *s
	if o.Protocol != "" {
		s.Protocol = o.Protocol
	}
	if o.Range != nil && *o.Range == 0 {
		return errors.New("--range is 0, but must be greater than 0")
	}
	if o.LabelMax != nil && *o.LabelMax == 0 {
		return errors.New("--label-max is 0, but must be greater than 0")
	}
	set(&s.Model.Range, o.Range)
	set(&s.Model.Alpha, o.Alpha)
	set(&s.Model.Beta, o.Beta)
	set(&s.Model.Epsilon, o.Epsilon)
	set(&s.Model.Noise, o.Noise)
	set(&s.Family.LabelMax, o.LabelMax)
	if o.C != nil {
		s.Family.C, err = ParseC(*o.C)
	}
	if o.Awake != nil && err == nil {
		s.Awake, err = s.parseLabels("--awake", *o.Awake)
	}
	if o.Sources != nil && err == nil {
		s.Sources, err = s.parseLabels("--sources", *o.Sources)
	}
	if o.AsPrinted != nil {
		s.AsPrinted = parseVariants(*o.AsPrinted)
	}
	unchanged := reflect.DeepEqual(before, *s)
	s.sourcesGiven = o.Sources != nil
	if unchanged {
		return err
	}
	s.Overridden = true
	s.About = ""
	if len(s.Lesson.Steps) > 0 && !IsBuiltIn(s.Source) {
		s.notice("the flags change the run, so its lesson is left out")
	}
	s.Lesson = Lesson{}
	if !reflect.DeepEqual(s.Work, Work{}) {
		s.Work = Work{
			PassViolations: s.Work.PassViolations,
			Displays:       s.Work.Displays,
			Invariants:     s.Work.Invariants,
			Breakpoints:    s.Work.Breakpoints,
		}
		s.notice("the flags change the saved run, so it opens at round 0, without its marks and branches")
	}
	return err
}

func set[T int64 | float64](field, value *T) {
	if value != nil {
		*field = *value
	}
}

// ParseC reads the value of --ssf-c.
// The paper's c is at least 9·10⁶, at which round robin is the shortest family for every N.
func ParseC(text string) (int64, error) {
	if text == "paper" {
		return ssf.MaxLabel, nil
	}
	c, err := strconv.ParseInt(text, 10, 64)
	if err != nil || c < 1 {
		return 0, fmt.Errorf("--ssf-c is %s, but must be a whole number from 1, or paper", words.Quote(text))
	}
	return c, nil
}

func parseVariants(text string) (names []string) {
	for name := range strings.SplitSeq(text, ",") {
		name = strings.TrimSpace(name)
		switch name {
		case "all":
			names = append(names, registry.Faults()...)
		case "none", "":
		default:
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (s *Scenario) parseLabels(flag, text string) (labels []sim.Label, err error) {
	if text == "all" {
		for _, node := range s.Nodes {
			labels = append(labels, node.Label)
		}
		return labels, nil
	}
	for word := range strings.SplitSeq(text, ",") {
		label, err := strconv.ParseInt(strings.TrimSpace(word), 10, 64)
		if err != nil {
			return nil, fmt.Errorf("%s: %s is not a label; give labels separated by commas, or all", flag, words.Quote(word))
		}
		labels = append(labels, sim.Label(label))
	}
	return labels, nil
}
