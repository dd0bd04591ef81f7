package command

import (
	"cmp"
	"errors"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/draw/figure"
)

var threadNames = []string{"node", "token", "election"}

// readSubject reads [node LABEL | token OWNER | election]. Without any, it is the selected node.
func readSubject(c *call) (subject debug.Subject, err error) {
	subject = debug.Subject{Thread: debug.OfNode, Node: c.Cursor.Selected}
	switch {
	case c.accept("node"):
		subject.Node, err = c.node()
	case c.accept("token"):
		subject.Thread = debug.OfToken
		subject.Node, err = c.node()
	case c.accept("election"):
		subject.Thread = debug.OfElection
	}
	return subject, err
}

func showSequence(c *call) (Result, error) {
	subject, err := readSubject(c)
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	sequence, err := c.Sequence(c.ctx, subject)
	if err != nil {
		return Result{}, err
	}
	return Result{Output: report.Sequence(c.Cursor, sequence)}, nil
}

func exportSequence(c *call) (Result, error) {
	const verb, mostLanes = "export-sequence", 12
	typed := c.rest
	subject, err := readSubject(c)
	if err != nil {
		return Result{}, err
	}
	path, err := c.path()
	if err != nil {
		return Result{}, err
	}
	if err := figure.CheckName(path); err != nil {
		return Result{}, err
	}
	result, err := writeFigure(c, verb, typed, path, func() ([]byte, error) {
		sequence, err := c.Sequence(c.ctx, subject)
		if err != nil {
			return nil, err
		}
		chart := report.Chart(c.Cursor, sequence, mostLanes)
		if chart.Empty != "" {
			return nil, errors.New(strings.TrimSuffix(chart.Empty, "."))
		}
		chart.Title = c.Scenario.Name + ": " + chart.Title
		return c.draw(func() ([]byte, error) { return figure.Sequence(path, chart) })
	})
	return noteSpelling(result, path, c.Scenario.Name), err
}
