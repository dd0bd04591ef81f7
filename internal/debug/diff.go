package debug

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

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
		return Result{Output: fmt.Sprintf("%s and %s never part: every transmission, reception and variable is the same", a.name, b.name)}, err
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
	var listed [2][]Claim
	for i, side := range []*branch{a, b} {
		// A copy of the session keeps the user's cursor where it is.
		other := &Debugger{session: new(*c.session)}
		if err := other.moveOn(c.ctx, side, round); err != nil {
			return nil, err
		}
		sides[i], listed[i] = other.at, other.Claims()
	}
	compare := func(what string, of func(side int) string) {
		if left, right := of(0), of(1); left != right {
			rows = append(rows, []string{what, words.Clip(left, words.WidestCell), words.Clip(right, words.WidestCell)})
		}
	}
	for _, kind := range []string{record.Transmitted.Name, record.Received.Name} {
		compare(kind, func(side int) string { return c.onlyIn(kind, sides[side], sides[1-side]) })
	}
	for _, change := range slices.Concat(a.run.Interventions, b.run.Interventions) {
		node, _ := sides[0].Net().Index(change.Node)
		if what := fmt.Sprint("node ", change.Node); !slices.ContainsFunc(rows, func(row []string) bool { return row[0] == what }) {
			compare(what, func(side int) string { return whereabouts(sides[side], node) })
		}
	}
	for i, claim := range listed[0] {
		compare("claim "+claim.ID, func(side int) string { return listed[side][i].Verdict.String() })
	}
	differing := sides[0].DifferingNodes(sides[1])
	for _, node := range differing[:min(len(differing), mostNodes)] {
		compare(fmt.Sprintf("node %d woke", c.label(node)), func(side int) string {
			if woke, awake := sides[side].Woke(node); awake {
				return "in round " + words.Int(woke)
			}
			return "not yet"
		})
		for slot := range sides[0].Stage().Slots {
			place := sides[0].Stage().Place(slot, 0)
			for f, field := range c.run().Fields {
				what := strings.TrimSuffix(fmt.Sprintf("node %d %s, slot %d", c.label(node), field.Name, place.SlotNumber()), ", slot 0")
				compare(what, func(side int) string { return sides[side].Value(place.Table(), node, f).String() })
			}
		}
	}
	if len(differing) > mostNodes {
		rows = append(rows, []string{fmt.Sprintf("and %d more nodes", len(differing)-mostNodes)})
	}
	return rows, nil
}

func whereabouts(m *engine.Machine, node int32) string {
	if m.Crashed(node) {
		return "crashed"
	}
	at := m.Net().Points[node]
	return fmt.Sprintf("at (%v, %v)", at.X, at.Y)
}

// onlyIn words the physical events of one kind that the other machine lacks.
func (d *Debugger) onlyIn(kind string, m, other *engine.Machine) string {
	var own []string
	theirs := other.Channel().Events()
	for _, event := range m.Channel().Events() {
		if event.Kind.Name == kind && !slices.Contains(theirs, event) {
			own = append(own, d.describe(event))
		}
	}
	return cmp.Or(strings.Join(own, "; "), "-")
}
