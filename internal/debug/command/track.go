package command

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario"
)

func track(c *call) (result Result, err error) {
	later := c.interpreter.DrawsTracks && c.rest != ""
	i := slices.Index(c.workspace.Items().Tracks, c.rest)
	if i < 0 && c.rest != "" {
		if err := c.workspace.AddTrack(c.ctx, c.rest, later); err != nil {
			return Result{}, err
		}
		i = len(c.Tracks) - 1
		result.Notice = strings.Join(c.Tracks[i].Expression.Cautions(), "\n")
	}
	if later {
		result.Notice = strings.TrimSpace(fmt.Sprintf("track %d is under the timeline; untrack %[1]d removes it\n%s", i+1, result.Notice))
		return result, nil
	}
	for _, t := range c.Tracks {
		if t.Problem == nil && err == nil {
			err = c.CompleteSeries(c.ctx, t.Expression)
		}
	}
	result.Output = report.Tracks(c.Tracked(c.ctx), c.Run(), c.Cursor.Round())
	return result, err
}

func untrack(c *call) (Result, error) {
	if c.rest == "" {
		return noticef("nothing is tracked now"), c.workspace.Change(c.ctx, func(items *scenario.Work) { items.Tracks = nil })
	}
	n, err := c.number("track number")
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	if n < 1 || n > int64(len(c.Tracks)) {
		return Result{}, fmt.Errorf("there is no track %d", n)
	}
	err = c.workspace.Change(c.ctx, func(items *scenario.Work) { items.Tracks = slices.Delete(items.Tracks, int(n-1), int(n)) })
	return noticef("removed track %d", n), err
}
