package command

import (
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
	b, err := c.Branches.Find(name)
	if err != nil || b.Parent == nil {
		return Result{}, words.Unknown("invariant, mark or what-if branch", name, ownNames(c.Session))
	}
	return noticef("forgot the branch %s", name), c.Branches.Remove(b)
}
