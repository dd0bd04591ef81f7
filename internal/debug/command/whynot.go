package command

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// awake is the question that every protocol answers about a node.
const awake = "awake"

func questionNames(s *debug.Session) []string {
	names := []string{awake}
	for _, question := range s.Run().Questions {
		names = append(names, question.Name)
	}
	return names
}

func whyNot(c *call) (Result, error) {
	if c.accept("heard") {
		return whyNotHeard(c)
	}
	all := c.acceptLast(allSlots)
	node, err := c.Cursor.Selected, error(nil)
	if c.rest != "" {
		node, err = c.node()
	}
	name := c.word()
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	names := questionNames(c.Session)
	if _, isAwake := c.Cursor.Woke(node); name == "" && isAwake && len(names) > 1 {
		name = names[1]
	}
	index := slices.Index(names, cmp.Or(name, awake))
	switch {
	case index < 0:
		return Result{}, words.Unknown("question", name, names)
	case index == 0:
		return whyNotAwake(c, node)
	}
	answers, extent, err := c.WhyNot(c.ctx, node, c.Run().Questions[index-1], all)
	asked := fmt.Sprintf("why not %d %s", c.Cursor.Label(node), name)
	output := append(report.WhyNot(c.Cursor, node, answers), report.Omitted(extent, asked)...)
	return Result{Output: output, Shown: asked}, err
}

func whyNotAwake(c *call, node int32) (Result, error) {
	if _, isAwake := c.Cursor.Woke(node); isAwake {
		origin, err := c.Why(c.ctx, debug.Variable{Node: node, Field: debug.Awake})
		return Result{Output: report.Why(c.Cursor, origin)}, err
	}
	wakes := func(m sim.Message) bool { return m.Kind.Wakes }
	records, err := c.LinkRecords(c.ctx, c.Cursor.Net().Neighbours(node), node, wakes)
	if err != nil {
		return Result{}, err
	}
	return Result{Output: report.WhyNotAwake(c.Cursor, node, records, c.Cursor.PathToAwake(node))}, nil
}

func whyNotHeard(c *call) (Result, error) {
	from, to, err := c.link()
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	records, err := c.LinkRecords(c.ctx, []int32{from}, to, func(sim.Message) bool { return true })
	if err != nil {
		return Result{}, err
	}
	return Result{Output: report.WhyNotHeard(c.Cursor, records[0])}, nil
}
