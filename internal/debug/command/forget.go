package command

import (
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/words"
)

// ownNames lists what the user has named: invariants, marks and branches.
func ownNames(s *debug.Session) []string {
	return slices.Concat(s.ClaimIDs()[len(s.Run().Claims):], s.Marks.Names(), s.Branches.Names()[1:])
}

// forget removes the first thing of that name.
func forget(c *call) (Result, error) {
	name, err := c.lastName()
	switch {
	case err != nil:
		return Result{}, err
	case c.RemoveInvariant(name):
		return noticef("forgot the invariant %s", name), nil
	case c.Marks.Remove(name):
		return noticef("forgot the mark %s", name), nil
	}
	e := c.interpreter.experiment
	side, err := e.find(c.Session, name)
	switch {
	case err != nil || side.Branch == e.runs[0].Branches.Root():
		return Result{}, words.Unknown("invariant, mark, what-if branch or run", name, append(ownNames(c.Session), e.names()[1:]...))
	case side.Branch.Parent != nil:
		return noticef("forgot the branch %s", name), side.Session.Branches.Remove(side.Branch)
	case side.Session == c.Session || hasRoundWork(side.Session):
		return Result{}, fmt.Errorf("run %s is in use: forget its marks and branches, and switch to another first", name)
	}
	e.forgetRun(side.Session)
	return noticef("forgot the run %s", name), nil
}
