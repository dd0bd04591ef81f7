package command

import (
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
)

func mark(c *call) (Result, error) {
	name, err := c.lastName()
	if err == nil {
		err = c.workspace.AddMark(c.ctx, name)
	}
	return noticef("round %s is marked %s", words.Int(c.Cursor.Round()), name), err
}

func listMarks(c *call) (Result, error) {
	if len(c.Marks) == 0 {
		return noticef("there are no marks"), c.end()
	}
	return Result{Output: report.Marks(c.Marks)}, c.end()
}
