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
	result := Result{Output: report.Marks(c.Marks)}
	if len(c.Marks) == 0 {
		result.Notice = "there are no marks"
	}
	return result, c.end()
}
