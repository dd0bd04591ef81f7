package debug

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

// ownNames lists what the user has named: invariants, marks and branches.
func (d *Debugger) ownNames() []string {
	names := d.claimIDs()[len(d.run().Claims):]
	for _, mark := range d.marks {
		names = append(names, mark.Name)
	}
	return append(names, d.branchNames()[1:]...)
}

// forget removes the first thing of that name. It copies the lists, since a view may share them.
func (c *call) forget() (Result, error) {
	name, err := c.name()
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	if i := slices.IndexFunc(c.invariants, func(inv *invariant) bool { return inv.name == name }); i >= 0 {
		c.invariants, c.event = slices.Concat(c.invariants[:i], c.invariants[i+1:]), record.Event{}
		return Result{Notice: "forgot the invariant " + name}, nil
	}
	if i := slices.IndexFunc(c.marks, func(mark scenario.Mark) bool { return mark.Name == name }); i >= 0 {
		c.marks = slices.Concat(c.marks[:i], c.marks[i+1:])
		return Result{Notice: "forgot the mark " + name}, nil
	}
	i := slices.Index(c.branchNames(), name)
	if i < 1 {
		return Result{}, words.Unknown("invariant, mark or what-if branch", name, c.ownNames())
	}
	if b := c.branches[i]; b == c.branch || slices.ContainsFunc(c.branches, func(other *branch) bool { return other.parent == b }) {
		return Result{}, fmt.Errorf("branch %s is in use: switch to another, and forget those that start from it first", name)
	}
	c.branches = slices.Concat(c.branches[:i], c.branches[i+1:])
	c.shareBudget()
	return Result{Notice: "forgot the branch " + name}, nil
}
