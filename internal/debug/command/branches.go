package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
)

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
		name, err := c.lastName()
		if err == nil && slices.Contains(c.interpreter.experiment.names(), name) {
			err = fmt.Errorf("there is already a branch named %s", name)
		}
		return name, err
	}
	return c.interpreter.experiment.freeName(fmt.Sprintf("%s-%d", change.Kind, change.Node)), c.end()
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
		b, err := c.Branches.New(c.ctx, c.Branches.Current, name, change)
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
	return Result{Output: report.Branches(c.interpreter.experiment.runs, c.Branches.Current)}, c.end()
}

func switchBranch(c *call) (Result, error) {
	name, err := c.lastName()
	if err != nil {
		return Result{}, err
	}
	side, err := c.interpreter.experiment.find(c.Session, name)
	if err != nil {
		return Result{}, err
	}
	if side.Session != c.Session {
		_, notices, err := changeRun(c, revision{run: side.Session}, side.Branch)
		return reran(c, "now on "+name, notices), err
	}
	round := c.Cursor.Round()
	if err := c.MoveTowards(c.ctx, side.Branch, round); err != nil {
		return Result{}, err
	}
	lines := append([]string{"now on branch " + name}, stoppedShort(c.Session, round)...)
	return arrived(c, strings.Join(lines, "\n")), nil
}

// stoppedShort names the fault, if one kept the cursor from a round.
func stoppedShort(s *debug.Session, round int64) []string {
	if fault := s.Run().Fault(); fault != nil && fault.Round <= round {
		return []string{fault.Error()}
	}
	return nil
}

// counterpart is the run that diff compares the current one with, if none is named. It comes first if it is the earlier.
func counterpart(c *call) (other debug.Side, isEarlier bool) {
	all, previous := c.Branches.All, c.interpreter.experiment.previous
	switch parent := c.Branches.Current.Parent; {
	case parent != nil:
		return debug.Side{Session: c.Session, Branch: parent}, true
	case previous != nil && previous != c.Session:
		return debug.Side{Session: previous, Branch: previous.Branches.Current}, true
	}
	return debug.Side{Session: c.Session, Branch: all[len(all)-1]}, false
}

// readSides reads the two branches to compare. The second defaults to the current one.
func readSides(c *call) (sides [2]debug.Side, err error) {
	here := debug.Side{Session: c.Session, Branch: c.Branches.Current}
	other, isEarlier := counterpart(c)
	sides = [2]debug.Side{other, here}
	if !isEarlier && c.rest == "" {
		sides = [2]debug.Side{here, other}
	}
	for i := 0; i < len(sides) && c.rest != "" && err == nil; i++ {
		sides[i], err = c.interpreter.experiment.find(c.Session, c.word())
	}
	if err == nil && sides[0] == sides[1] {
		err = errors.New("diff needs two branches; crash, drop, move, wake, set and edits start one")
	}
	return sides, cmp.Or(err, c.end())
}

func diff(c *call) (Result, error) {
	sides, err := readSides(c)
	if err != nil {
		return Result{}, err
	}
	// A run that the user has left keeps no history, without which each look at it would start from round 0.
	for _, side := range sides {
		if side.Session != c.Session {
			side.Session.Branches.SetBudget(c.interpreter.options.Budget / 2)
			defer side.Session.Branches.SetBudget(0)
		}
	}
	comparison, err := debug.Compare(c.ctx, sides)
	if err != nil {
		return Result{}, err
	}
	comparison.CanJump = sides[1].Branch.Run.Schedule.LinesUp(c.Run().Schedule)
	return Result{Output: report.Comparison(comparison)}, nil
}
