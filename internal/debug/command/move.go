package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/debug/workspace"
	"sinrdbg/internal/words"
)

// arrived is the result of every movement. The reason for stopping may be empty.
func arrived(c *call, stop string) Result {
	notice := report.Place(c.Run(), c.Cursor.Round())
	if stop != "" {
		notice = stop + "\n" + notice
	}
	return Result{Output: report.Displays(c.Displayed(c.ctx)), Notice: notice, Stop: stop, Moved: true}
}

// stopAtFault goes to the last round before a mistake in the protocol.
func stopAtFault(c *call) (Result, error) {
	if err := c.MoveTowards(c.ctx, c.Run().LastRound()); err != nil {
		return Result{}, err
	}
	fault := c.Run().Fault()
	c.Cursor.Select(fault.Node)
	result := arrived(c, fault.Error())
	result.Fault = true
	return result, nil
}

func rev(c *call) (Result, error) {
	if c.rest == "" || c.reverse {
		return Result{}, errUsage
	}
	c.reverse = true
	return dispatch(c)
}

func reversed(move handler) handler {
	return func(c *call) (Result, error) {
		c.reverse = !c.reverse
		return move(c)
	}
}

func unitNames() (names []string) {
	for _, unit := range debug.Units {
		names = append(names, string(unit))
	}
	return names
}

func startsAsNumber(text string) bool {
	return text != "" && strings.ContainsAny(text[:1], "-0123456789")
}

// readStride reads [COUNT] [UNIT] [slot NUMBER].
func readStride(c *call) (stride debug.Stride, err error) {
	stride = debug.Stride{Unit: debug.ByRound, Count: 1, Back: c.reverse, Slot: c.Cursor.BusySlot}
	if startsAsNumber(c.rest) {
		if stride.Count, err = c.number("count"); err != nil {
			return stride, err
		}
	}
	if c.hasMoreBefore("slot") {
		word := c.word()
		stride.Unit = debug.Unit(strings.TrimSuffix(word, "s"))
		if !slices.Contains(debug.Units, stride.Unit) {
			return stride, words.Unknown("unit", word, unitNames())
		}
	}
	if c.accept("slot") {
		stride.Slot, err = c.slot()
	}
	return stride, cmp.Or(err, c.end())
}

func step(c *call) (Result, error) {
	stride, err := readStride(c)
	if err != nil {
		return Result{}, err
	}
	taken, err := c.Step(c.ctx, stride)
	switch {
	case err != nil:
		return Result{}, err
	case taken == stride.Count:
		return arrived(c, ""), nil
	case stride.Back:
		return arrived(c, "there is no earlier "+string(stride.Unit)), nil
	}
	return arrived(c, "there is no later "+string(stride.Unit)), nil
}

func advance(c *call) (Result, error) {
	stride, err := readStride(c)
	if err != nil {
		return Result{}, err
	}
	target, _, err := c.Destination(c.ctx, stride)
	if err != nil {
		return Result{}, err
	}
	return runThrough(c, target, 1, "")
}

func finish(c *call) (Result, error) {
	c.rest = strings.TrimSpace("1 procedure " + c.rest)
	return advance(c)
}

func runOn(c *call) (Result, error) {
	count, err := int64(1), error(nil)
	if c.rest != "" {
		count, err = c.number("count")
	}
	if err == nil && count == 0 {
		err = errors.New("the count must be at least 1")
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	if c.reverse {
		return runThrough(c, 0, count, "the start of the run")
	}
	return runThrough(c, c.Run().Schedule.Rounds, count, "the end of the run")
}

// runThrough gives atLimit as its reason if nothing stops it earlier.
func runThrough(c *call, limit, count int64, atLimit string) (Result, error) {
	hits, err := c.workspace.RunThrough(c.ctx, limit, count)
	if err != nil {
		return Result{}, err
	}
	return arrived(c, cmp.Or(report.Stop(c.Session, hits), atLimit)), nil
}

func goTo(c *call) (Result, error) {
	if word, rest := cutWord(c.rest); word == "case" && rest != "" {
		c.rest = rest
		return goToCase(c)
	}
	target, err := readTarget(c)
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	if err := c.MoveTo(c.ctx, target); err != nil {
		return Result{}, err
	}
	return arrived(c, ""), nil
}

func readTarget(c *call) (int64, error) {
	if c.rest == "" || startsAsNumber(c.rest) {
		return c.round()
	}
	word := c.word()
	switch word {
	case "start":
		return 0, nil
	case "end":
		return c.Run().Schedule.Rounds, nil
	case "goal":
		return c.Run().GoalRound(c.ctx)
	}
	switch i := c.workspace.MarkIndex(word); {
	case i >= 0 && c.Marks[i].Problem != nil:
		return 0, fmt.Errorf("the mark %s %w", word, c.Marks[i].Problem)
	case i >= 0:
		return c.Marks[i].Round, nil
	}
	return 0, words.Unknown("mark", word, destinations(c.Session))
}

func destinations(s *debug.Session) []string {
	names := slices.Clone(workspace.FixedPlaces)
	for _, mark := range s.Marks {
		names = append(names, mark.Name)
	}
	return names
}

func chooseSlot(c *call) (Result, error) {
	if c.accept("auto") {
		if err := c.end(); err != nil {
			return Result{}, err
		}
		c.Cursor.Unpin()
		return noticef("the slot in view is the one that owns the round"), nil
	}
	slot, relative := c.neighbouring(c.Cursor.Slot, len(c.Cursor.Stage().Slots))
	var err error
	if !relative {
		slot, err = c.slot()
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	c.Cursor.Pin(slot)
	return noticef("slot %d is pinned in view", slot+1), nil
}
