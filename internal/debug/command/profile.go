package command

import (
	"cmp"

	"sinrdbg/internal/debug/report"
)

func profile(c *call) (Result, error) {
	if err := c.end(); err != nil {
		return Result{}, err
	}
	costs, err := c.Profile(c.ctx)
	if err != nil {
		return Result{}, err
	}
	result := Result{Output: report.Profile(costs), Timeless: true}
	if fault := c.Run().Fault(); fault != nil {
		result.Notice = "the run ends early: " + fault.Error()
	}
	return result, nil
}

func traffic(c *call) (Result, error) {
	round, err := c.Cursor.Round(), error(nil)
	fixed := c.rest != ""
	if c.acceptLast("end") {
		round = max(c.Run().LastRound(), 0)
	} else if fixed {
		round, err = c.round()
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	counts, err := c.Traffic(c.ctx, round)
	if err != nil {
		return Result{}, err
	}
	return Result{Output: report.Traffic(c.Run(), round, counts), Timeless: fixed}, nil
}
