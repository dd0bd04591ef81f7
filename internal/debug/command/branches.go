package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/debug/workspace"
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

// parseWhatIf reads a whole what-if, as a branch keeps it.
func parseWhatIf(s *debug.Session, command string, round int64) (whatif.Intervention, error) {
	a := &arguments{s, command}
	change, err := readWhatIf(a, a.word(), round)
	return change, withoutUsage(cmp.Or(err, a.end()))
}

func startBranch(kind string) handler {
	return func(c *call) (Result, error) {
		w, parent := c.workspace, c.workspace.Current
		change, err := readWhatIf(&c.arguments, kind, c.Cursor.Round())
		if err != nil {
			return Result{}, err
		}
		node, _ := c.Cursor.Net().Index(change.Node)
		if _, awake := c.Cursor.Woke(node); awake && kind == whatif.Wake {
			return Result{}, fmt.Errorf("node %d is awake already", change.Node)
		}
		name := w.FreeName(fmt.Sprintf("%s-%d", change.Kind, change.Node))
		if c.accept("as") {
			name, err = c.name()
		}
		if err = cmp.Or(err, c.end()); err != nil {
			return Result{}, err
		}
		// A lesson that is taken again from a saved file finds its branches there.
		var b *workspace.Branch
		if c.inLesson {
			b, _ = w.Find(name)
		}
		if b != nil && b.Parent == parent && b.Change == change.String() && b.Round == change.Round {
			_, err = w.Switch(c.ctx, b)
		} else {
			err = w.AddWhatIf(c.ctx, name, change)
		}
		return noticef("now on branch %s: %v from round %s on; %s is kept", name, change, words.Int(change.Round+1), parent.Name), err
	}
}

func listBranches(c *call) (Result, error) {
	return Result{Output: report.Branches(c.workspace.Tree(), c.workspace.Current)}, c.end()
}

func switchBranch(c *call) (Result, error) {
	name, err := c.lastName()
	if err != nil {
		return Result{}, err
	}
	b, err := c.workspace.Find(name)
	if err != nil {
		return Result{}, err
	}
	notices, err := c.workspace.Switch(c.ctx, b)
	return switched(c, "now on "+name, notices, err)
}

// switched is the result of going to another branch, unless that failed.
func switched(c *call, done string, notices []string, err error) (Result, error) {
	if err != nil {
		return Result{}, err
	}
	c.Session = c.workspace.Session
	return arrived(c, strings.Join(append([]string{done}, notices...), "\n")), nil
}

func diff(c *call) (Result, error) {
	pair, err := c.workspace.UsualPair(), error(nil)
	if c.rest != "" {
		pair[1] = c.workspace.Current
	}
	for i := 0; i < len(pair) && c.rest != "" && err == nil; i++ {
		pair[i], err = c.workspace.Find(c.word())
	}
	if err == nil && pair[0] == pair[1] {
		err = errors.New("diff needs two branches; crash, drop, move, wake, set and edits start one")
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	comparison, err := c.workspace.Compare(c.ctx, pair)
	if err != nil {
		return Result{}, err
	}
	return Result{Output: report.Comparison(comparison)}, nil
}

func undo(c *call) (Result, error) { return retrace(c, c.workspace.Undo, "undone") }

func redo(c *call) (Result, error) { return retrace(c, c.workspace.Redo, "redone") }

func retrace(c *call, step func(context.Context) ([]string, error), done string) (Result, error) {
	if err := c.end(); err != nil {
		return Result{}, err
	}
	notices, err := step(c.ctx)
	return switched(c, done+"; now on "+c.workspace.Current.Name, notices, err)
}

func forget(c *call) (Result, error) {
	name, err := c.lastName()
	if err != nil {
		return Result{}, err
	}
	what, err := c.workspace.Forget(c.ctx, name)
	return noticef("forgot the %s %s", what, name), err
}
