package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// SettingNames lists the flags that Set takes, without their dashes. It takes any other name for a protocol's parameter.
func SettingNames() []string {
	return []string{
		"protocol", "range", "alpha", "beta", "epsilon", "noise", "label-max", "ssf-c", "awake", "sources", "as-printed", "seed", "columns",
	}
}

// Clone returns a copy that can be changed and started, without the notices, the lesson and the work.
func (s *Scenario) Clone() *Scenario {
	c := *s
	c.Nodes, c.Awake, c.Sources = slices.Clone(s.Nodes), slices.Clone(s.Awake), slices.Clone(s.Sources)
	c.Notices, c.Lesson, c.Work = nil, Lesson{}, Work{Edited: s.Work.Edited}
	return &c
}

// Set returns the scenario as one more flag would have made it.
func (s *Scenario) Set(name, value string) (*Scenario, error) {
	if name == "columns" {
		return s.withColumns(value)
	}
	o, err := parseSetting(name, value)
	if err != nil {
		return nil, err
	}
	changed := s.Clone()
	return changed, changed.Override(o)
}

func parseSetting(name, value string) (o Overrides, err error) {
	numbers := map[string]**float64{"range": &o.Range, "alpha": &o.Alpha, "beta": &o.Beta, "epsilon": &o.Epsilon, "noise": &o.Noise}
	wholes := map[string]**int64{"label-max": &o.LabelMax, "seed": &o.Seed}
	texts := map[string]**string{"ssf-c": &o.C, "awake": &o.Awake, "sources": &o.Sources, "as-printed": &o.AsPrinted}
	number, notNumber := strconv.ParseFloat(value, 64)
	whole, notWhole := words.ParseInt(value)
	switch {
	case name == "protocol":
		o.Protocol = value
	case texts[name] != nil:
		*texts[name] = &value
	case wholes[name] != nil && notWhole != nil:
		return o, fmt.Errorf("%s is %s, but must be a whole number", name, words.Quote(value))
	case wholes[name] != nil:
		*wholes[name] = &whole
	case notNumber != nil:
		return o, fmt.Errorf("%s is %s, but must be a number", name, words.Quote(value))
	case numbers[name] != nil:
		*numbers[name] = &number
	default:
		o.Parameters = map[string]float64{name: number}
	}
	return o, nil
}

func (s *Scenario) withColumns(columns string) (*Scenario, error) {
	if s.Work.Edited {
		return nil, errors.New("other columns would read the file again, and this run has edits; switch to main first")
	}
	read, err := Load(s.Source, Overrides{Columns: columns})
	if err == nil {
		err = s.flags.applyTo(read)
	}
	if err != nil {
		return nil, err
	}
	read.Overridden = true
	return read, nil
}

// Setting is a flag's name and value.
type Setting struct{ Name, Value string }

// Settings words what a flag can change, for comparing two scenarios.
func (s *Scenario) Settings() []Setting {
	list := func(labels []sim.Label) string {
		return cmp.Or(strings.ReplaceAll(strings.Trim(fmt.Sprint(labels), "[]"), " ", ","), "default")
	}
	settings := []Setting{
		{"protocol", s.Protocol},
		{"range", fmt.Sprint(s.Model.Range)},
		{"alpha", fmt.Sprint(s.Model.Alpha)},
		{"beta", fmt.Sprint(s.Model.Beta)},
		{"epsilon", fmt.Sprint(s.Model.Epsilon)},
		{"noise", fmt.Sprint(s.Model.Noise)},
		{"label-max", fmt.Sprint(cmp.Or(s.Family.LabelMax, int64(s.Nodes[len(s.Nodes)-1].Label)))},
		{"ssf-c", fmt.Sprint(s.Family.C)},
		{"awake", list(s.Awake)},
		{"sources", list(s.Sources)},
		{"as-printed", cmp.Or(strings.Join(s.AsPrinted, ","), "none")},
		{"seed", fmt.Sprint(s.seed())},
	}
	for _, name := range slices.Sorted(maps.Keys(s.Parameters)) {
		settings = append(settings, Setting{name, fmt.Sprint(s.Parameters[name])})
	}
	return settings
}

// SameRun reports whether two started scenarios make the same run.
func (s *Scenario) SameRun(other *Scenario) bool {
	sameWords := s.AllAwake == other.AllAwake && s.AllSources == other.AllSources && s.Starter == other.Starter && s.Family.Safe == other.Family.Safe
	return sameWords && slices.Equal(s.Nodes, other.Nodes) && slices.Equal(s.Settings(), other.Settings())
}
