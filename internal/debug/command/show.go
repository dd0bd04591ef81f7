package command

import (
	"cmp"
	"errors"
	"fmt"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
)

func showState(c *call) (Result, error) {
	line, err := report.State(c.ctx, c.Session)
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	return Result{Output: report.Value(line)}, nil
}

func where(c *call) (Result, error) { return Result{Output: report.Where(c.Session)}, c.end() }

func selectNode(c *call) (Result, error) {
	index, relative := c.neighbouring(int(c.Cursor.Selected), c.Cursor.Net().Len())
	node, err := int32(index), error(nil)
	if !relative {
		node, err = c.node()
	}
	if err = cmp.Or(err, c.end()); err == nil {
		c.Cursor.Selected = node
	}
	return Result{}, err
}

func showNode(c *call) (Result, error) {
	node, err := c.lastNode()
	if err != nil {
		return Result{}, err
	}
	traffic, err := c.TrafficOf(c.ctx, node)
	return Result{Output: report.Node(c.Session, node, traffic)}, err
}

func showInbox(c *call) (Result, error) {
	node, rows, err := c.Cursor.Selected, int64(debug.Limit(c.ctx, debug.InboxRows)), error(nil)
	if c.rest != "" {
		node, err = c.node()
	}
	if err == nil && c.rest != "" {
		rows, err = c.number("count")
	}
	if err == nil && rows == 0 {
		err = errors.New("the count must be at least 1")
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	inbox, err := c.Inbox(c.ctx, node, int(min(rows, 1<<30)))
	if err != nil {
		return Result{}, err
	}
	result := Result{Output: report.Inbox(c.Cursor, node, inbox)}
	if inbox.Cut {
		result.Notice = fmt.Sprintf("these are the latest %d rows; inbox %d COUNT shows more", rows, c.Cursor.Label(node))
	}
	return result, nil
}

func showSlots(c *call) (Result, error) {
	return Result{Output: report.Of(report.Slots(c.Cursor.StatusRows()))}, c.end()
}

func showTokens(c *call) (Result, error) { return Result{Output: report.TokensHere(c.Cursor)}, c.end() }
