package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
)

func branchNames(s *debug.Session) []string { return s.Branches.Names() }

// readWhatIf reads the arguments of crash, drop, move or wake.
func readWhatIf(a *arguments, kind string, round int64) (whatif.Intervention, error) {
	change := whatif.Intervention{Kind: kind, Round: round}
	if kind == whatif.Drop {
		from, to, err := a.link()
		change.Node, change.Peer = a.Cursor.Label(from), a.Cursor.Label(to)
		return change, err
	}
	node, err := a.node()
	change.Node = a.Cursor.Label(node)
	if err == nil && kind == whatif.Move {
		change.To, err = a.point()
	}
	return change, err
}

// readBranchName reads the [as NAME] that ends a what-if, or makes up a name that is free.
func readBranchName(c *call, change whatif.Intervention) (string, error) {
	if c.accept("as") {
		return c.lastName()
	}
	base := fmt.Sprintf("%s-%d", change.Kind, change.Node)
	name := base
	for copies := 2; slices.Contains(c.Branches.Names(), name); copies++ {
		name = fmt.Sprintf("%s.%d", base, copies)
	}
	return name, c.end()
}

func startBranch(kind string) handler {
	return func(c *call) (Result, error) {
		change, err := readWhatIf(&c.arguments, kind, c.Cursor.Round())
		if err != nil {
			return Result{}, err
		}
		node, _ := c.Cursor.Net().Index(change.Node)
		if _, awake := c.Cursor.Woke(node); awake && kind == whatif.Wake {
			return Result{}, fmt.Errorf("node %d is awake already", change.Node)
		}
		name, err := readBranchName(c, change)
		if err != nil {
			return Result{}, err
		}
		b, err := c.Branches.New(c.Branches.Current, name, change)
		if err == nil {
			err = c.MoveOn(c.ctx, b, change.Round)
		}
		if err != nil {
			return Result{}, err
		}
		c.Branches.Add(b)
		first := words.Int(change.Round + 1)
		return noticef("now on branch %s: %v from round %s on; %s is kept", name, change, first, b.Parent.Name), nil
	}
}

func listBranches(c *call) (Result, error) {
	return Result{Output: report.Branches(c.Branches)}, c.end()
}

func switchBranch(c *call) (Result, error) {
	name, err := c.lastName()
	if err != nil {
		return Result{}, err
	}
	b, err := c.Branches.Find(name)
	if err == nil {
		err = c.MoveOn(c.ctx, b, c.Cursor.Round())
	}
	if err != nil {
		return Result{}, err
	}
	return arrived(c, "now on branch "+name), nil
}

// readBranchPair reads the two branches to compare. The second defaults to the current one, and the first to its parent.
func readBranchPair(c *call) (a, b *debug.Branch, err error) {
	all, current := c.Branches.All, c.Branches.Current
	a, b = current.Parent, current
	if a == nil && len(all) > 1 {
		a, b = current, all[len(all)-1]
	}
	if c.rest != "" {
		a, err = c.Branches.Find(c.word())
		b = current
	}
	if err == nil && c.rest != "" {
		b, err = c.Branches.Find(c.word())
	}
	if err == nil && (a == nil || a == b) {
		err = errors.New("diff needs two branches; crash, drop, move and wake start one")
	}
	return a, b, cmp.Or(err, c.end())
}

func diff(c *call) (Result, error) {
	a, b, err := readBranchPair(c)
	if err != nil {
		return Result{}, err
	}
	comparison, err := c.Compare(c.ctx, a, b)
	return Result{Output: report.Comparison(c.Run(), comparison)}, err
}
