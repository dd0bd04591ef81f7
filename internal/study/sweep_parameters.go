package study

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

// Swept is a parameter of a user's protocol for which a sweep tries several values.
type Swept struct {
	Name   string
	Values []float64
}

// Setting is one of those values.
type Setting struct {
	Name  string
	Value float64
}

// settingsOf lists every combination of values of the swept parameters that a protocol has. Without any, there is one empty combination.
func (s *Study) settingsOf(name string) ([][]Setting, error) {
	p, err := s.Protocols.Find(name)
	if err != nil {
		return nil, err
	}
	all := [][]Setting{nil}
	for _, swept := range s.Swept {
		i := slices.IndexFunc(p.Parameters, func(own sim.Parameter) bool { return own.Name == swept.Name })
		if i < 0 {
			continue
		}
		if len(all)*len(swept.Values) > mostRuns {
			return nil, errTooManyRuns
		}
		var longer [][]Setting
		for _, settings := range all {
			for _, value := range swept.Values {
				if err := protocol.CheckParameter(p.Parameters[i], value); err != nil {
					return nil, err
				}
				longer = append(longer, append(slices.Clip(settings), Setting{Name: swept.Name, Value: value}))
			}
		}
		all = longer
	}
	return all, nil
}

// Passes counts the times that a sweep goes over its networks: once for each protocol and combination of its parameters' values.
// It refuses a value that is out of bounds, and a swept parameter that none of the protocols has.
func (s *Study) Passes(protocols []string) (passes int, err error) {
	unused := slices.Clone(s.Swept)
	for _, name := range protocols {
		all, err := s.settingsOf(name)
		if err != nil {
			return 0, err
		}
		for _, setting := range all[0] {
			unused = slices.DeleteFunc(unused, func(swept Swept) bool { return swept.Name == setting.Name })
		}
		passes += len(all)
	}
	if len(unused) > 0 {
		return 0, fmt.Errorf("--%s has several values, but is no parameter of %s; choose a protocol with --protocol", unused[0].Name, strings.Join(protocols, " or "))
	}
	return passes, nil
}

// settingNames words a sample's settings, as in "failure = 0.1".
func (s Sample) settingNames() (names []string) {
	for _, setting := range s.Settings {
		names = append(names, fmt.Sprintf("%s = %v", setting.Name, setting.Value))
	}
	return names
}

// valueOf is a swept parameter's value in a sample, or empty if its protocol has none such.
func (s Sample) valueOf(parameter string) string {
	for _, setting := range s.Settings {
		if setting.Name == parameter {
			return fmt.Sprint(setting.Value)
		}
	}
	return ""
}

// variant names the sample's protocol with its settings.
func (s Sample) variant() string {
	return strings.Join(append([]string{s.Protocol}, s.settingNames()...), ", ")
}
