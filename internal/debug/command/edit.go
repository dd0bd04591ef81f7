package command

import (
	"cmp"
	"fmt"

	"sinrdbg/internal/scenario"
	"sinrdbg/sim"
)

// edit applies a change to the network. The change returns what it has done, and the node to select, or 0.
func edit(c *call, amend bool, change func(scenario.Draft) (done string, selected sim.Label, err error)) (Result, error) {
	if err := c.end(); err != nil {
		return Result{}, err
	}
	var done string
	var selected sim.Label
	w, left := c.workspace, c.workspace.Current
	notices, err := w.Edit(c.ctx, amend, func(d scenario.Draft) (err error) {
		done, selected, err = change(d)
		return err
	})
	if err == nil {
		w.Cursor.Select(selected)
	}
	if w.Current != left {
		done += fmt.Sprintf("; now on %s, and %s is kept", w.Current.Name, left.Name)
	}
	return switched(c, done, notices, err)
}

// existingLabel reads a node, and returns its label.
func (a *arguments) existingLabel() (sim.Label, error) {
	node, err := a.node()
	return a.Cursor.Label(node), err
}

func (a *arguments) newLabel() (sim.Label, error) {
	number, err := a.number("label")
	return sim.Label(number), err
}

func addNode(c *call) (Result, error) {
	label, err := c.newLabel()
	at, noPoint := c.point()
	if err = cmp.Or(err, noPoint); err != nil {
		return Result{}, err
	}
	return edit(c, false, func(d scenario.Draft) (string, sim.Label, error) {
		return fmt.Sprintf("added %d at (%v, %v)", label, at.X, at.Y), label, d.Add(label, at)
	})
}

func removeNode(c *call) (Result, error) {
	label, err := c.existingLabel()
	if err != nil {
		return Result{}, err
	}
	return edit(c, false, func(d scenario.Draft) (string, sim.Label, error) {
		return fmt.Sprint("removed ", label), 0, d.Remove(label)
	})
}

func placeNode(c *call) (Result, error) {
	label, err := c.existingLabel()
	at, noPoint := c.point()
	if err = cmp.Or(err, noPoint); err != nil {
		return Result{}, err
	}
	return edit(c, c.force, func(d scenario.Draft) (string, sim.Label, error) {
		return fmt.Sprintf("placed %d at (%v, %v)", label, at.X, at.Y), label, d.Place(label, at)
	})
}

func relabelNode(c *call) (Result, error) {
	old, err := c.existingLabel()
	label, noLabel := c.newLabel()
	if err = cmp.Or(err, noLabel); err != nil {
		return Result{}, err
	}
	return edit(c, false, func(d scenario.Draft) (string, sim.Label, error) {
		return fmt.Sprintf("%d is now %d", old, label), label, d.Relabel(old, label)
	})
}

func toggleNode(c *call) (Result, error) {
	toggle, states := scenario.Draft.ToggleAwake, map[bool]string{true: "starts awake", false: "starts asleep"}
	switch c.word() {
	case "awake":
	case "source":
		toggle, states = scenario.Draft.ToggleSource, map[bool]string{true: "is a source", false: "is no source"}
	default:
		return Result{}, errUsage
	}
	label, err := c.existingLabel()
	if err != nil {
		return Result{}, err
	}
	return edit(c, false, func(d scenario.Draft) (string, sim.Label, error) {
		is, err := toggle(d, label)
		return fmt.Sprint(label, " ", states[is]), label, err
	})
}
