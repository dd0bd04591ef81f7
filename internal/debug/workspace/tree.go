package workspace

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
)

// Branch is one run of the tree. A what-if shares its parent's scenario, and its past up to a round.
// Any other branch has a scenario of its own, and is the base of its what-ifs.
type Branch struct {
	Name   string
	Parent *Branch
	// Change is what the user said to make it. That of a what-if acts after Round.
	Change string
	Round  int64
	// OfLesson says that a lesson made it, so it is not the user's work.
	OfLesson bool

	// given is the scenario before any default was filled in, or nil for a what-if.
	given *scenario.Scenario
	// session is nil until the run is needed.
	session *debug.Session
	// inSeries marks a run that an edit made, and that the next edit replaces.
	inSeries bool
	parsed   parsedWork
	// knownBase saves base a walk up a long chain. A what-if keeps its parent for good.
	knownBase *Branch
	// hash is the settingsHash of the scenario hashed.
	hashed *scenario.Scenario
	hash   uint64
}

// IsWhatIf reports whether the branch shares its parent's scenario.
func (b *Branch) IsWhatIf() bool { return b.given == nil }

func (b *Branch) base() *Branch {
	if !b.IsWhatIf() {
		return b
	}
	if b.knownBase == nil {
		b.knownBase = b.Parent.base()
	}
	return b.knownBase
}

// scenario is a base's scenario with its defaults filled in. One that has not been opened came from a file, which has them.
func (b *Branch) scenario() *scenario.Scenario {
	if b.session != nil {
		return b.session.Scenario
	}
	return b.given
}

func (w *Workspace) open(ctx context.Context, b *Branch) (*debug.Session, error) {
	if b.session != nil {
		return b.session, nil
	}
	s, err := w.start(ctx, b)
	if err == nil {
		b.session = s
	}
	return s, err
}

func (w *Workspace) start(ctx context.Context, b *Branch) (*debug.Session, error) {
	if !b.IsWhatIf() {
		return debug.Open(ctx, new(*b.given), w.options.Options)
	}
	parent, err := w.open(ctx, b.Parent)
	if err != nil {
		return nil, err
	}
	change, err := w.options.ParseWhatIf(parent, b.Change, b.Round)
	if err != nil {
		return nil, err
	}
	return parent.WhatIf(ctx, change)
}

// Tree lists the branches, each before its descendants. What-ifs come before other children.
func (w *Workspace) Tree() (all []*Branch) {
	children := map[*Branch][]*Branch{}
	for _, whatIfs := range []bool{true, false} {
		for _, b := range w.branches {
			if b.IsWhatIf() == whatIfs {
				children[b.Parent] = append(children[b.Parent], b)
			}
		}
	}
	var descend func(*Branch)
	descend = func(parent *Branch) {
		for _, b := range children[parent] {
			all = append(all, b)
			descend(b)
		}
	}
	descend(nil)
	return all
}

// BranchNames lists the names of all branches.
func (w *Workspace) BranchNames() (names []string) {
	for _, b := range w.branches {
		names = append(names, b.Name)
	}
	return names
}

func (w *Workspace) named(name string) *Branch { return w.byName[name] }

func (w *Workspace) has(b *Branch) bool { return w.byName[b.Name] == b }

func (w *Workspace) list(b *Branch) { w.branches, w.byName[b.Name] = append(w.branches, b), b }

// Find finds a branch by name.
func (w *Workspace) Find(name string) (*Branch, error) {
	if b := w.named(name); b != nil {
		return b, nil
	}
	return nil, words.Unknown("branch", name, w.BranchNames())
}

// FreeName adds a number to a branch's name if that is taken.
func (w *Workspace) FreeName(base string) string {
	name := base
	for copies := max(w.takenCopies[base], 2); w.named(name) != nil; copies++ {
		name, w.takenCopies[base] = fmt.Sprintf("%s.%d", base, copies), copies
	}
	return name
}

func (w *Workspace) checkFree(name string) error {
	if w.named(name) != nil {
		return fmt.Errorf("there is already a branch named %s", name)
	}
	return CheckName(name)
}

// CheckName refuses what cannot name a mark, a branch or an invariant.
func CheckName(name string) error {
	if name == "" || len(name) > 100 || words.Line(name) != name || strings.ContainsFunc(name, unicode.IsSpace) {
		return fmt.Errorf("%s is not a name: it must be one printable word of at most 100 bytes", words.Quote(name))
	}
	return nil
}

// AddWhatIf starts a child of the branch in view, and goes there.
func (w *Workspace) AddWhatIf(ctx context.Context, name string, change whatif.Intervention) error {
	if err := w.checkFree(name); err != nil {
		return err
	}
	b := &Branch{Name: name, Parent: w.Current, Change: change.String(), Round: change.Round}
	if _, err := w.arrive(ctx, b); err != nil {
		return err
	}
	w.list(b)
	w.show(b)
	return nil
}

// UsualPair is what diff compares if nothing is named: the branch in view and the one that it came from, the earlier first.
// If the user has not come from anywhere, it is the branch in view and the latest other.
func (w *Workspace) UsualPair() [2]*Branch {
	switch b := w.Current; {
	case !b.IsWhatIf() && w.previous != nil && w.previous.base() != b:
		return [2]*Branch{w.previous, b}
	case b.IsWhatIf():
		return [2]*Branch{b.Parent, b}
	}
	for _, b := range slices.Backward(w.branches) {
		if b.IsWhatIf() && b.base() == w.Current {
			return [2]*Branch{w.Current, b}
		}
	}
	if w.Current.Parent != nil {
		return [2]*Branch{w.Current.Parent, w.Current}
	}
	return [2]*Branch{w.Current, w.branches[len(w.branches)-1]}
}

// isAnchor reports whether a what-if or a mark depends on a branch's rounds.
func (w *Workspace) isAnchor(b *Branch) bool {
	return slices.ContainsFunc(w.branches, func(child *Branch) bool { return child.Parent == b && child.IsWhatIf() }) ||
		slices.ContainsFunc(w.items.Marks, func(m scenario.Mark) bool { return runOf(m) == b.Name })
}

// forgetBranch removes a branch, and the changes that lead to it. Runs that were made from it stay.
func (w *Workspace) forgetBranch(b *Branch) error {
	if b == w.Current || w.isAnchor(b) {
		return fmt.Errorf("branch %s is in use: switch to another, and forget its marks and what-ifs first", b.Name)
	}
	for _, child := range w.branches {
		if child.Parent == b {
			child.Parent, child.Change = b.Parent, strings.TrimPrefix(b.Change+", "+child.Change, ", ")
		}
	}
	w.branches = slices.DeleteFunc(w.branches, func(other *Branch) bool { return other == b })
	delete(w.byName, b.Name)
	clear(w.takenCopies)
	w.dropVisit(b.session)
	w.undo, w.redo = withoutBranch(w.undo, b), withoutBranch(w.redo, b)
	if w.previous == b {
		w.previous = nil
	}
	w.ShareMemory(w.options.Budget)
	return nil
}
