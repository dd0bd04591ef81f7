package state

import (
	"slices"
	"strings"

	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// Describe gives each run a line: its scenario, what sets it apart from others of that name, and its work.
func Describe(runs []Run) []string {
	scenarios := make([]*scenario.Scenario, len(runs))
	for i, run := range runs {
		scenarios[i] = run.read()
	}
	lines := make([]string, len(runs))
	for i, s := range scenarios {
		parts := []string{"cannot be read by this version"}
		if s != nil {
			parts = slices.Concat(identity(s, scenarios), s.Work.Summary())
		}
		if runs[i].wasReplaced() {
			parts = append(parts, "replaced by a save")
		}
		lines[i] = strings.Join(append(parts, runs[i].Saved.Format("2006-01-02 15:04")), ", ")
	}
	return lines
}

// read returns nil for a file that cannot be understood.
func (r Run) read() *scenario.Scenario {
	content, err := safefile.Read(r.Path)
	if err != nil {
		return nil
	}
	s, err := scenario.Decode(content)
	if err != nil || len(s.Nodes) == 0 {
		return nil
	}
	return s
}

// networkSettings have defaults that follow from the network or the protocol.
var networkSettings = []string{"range", "label-max", "awake", "sources"}

// identity names a scenario and its protocol, with each setting that is not the default or differs from a namesake's.
func identity(s *scenario.Scenario, all []*scenario.Scenario) []string {
	parts := []string{words.Clip(s.Name, 30), words.Clip(s.Protocol, 30)}
	defaults := scenario.New(s.Name, s.Nodes).Settings()
	for _, setting := range s.Settings() {
		differsFrom := func(other *scenario.Scenario) bool {
			return other != nil && other.Name == s.Name && other.Protocol == s.Protocol && !slices.Contains(other.Settings(), setting)
		}
		telling := !slices.Contains(defaults, setting)
		if slices.Contains(networkSettings, setting.Name) {
			telling = slices.ContainsFunc(all, differsFrom)
		}
		if telling && setting.Name != "protocol" && setting.Value != "default" {
			parts = append(parts, words.Clip(setting.Name+"="+setting.Value, 120))
		}
	}
	if s.Work.Edited {
		parts = append(parts, "edited to "+words.Count(len(s.Nodes), "node"))
	}
	return parts
}
