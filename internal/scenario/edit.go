package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Draft is a copy of a scenario whose network is being changed by hand.
type Draft struct {
	*Scenario
	info protocol.Info
}

// Edit changes the network of a copy of the scenario. Only what the user has said is kept, and not the defaults that
// followed from it, so that a later flag acts as it would have before the edit. The range stays that of the started run.
func (s *Scenario) Edit(info protocol.Info, startedRange float64, change func(Draft) error) (*Scenario, error) {
	d := Draft{Scenario: s.Clone(), info: info}
	d.Overridden, d.Work.Edited, d.About, d.sourcesGiven = true, true, "", false
	d.Model.Range, d.Starter = startedRange, s.starter()
	if err := change(d); err != nil {
		return nil, err
	}
	if d.Starter == slices.Min(d.labels()) {
		d.Starter = 0
	}
	return d.Scenario, nil
}

// NameStarters spells out a default awake set or source, so that it stays with its node when the labels change.
// Where just the sources start awake, it names only them, so that the awake set goes on following them.
func (s *Scenario) NameStarters(info protocol.Info) {
	awake, sources := s.starters(info)
	if info.StartsAsleep && info.OneSource && slices.Equal(awake, sources) {
		awake = nil
	}
	s.Awake, s.Sources, s.Starter = slices.Clone(awake), slices.Clone(sources), 0
}

func (d Draft) index(label sim.Label) int {
	return slices.IndexFunc(d.Nodes, func(n Node) bool { return n.Label == label })
}

func (d Draft) checkFreeLabel(label sim.Label) error {
	switch {
	case d.index(label) >= 0:
		return fmt.Errorf("there is already a node %d", label)
	case d.Family.LabelMax != 0 && int64(label) > d.Family.LabelMax:
		return fmt.Errorf("label %d is above N = %d; set label-max raises that", label, d.Family.LabelMax)
	}
	return nil
}

func (d Draft) checkFreePoint(label sim.Label, at sinr.Point) error {
	for _, node := range d.Nodes {
		if node.Label != label && node.X == at.X && node.Y == at.Y {
			return fmt.Errorf("node %d is already at (%v, %v)", node.Label, at.X, at.Y)
		}
	}
	return nil
}

// Add adds a node. It is awake, or a source, if all are: by default, by need, or because the user said all.
func (d Draft) Add(label sim.Label, at sinr.Point) error {
	if err := cmp.Or(d.checkFreeLabel(label), d.checkFreePoint(label, at)); err != nil {
		return err
	}
	if len(d.Awake) == len(d.Nodes) && (d.AllAwake || !d.info.CanWake) {
		d.Awake = append(d.Awake, label)
	}
	if len(d.Sources) == len(d.Nodes) && d.AllSources {
		d.Sources = append(d.Sources, label)
	}
	d.Nodes = append(d.Nodes, Node{Label: label, X: at.X, Y: at.Y})
	return nil
}

// Remove removes a node that exists. If it was the only one awake or the only source, the lowest label takes over.
func (d Draft) Remove(label sim.Label) error {
	if len(d.Nodes) == 1 {
		return errors.New("a network needs at least one node")
	}
	awake, sources := d.starters(d.info)
	i := d.index(label)
	d.Nodes = slices.Delete(d.Nodes, i, i+1)
	lowest := slices.Min(d.labels())
	if d.Starter == label {
		d.Starter = lowest
	}
	without := func(said, inEffect []sim.Label, part string) []sim.Label {
		if slices.Equal(inEffect, []sim.Label{label}) {
			d.notice(fmt.Sprintf("%d is now %s, since somebody must be", lowest, part))
		}
		rest := slices.DeleteFunc(slices.Clone(said), func(other sim.Label) bool { return other == label })
		if len(rest) == 0 && len(said) > 0 {
			return []sim.Label{lowest}
		}
		return rest
	}
	d.Awake, d.Sources = without(d.Awake, awake, "awake at the start"), without(d.Sources, sources, "the source")
	return nil
}

// Place moves a node that exists.
func (d Draft) Place(label sim.Label, at sinr.Point) error {
	node := &d.Nodes[d.index(label)]
	node.X, node.Y = at.X, at.Y
	return d.checkFreePoint(label, at)
}

// Relabel gives a node that exists a label that is free.
func (d Draft) Relabel(old, label sim.Label) error {
	if err := d.checkFreeLabel(label); err != nil {
		return err
	}
	d.Nodes[d.index(old)].Label = label
	if d.Starter == old {
		d.Starter = label
	}
	for _, list := range [][]sim.Label{d.Awake, d.Sources} {
		for i := range list {
			if list[i] == old {
				list[i] = label
			}
		}
	}
	return nil
}

// ToggleAwake changes whether a node is awake at round 0, and reports whether it now is.
func (d Draft) ToggleAwake(label sim.Label) (bool, error) {
	if !d.info.CanWake {
		return false, fmt.Errorf("protocol %s needs every node awake from the start", d.Protocol)
	}
	awake, sources := d.starters(d.info)
	d.Awake, d.AllAwake = slices.Clone(awake), false
	if d.info.StartsAsleep && d.info.OneSource {
		d.Sources = slices.Clone(sources) // or they would follow the awake set
	}
	return d.toggle(&d.Awake, label, "awake at the start")
}

// ToggleSource changes whether a node is a source, and reports whether it now is.
func (d Draft) ToggleSource(label sim.Label) (bool, error) {
	if !d.info.HasSources {
		return false, fmt.Errorf("protocol %s has no sources; set protocol chooses another", d.Protocol)
	}
	_, sources := d.starters(d.info)
	d.Sources, d.AllSources = slices.Clone(sources), false
	return d.toggle(&d.Sources, label, "a source")
}

func (d Draft) toggle(list *[]sim.Label, label sim.Label, part string) (bool, error) {
	if len(*list) == 0 {
		*list = d.labels()
	}
	slices.Sort(*list)
	*list = slices.Compact(*list)
	i, had := slices.BinarySearch(*list, label)
	switch {
	case !had:
		*list = slices.Insert(*list, i, label)
	case len(*list) == 1:
		return true, fmt.Errorf("somebody must be %s; choose another node first", part)
	default:
		*list = slices.Delete(*list, i, i+1)
	}
	// A list that has come back to the default says nothing.
	said := *list
	before, sourcesBefore := d.starters(d.info)
	*list = nil
	after, sourcesAfter := d.starters(d.info)
	if !d.sameNodes(before, after) || !d.sameNodes(sourcesBefore, sourcesAfter) {
		*list = said
	}
	return !had, nil
}

// sameNodes compares two lists, in which empty stands for everyone.
func (d Draft) sameNodes(a, b []sim.Label) bool {
	return slices.Equal(a, b) || len(a)+len(b) == len(d.Nodes) && min(len(a), len(b)) == 0
}

func (s *Scenario) labels() []sim.Label {
	labels := make([]sim.Label, len(s.Nodes))
	for i, node := range s.Nodes {
		labels[i] = node.Label
	}
	return labels
}
