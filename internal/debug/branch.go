package debug

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/engine"
	"sinrdbg/internal/plan"
	"sinrdbg/internal/words"
)

const mainBranch = "main"

type branch struct {
	name   string
	parent *branch
	whatIf plan.Intervention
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
func (c *call) parseWhatIf(kind string, round int64) (plan.Intervention, error) {
	change := plan.Intervention{Kind: kind, Round: round}
	if kind == plan.Drop {
		from, to, err := c.link()
		change.Node, change.Peer = c.label(from), c.label(to)
		return change, err
	}
	node, err := c.node()
	if change.Node = c.label(node); err == nil && kind == plan.Move {
		change.To, err = c.point()
	}
	return change, err
}

// sprout makes a branch, but does not add it.
func (d *Debugger) sprout(parent *branch, name string, change plan.Intervention) (*branch, error) {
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
	if _, awake := c.at.Woke(node); awake && kind == plan.Wake {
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

// pair reads the two branches to compare. The second defaults to the current one, and the first to its parent.
func (c *call) pair() (a, b *branch, err error) {
	a, b = c.branch.parent, c.branch
	if a == nil && len(c.branches) > 1 {
		a, b = c.branch, c.branches[len(c.branches)-1]
	}
	if c.rest != "" {
		a, err = c.findBranch(c.word())
		b = c.branch
	}
	if err == nil && c.rest != "" {
		b, err = c.findBranch(c.word())
	}
	if err == nil && (a == nil || a == b) {
		err = errors.New("diff needs two branches; crash, drop, move and wake start one")
	}
	return a, b, cmp.Or(err, c.end())
}

func (c *call) diff() (Result, error) {
	a, b, err := c.pair()
	if err != nil {
		return Result{}, err
	}
	fork := c.run().Schedule.Rounds
	left, right := a.run.Interventions, b.run.Interventions
	for len(left) > 0 && len(right) > 0 && left[0] == right[0] {
		left, right = left[1:], right[1:]
	}
	for _, change := range slices.Concat(left, right) {
		fork = min(fork, change.Round)
	}
	c.working.Store(b.run)
	round, err := engine.Diverge(c.ctx, a.run, b.run, fork)
	if err != nil || round == 0 {
		return Result{Output: fmt.Sprintf("%s and %s never part: every transmission, reception and state is the same", a.name, b.name)}, err
	}
	later := c.at.Round()
	if later <= round {
		end, err := a.run.Finish(c.ctx, false)
		if err != nil {
			return Result{}, err
		}
		later = max(end.Round(), round)
	}
	text := fmt.Sprintf("%s and %s part in %s", a.name, b.name, c.placeOf(round))
	for _, at := range slices.Compact([]int64{round, later}) {
		rows, err := c.differences(a, b, at)
		if err != nil {
			return Result{}, err
		}
		if len(rows) == 0 {
			text += fmt.Sprintf("\n\nIn round %s no variable or verdict differs.", words.Int(at))
		} else {
			text += fmt.Sprintf("\n\nIn round %s:\n%s", words.Int(at), words.Table([]string{"", a.name, b.name}, rows))
		}
	}
	return Result{Output: text}, nil
}

func (c *call) differences(a, b *branch, round int64) (rows [][]string, err error) {
	const mostNodes = 50
	var sides [2]*engine.Machine
	var claims [2][]Claim
	for i, side := range []*branch{a, b} {
		// A copy of the session keeps the user's cursor where it is.
		other := &Debugger{session: new(*c.session)}
		if err := other.moveOn(c.ctx, side, round); err != nil {
			return nil, err
		}
		sides[i], claims[i] = other.at, other.Claims()
	}
	compare := func(what string, of func(side int) string) {
		if left, right := of(0), of(1); left != right {
			rows = append(rows, []string{what, words.Line(left), words.Line(right)})
		}
	}
	for _, kind := range []string{plan.Transmitted.Name, plan.Received.Name} {
		compare(kind, func(side int) string { return c.onlyIn(kind, sides[side], sides[1-side]) })
	}
	for i, claim := range claims[0] {
		compare("claim "+claim.ID, func(side int) string { return claims[side][i].Verdict.String() })
	}
	differing := sides[0].DifferingNodes(sides[1])
	for _, node := range differing[:min(len(differing), mostNodes)] {
		compare(fmt.Sprintf("node %d woke", c.label(node)), func(side int) string {
			if woke, awake := sides[side].Woke(node); awake {
				return "in round " + words.Int(woke)
			}
			return "not yet"
		})
		for lane := range sides[0].Stage().Lanes {
			spot := sides[0].Stage().Spot(lane, 0)
			for f, field := range c.run().Fields {
				what := strings.TrimSuffix(fmt.Sprintf("node %d %s, slot %d", c.label(node), field.Name, spot.Slot()), ", slot 0")
				compare(what, func(side int) string { return sides[side].Value(spot.Bank(), node, f).String() })
			}
		}
	}
	if len(differing) > mostNodes {
		rows = append(rows, []string{fmt.Sprintf("and %d more nodes", len(differing)-mostNodes)})
	}
	return rows, nil
}

// onlyIn words the physical events of one kind that the other machine lacks.
func (d *Debugger) onlyIn(kind string, m, other *engine.Machine) string {
	var own []string
	theirs := other.Ether().Events()
	for _, event := range m.Ether().Events() {
		if event.Kind.Name == kind && !slices.Contains(theirs, event) {
			own = append(own, d.describe(event))
		}
	}
	return cmp.Or(strings.Join(own, "; "), "-")
}
