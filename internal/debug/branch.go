package debug

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
)

const mainBranch = "main"

type branch struct {
	name   string
	parent *branch
	whatIf whatif.Intervention
	run    *engine.Run
	audits map[*invariant]*audit
}

func (d *Debugger) branchNames() (names []string) {
	for _, b := range d.branches {
		names = append(names, b.name)
	}
	return names
}

func (d *Debugger) findBranch(name string) (*branch, error) {
	if i := slices.Index(d.branchNames(), name); i >= 0 {
		return d.branches[i], nil
	}
	return nil, words.Unknown("branch", name, d.branchNames())
}

// parseWhatIf reads the arguments of crash, drop, move or wake.
func (c *call) parseWhatIf(kind string, round int64) (whatif.Intervention, error) {
	change := whatif.Intervention{Kind: kind, Round: round}
	if kind == whatif.Drop {
		from, to, err := c.link()
		change.Node, change.Peer = c.label(from), c.label(to)
		return change, err
	}
	node, err := c.node()
	if change.Node = c.label(node); err == nil && kind == whatif.Move {
		change.To, err = c.point()
	}
	return change, err
}

// sprout makes a branch, but does not add it.
func (d *Debugger) sprout(parent *branch, name string, change whatif.Intervention) (*branch, error) {
	if err := checkName(name); err != nil {
		return nil, err
	}
	if slices.Contains(d.branchNames(), name) {
		return nil, fmt.Errorf("there is already a branch named %s", name)
	}
	run, err := parent.run.Branch(change)
	return &branch{name: name, parent: parent, whatIf: change, run: run}, err
}

func (d *Debugger) graft(b *branch) {
	d.branches = append(d.branches, b)
	d.shareBudget()
}

func (d *Debugger) shareBudget() {
	for _, b := range d.branches {
		b.run.SetBudget(d.options.Budget / int64(len(d.branches)))
	}
}

func (c *call) whatIf(kind string) (Result, error) {
	change, err := c.parseWhatIf(kind, c.at.Round())
	if err != nil {
		return Result{}, err
	}
	node, _ := c.at.Net().Index(change.Node)
	if _, awake := c.at.Woke(node); awake && kind == whatif.Wake {
		return Result{}, fmt.Errorf("node %d is awake already", change.Node)
	}
	name := fmt.Sprintf("%s-%d", kind, change.Node)
	for copies, base := 2, name; slices.Contains(c.branchNames(), name); copies++ {
		name = fmt.Sprintf("%s.%d", base, copies)
	}
	if c.accept("as") {
		name, err = c.name()
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	b, err := c.sprout(c.branch, name, change)
	if err == nil {
		err = c.moveOn(c.ctx, b, change.Round)
	}
	if err != nil {
		return Result{}, err
	}
	c.graft(b)
	return Result{Notice: fmt.Sprintf("now on branch %s: %v from round %s on; %s is kept", name, change, words.Int(change.Round+1), b.parent.name)}, nil
}

func (c *call) listBranches() (Result, error) {
	var rows [][]string
	for _, b := range c.branches {
		row := []string{"", b.name, "the original run"}
		if b == c.branch {
			row[0] = "*"
		}
		if b.parent != nil {
			row[2] = fmt.Sprintf("%s, then %v after round %s", b.parent.name, b.whatIf, words.Int(b.whatIf.Round))
		}
		rows = append(rows, row)
	}
	return Result{Output: words.Table(nil, rows)}, c.end()
}

func (c *call) switchBranch() (Result, error) {
	name, err := c.name()
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	b, err := c.findBranch(name)
	if err == nil {
		err = c.moveOn(c.ctx, b, c.at.Round())
	}
	if err != nil {
		return Result{}, err
	}
	c.stop = "now on branch " + name
	return c.arrived(), nil
}
