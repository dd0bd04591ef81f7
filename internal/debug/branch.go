package debug

import (
	"context"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
)

// MainBranch is the name of the run as it was opened, and in a file of any run without its what-ifs.
const MainBranch = "main"

// Branch is a run that shares its parent's past up to a what-if. A root has neither.
type Branch struct {
	Name    string
	Parent  *Branch
	WhatIf  whatif.Intervention
	Run     *engine.Run
	journal *journal
	checks  map[*Invariant]*invariantCheck
	// end is the state in which the run ends, if that has been asked for.
	end *engine.Machine
}

func (b *Branch) savedName() string {
	if b.Parent == nil {
		return MainBranch
	}
	return b.Name
}

// Branches are a session's branches, which share one budget of memory.
type Branches struct {
	// All begins with the root, and has each parent before its children.
	All     []*Branch
	Current *Branch
	budget  int64
}

func newBranches(run *engine.Run, budget int64) Branches {
	main := &Branch{Name: MainBranch, Run: run, journal: newJournal(run)}
	return Branches{All: []*Branch{main}, Current: main, budget: budget}
}

// Root is the run without what-ifs.
func (bs *Branches) Root() *Branch { return bs.All[0] }

// Names lists the branches' names.
func (bs *Branches) Names() (names []string) {
	for _, b := range bs.All {
		names = append(names, b.Name)
	}
	return names
}

// Find finds a branch by name.
func (bs *Branches) Find(name string) (*Branch, error) {
	if i := slices.Index(bs.Names(), name); i >= 0 {
		return bs.All[i], nil
	}
	return nil, words.Unknown("branch", name, bs.Names())
}

// New makes a branch without adding it, so that a failed move onto it leaves nothing behind.
func (bs *Branches) New(ctx context.Context, parent *Branch, name string, change whatif.Intervention) (*Branch, error) {
	if err := CheckName(name); err != nil {
		return nil, err
	}
	if slices.Contains(bs.Names(), name) {
		return nil, fmt.Errorf("there is already a branch named %s", name)
	}
	run, err := parent.Run.Branch(ctx, change)
	return &Branch{Name: name, Parent: parent, WhatIf: change, Run: run, journal: newJournal(run)}, err
}

// Add adds a branch that New made.
func (bs *Branches) Add(b *Branch) {
	bs.All = append(bs.All, b)
	bs.SetBudget(bs.budget)
}

// Remove removes a branch that nothing depends on.
func (bs *Branches) Remove(b *Branch) error {
	if b == bs.Current || slices.ContainsFunc(bs.All, func(other *Branch) bool { return other.Parent == b }) {
		return fmt.Errorf("branch %s is in use: switch to another, and forget those that start from it first", b.Name)
	}
	bs.All = slices.DeleteFunc(slices.Clone(bs.All), func(other *Branch) bool { return other == b })
	bs.SetBudget(bs.budget)
	return nil
}

// SetBudget shares memory for history among the branches.
func (bs *Branches) SetBudget(bytes int64) {
	bs.budget = bytes
	for _, b := range bs.All {
		b.journal.setBudget(bytes / int64(len(bs.All)))
	}
}
