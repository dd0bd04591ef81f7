package scenario

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"

	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Work is what a user has done in the debugger.
type Work struct {
	Branch string `toml:"branch,omitempty"`
	Round  int64  `toml:"round"`
	// Slot is the slot in view, and Pinned says that the user chose it.
	Slot     int       `toml:"slot,omitempty"`
	Pinned   bool      `toml:"pinned,omitempty"`
	Selected sim.Label `toml:"selected,omitempty"`
	// Stop is the event that a search stopped for at Round, if one did.
	Stop Stop `toml:"stop,omitempty,inline"`
	// Sheet names the claim whose violation the screen opens on. Only a search writes it.
	Sheet string `toml:"sheet,omitempty"`
	// Edited says that the user has changed the network by hand.
	Edited bool `toml:"edited,omitempty"`
	// Checksum is of the state at Round.
	Checksum       string       `toml:"checksum,omitempty"`
	PassViolations bool         `toml:"pass_violations,omitempty"`
	Displays       []string     `toml:"displays,omitempty"`
	Tracks         []string     `toml:"tracks,omitempty"`
	Marks          []Mark       `toml:"marks,omitempty"`
	Invariants     []Invariant  `toml:"invariants,omitempty"`
	Breakpoints    []Breakpoint `toml:"breakpoints,omitempty"`
	Branches       []Branch     `toml:"branches,omitempty"`
	// Runs is empty if main is the only run that is no what-if.
	Runs []Run `toml:"runs,omitempty"`
	// Inapplicable quotes the breakpoints, invariants, displays and tracks that were made for another run.
	// Any other that fails is a mistake in the file.
	Inapplicable []string `toml:"inapplicable,omitempty"`
	LessonStep   int      `toml:"lesson_step,omitempty"`
	// Show names the map's lines, and Trail is the owner of the token if they are a trail.
	Show  string    `toml:"show,omitempty"`
	Trail sim.Label `toml:"trail,omitempty"`
}

// Made is the part that the user has made, without the cursor and the breakpoints' counts.
func (w Work) Made() Work {
	made := Work{Edited: w.Edited, Displays: w.Displays, Tracks: w.Tracks, Marks: w.Marks, Invariants: w.Invariants}
	made.Branches, made.Runs = w.Branches, w.Runs
	for _, b := range w.Breakpoints {
		made.Breakpoints = append(made.Breakpoints, Breakpoint{ID: b.ID, Command: b.Command, Disabled: b.Disabled})
	}
	return made
}

// Substantial reports whether there is more than a cursor and the branches that a lesson would make again.
func (w Work) Substantial() bool {
	return w.Edited || len(w.Displays)+len(w.Tracks)+len(w.Marks)+len(w.Invariants)+len(w.Breakpoints) > 0 ||
		slices.ContainsFunc(w.Branches, func(b Branch) bool { return !b.Lesson }) ||
		len(w.Runs) > 0 && slices.ContainsFunc(w.Runs[1:], func(r Run) bool { return !r.Lesson })
}

// Fingerprint is the same for the same work on the same runs, wherever the cursor is.
func (s *Scenario) Fingerprint() string {
	made := *s
	made.Work = s.Work.Made()
	encoded, _ := made.Encode() // a failure shows when the scenario itself is encoded
	hash := sha256.Sum256(encoded)
	return fmt.Sprintf("%x", hash[:8])
}

// Stop is an event, with its kind by name.
type Stop struct {
	Kind    string    `toml:"kind"`
	Node    sim.Label `toml:"node,omitempty"`
	Peer    sim.Label `toml:"peer,omitempty"`
	Subject sim.Label `toml:"subject,omitempty"`
}

// Mark names a round of a run. Run is empty for main.
type Mark struct {
	Name  string `toml:"name"`
	Round int64  `toml:"round"`
	Run   string `toml:"run,omitempty"`
}

// Invariant is a user's own claim.
type Invariant struct {
	Name       string `toml:"name"`
	Expression string `toml:"expression"`
}

// Breakpoint is a break or watch command, with its state and counts.
type Breakpoint struct {
	ID       int    `toml:"id"`
	Command  string `toml:"command"`
	Disabled bool   `toml:"disabled,omitempty"`
	Ignore   int64  `toml:"ignore,omitempty"`
	Hits     int64  `toml:"hits,omitempty"`
}

// Branch is a what-if made on its parent after a round.
type Branch struct {
	Name   string `toml:"name"`
	Parent string `toml:"parent"`
	Round  int64  `toml:"round"`
	WhatIf string `toml:"what_if"`
	// Lesson says that a lesson made it, and not the user.
	Lesson bool `toml:"lesson,omitempty"`
}

// Run is a run that set or edits have made of its parent, or else the original.
type Run struct {
	Name   string `toml:"name"`
	Parent string `toml:"parent,omitempty"`
	// Change says for people how it differs from its parent.
	Change string `toml:"change,omitempty"`
	// Lesson says that a lesson made it, and not the user.
	Lesson bool `toml:"lesson,omitempty"`
	// Scenario is nil for the file's own run. It lists only the nodes that the file lacks or has otherwise,
	// and Without lists those that only the file has.
	Without  []sim.Label `toml:"without,omitempty"`
	Scenario *Scenario   `toml:"scenario,omitempty"`
}

// Abridge returns a Run's Scenario and Without for another scenario.
func (s *Scenario) Abridge(other *Scenario) (abridged *Scenario, without []sim.Label) {
	left := map[sim.Label]Node{}
	for _, node := range s.Nodes {
		left[node.Label] = node
	}
	abridged = other.Clone()
	abridged.Format, abridged.Name = 0, ""
	abridged.Nodes = slices.DeleteFunc(abridged.Nodes, func(node Node) bool {
		same := left[node.Label] == node
		delete(left, node.Label)
		return same
	})
	return abridged, slices.Sorted(maps.Keys(left))
}

// Expand returns the whole scenario of one of the file's runs.
func (s *Scenario) Expand(run Run) *Scenario {
	if run.Scenario == nil {
		return s.Clone()
	}
	nodes := map[sim.Label]Node{}
	for _, node := range slices.Concat(s.Nodes, run.Scenario.Nodes) {
		nodes[node.Label] = node
	}
	for _, label := range run.Without {
		delete(nodes, label)
	}
	whole := run.Scenario.Clone()
	whole.Format, whole.Name, whole.Source = s.Format, s.Name, s.Source
	whole.Nodes = slices.SortedFunc(maps.Values(nodes), func(a, b Node) int { return cmp.Compare(a.Label, b.Label) })
	return whole
}

// Summary words the cursor's round, and how much there is of each kind of work.
func (w Work) Summary() []string {
	parts := []string{"round " + words.Int(w.Round)}
	counts := []int{len(w.Marks), len(w.Breakpoints), len(w.Invariants), len(w.Branches), len(w.Runs) - 1, len(w.Displays), len(w.Tracks)}
	for i, noun := range []string{"mark", "breakpoint", "invariant", "what-if", "other run", "display", "track"} {
		if counts[i] > 0 {
			parts = append(parts, words.Count(counts[i], noun))
		}
	}
	return parts
}
