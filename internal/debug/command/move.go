package command

import (
	"cmp"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
)

// arrived is the result of every movement. The reason for stopping may be empty.
func arrived(s *debug.Session, stop string) Result {
	notice := report.Place(s.Run(), s.Cursor.Round())
	if stop != "" {
		notice = stop + "\n" + notice
	}
	return Result{Output: report.Displays(s.Displayed()), Notice: notice, Stop: stop, Moved: true}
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

// readStride reads [COUNT] [UNIT].
func readStride(c *call) (stride debug.Stride, err error) {
	stride = debug.Stride{Unit: debug.ByRound, Count: 1, Back: c.reverse}
	if startsAsNumber(c.rest) {
		if stride.Count, err = c.number("count"); err != nil {
			return stride, err
		}
	}
	if word := c.word(); word != "" {
		stride.Unit = debug.Unit(strings.TrimSuffix(word, "s"))
		if !slices.Contains(debug.Units, stride.Unit) {
			return stride, words.Unknown("unit", word, unitNames())
		}
	}
	return stride, c.end()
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
		return arrived(c.Session, ""), nil
	case stride.Back:
		return arrived(c.Session, "there is no earlier "+string(stride.Unit)), nil
	}
	return arrived(c.Session, "there is no later "+string(stride.Unit)), nil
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
	return runUntil(c, target, "")
}

func finish(c *call) (Result, error) {
	c.rest = strings.TrimSpace("1 procedure " + c.rest)
	return advance(c)
}

func runOn(c *call) (Result, error) {
	if err := c.end(); err != nil {
		return Result{}, err
	}
	if c.reverse {
		return runUntil(c, 0, "the start of the run")
	}
	return runUntil(c, c.Run().Schedule.Rounds, "the end of the run")
}

// runUntil gives atLimit as its reason if nothing stops it earlier.
func runUntil(c *call, limit int64, atLimit string) (Result, error) {
	hits, err := c.RunUntil(c.ctx, limit)
	if err != nil {
		return Result{}, err
	}
	return arrived(c.Session, cmp.Or(report.Stop(c.Session, hits), atLimit)), nil
}

func goTo(c *call) (Result, error) {
	target, err := readTarget(c)
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	if err := c.MoveTo(c.ctx, target); err != nil {
		return Result{}, err
	}
	return arrived(c.Session, ""), nil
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
	if i := slices.Index(c.Marks.Names(), word); i >= 0 {
		return c.Marks[i].Round, nil
	}
	return 0, words.Unknown("mark", word, destinations(c.Session))
}

func destinations(s *debug.Session) []string {
	return slices.Concat(debug.FixedPlaces, s.Marks.Names())
}

func chooseSlot(c *call) (Result, error) {
	if c.accept("auto") {
		if err := c.end(); err != nil {
			return Result{}, err
		}
		c.Cursor.Pinned = false
		return noticef("the slot in view follows what happens"), nil
	}
	slot, relative := c.neighbouring(c.Cursor.Slot, len(c.Cursor.Stage().Slots))
	var err error
	if !relative {
		slot, err = c.slot()
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	c.Cursor.Slot, c.Cursor.Pinned = slot, true
	return noticef("slot %d stays in view", slot+1), nil
}
