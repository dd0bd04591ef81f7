package command

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
)

func fieldNames(s *debug.Session) []string {
	names := []string{"awake", "woke_round"}
	for _, field := range s.Run().Fields {
		names = append(names, field.Names()...)
	}
	return names
}

func offerWhy(s *debug.Session, before []string) []string {
	switch {
	case len(before) == 0:
		return []string{"heard", "not"}
	case slices.Contains(before, "heard"):
		return nil
	case before[0] == "not" && len(before) == 1:
		return []string{"heard"}
	case before[0] == "not":
		return questionNames(s)
	}
	return fieldNames(s)
}

// readField reads a field's name, and returns its index or debug.Awake.
func readField(c *call) (int, error) {
	name := c.word()
	switch field := c.Run().Field(name); {
	case name == "":
		return 0, fmt.Errorf("the field is missing; %w", errUsage)
	case field.Exists():
		return field.Index(), nil
	case slices.Contains(fieldNames(c.Session), name):
		return debug.Awake, nil
	}
	return 0, words.Unknown("field", name, fieldNames(c.Session))
}

// readTable reads the [slot NUMBER] that ends a question about a node.
func readTable(c *call, node int32) (int, error) {
	if !c.accept("slot") {
		return c.TableOf(node), c.end()
	}
	slot, err := c.slot()
	if err != nil {
		return 0, err
	}
	return c.Cursor.Stage().Slots[slot].Table, c.end()
}

func why(c *call) (Result, error) {
	if c.accept("heard") {
		return whyHeard(c)
	}
	if c.accept("not") {
		return whyNot(c)
	}
	var v debug.Variable
	var err error
	if v.Node, err = c.node(); err != nil {
		return Result{}, err
	}
	v.Name, _ = cutWord(c.rest)
	if v.Field, err = readField(c); err != nil {
		return Result{}, err
	}
	if v.Table, err = readTable(c, v.Node); err != nil {
		return Result{}, err
	}
	origin, err := c.Why(c.ctx, v)
	if err != nil {
		return Result{}, err
	}
	return Result{Output: report.Why(c.Cursor, origin)}, nil
}

func whyHeard(c *call) (Result, error) {
	from, to, err := c.link()
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	link := sinr.Link{From: from, To: to}
	attempts, err := c.Attempts(c.ctx, link)
	return Result{Output: report.Heard(c.Cursor, link, attempts)}, err
}

func follow(c *call) (Result, error) {
	v := debug.Variable{Node: c.Cursor.Selected, Field: debug.AnyField}
	var err error
	if c.hasMoreBefore("slot") {
		v.Node, err = c.node()
	}
	if err == nil && c.hasMoreBefore("slot") {
		v.Field, err = readField(c)
	}
	if err == nil {
		v.Table, err = readTable(c, v.Node)
	}
	if err != nil {
		return Result{}, err
	}
	if v.Field == debug.Awake {
		return followWaking(c, v)
	}
	label := c.Cursor.Label(v.Node)
	cause, err := c.Follow(c.ctx, v)
	if err != nil || !cause.HasMessage() {
		return noticef("the trail ends here: no earlier message changed %d", label), err
	}
	return arrived(c, fmt.Sprintf("%d acted on %s", label, report.Message(cause))), nil
}

func undoFollow(c *call) (Result, error) {
	if err := c.end(); err != nil {
		return Result{}, err
	}
	if err := c.Return(c.ctx); err != nil {
		return Result{}, err
	}
	return arrived(c, ""), nil
}
