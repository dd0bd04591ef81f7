package debug

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/words"
)

var units = []string{"round", "transmission", "event", "execution", "phase", "procedure", "epoch"}

// stride reads [COUNT] [UNIT].
func (c *call) stride() (count int64, unit string, err error) {
	count, unit = 1, "round"
	if c.rest != "" && strings.ContainsAny(c.rest[:1], "-0123456789") {
		if count, err = c.number("count"); err != nil {
			return 0, "", err
		}
	}
	if word := c.word(); word != "" {
		if unit = strings.TrimSuffix(word, "s"); !slices.Contains(units, unit) {
			return 0, "", words.Unknown("unit", word, units)
		}
	}
	return count, unit, c.end()
}

func (c *call) advance() (Result, error) {
	count, unit, err := c.stride()
	if err != nil {
		return Result{}, err
	}
	target, _, err := c.destination(unit, count)
	if err == nil {
		err = c.runUntil(target)
	}
	if err != nil {
		return Result{}, err
	}
	return c.arrived(), nil
}

func (c *call) step() (Result, error) {
	count, unit, err := c.stride()
	if err != nil {
		return Result{}, err
	}
	target, taken, err := c.destination(unit, count)
	if err == nil {
		err = c.moveTo(c.ctx, target)
	}
	if err != nil {
		return Result{}, err
	}
	if events := c.events(); unit == "event" && len(events) > 0 {
		c.selectLabel(events[0].Node)
	}
	if taken < count {
		c.stop = "there is no later " + unit
		if c.reverse {
			c.stop = "there is no earlier " + unit
		}
	}
	return c.arrived(), nil
}

// destination returns where count steps lead, and how many of them could be taken.
func (c *call) destination(unit string, count int64) (round, taken int64, err error) {
	round = c.at.Round()
	switch last := c.run().Schedule.Rounds; {
	case unit == "round" && c.reverse:
		return round - min(count, round), min(count, round), nil
	case unit == "round":
		return round + min(count, last-round), min(count, last-round), nil
	case unit == "transmission" || unit == "event":
		return c.stepBySearch(unit, count)
	}
	for ; taken < count && c.ctx.Err() == nil; taken++ {
		next := c.nextBoundary(unit, round)
		if c.reverse {
			next = c.previousBoundary(unit, round)
		}
		if next == round {
			break
		}
		round = next
	}
	return round, taken, c.ctx.Err()
}

func (c *call) stepBySearch(unit string, count int64) (round, taken int64, err error) {
	probe := engine.Probe{Depth: engine.Transmissions}
	matches := func(m *engine.Machine) bool { return len(m.Channel().Sends) > 0 }
	if unit == "event" {
		probe = engine.Probe{Wants: func(record.Event) bool { return true }}
		matches = func(m *engine.Machine) bool { return len(m.Events()) > 0 }
	}
	round = c.at.Round()
	for c.reverse && taken < count {
		previous, err := c.searchBack(c.ctx, round-1, 0, probe, func(m *engine.Machine) (bool, error) { return matches(m), nil })
		if err != nil || previous < 0 {
			return round, taken, err
		}
		round, taken = previous, taken+1
	}
	if c.reverse || count == 0 {
		return round, taken, nil
	}
	probe.Look = func(m *engine.Machine) (engine.Answer, error) {
		if !matches(m) {
			return engine.Pass, nil
		}
		if round, taken = m.Round(), taken+1; taken == count {
			return engine.Stop, nil
		}
		return engine.Count, nil
	}
	err = c.run().Scan(c.ctx, round, c.run().Schedule.Rounds, probe)
	return round, taken, err
}

// searchBack returns the last round that matches, after floor and up to ceiling, or −1.
func (d *Debugger) searchBack(ctx context.Context, ceiling, floor int64, probe engine.Probe, matches func(*engine.Machine) (bool, error)) (int64, error) {
	found := int64(-1)
	probe.Look = func(m *engine.Machine) (engine.Answer, error) {
		hit, err := matches(m)
		if hit {
			found = m.Round()
		}
		return engine.Pass, err
	}
	// A scan that looks at many rounds starts near, since the answer usually is.
	window := d.run().Schedule.StageAt(ceiling).FrameRounds()
	for ceiling > floor && found < 0 {
		from := max(d.run().SegmentTo(ceiling).From, floor)
		if probe.Depth > engine.OnlyEvents {
			from, window = max(from, ceiling-window), min(window, schedule.MaxRounds/8)*8
		}
		if err := d.run().Scan(ctx, from, ceiling, probe); err != nil {
			return -1, err
		}
		ceiling = from
	}
	return found, nil
}

// extent returns the first and last frames of the unit that holds a frame, in the slot in view.
func (d *Debugger) extent(unit string, stage *schedule.StageClock, frame int64) (first, last int64) {
	place := d.placeIn(stage, frame)
	first, length := frame, int64(1)
	switch unit {
	case "phase":
		first, length = place.PhaseStart(), place.Part.Steps
	case "procedure":
		first, length = place.PartStart(), place.Part.Steps*place.Part.Phases
	case "epoch":
		first, length = place.EpochStart(), stage.Slots[place.Slot].Period
	}
	return first, min(first+length, stage.Executions) - 1
}

func (d *Debugger) placeIn(stage *schedule.StageClock, frame int64) schedule.Place {
	return stage.Place(min(d.slot, len(stage.Slots)-1), frame)
}

// nextBoundary is the next round with which a unit ends: the round at which its claims are judged.
func (d *Debugger) nextBoundary(unit string, round int64) int64 {
	clock := d.run().Schedule
	for probe := round + 1; probe <= clock.Rounds; {
		stage := clock.StageAt(probe)
		_, last := d.extent(unit, stage, stage.FrameAt(probe))
		if end := d.placeIn(stage, last).LastRound(); end > round {
			return end
		}
		probe = stage.Before(last+1) + 1
	}
	return clock.Rounds
}

func (d *Debugger) previousBoundary(unit string, round int64) int64 {
	for probe := round; probe > 0; {
		stage := d.run().Schedule.StageAt(probe)
		first, last := d.extent(unit, stage, stage.FrameAt(probe))
		if end := d.placeIn(stage, last).LastRound(); end < round {
			return end
		}
		probe = stage.Before(first)
	}
	return 0
}

func (c *call) goTo() (Result, error) {
	target, err := c.target()
	if err == nil {
		err = c.end()
	}
	if err == nil {
		err = c.moveTo(c.ctx, target)
	}
	if err != nil {
		return Result{}, err
	}
	return c.arrived(), nil
}

func (c *call) target() (int64, error) {
	word, _ := cutWord(c.rest)
	if word == "" || strings.ContainsAny(word[:1], "-0123456789") {
		return c.round()
	}
	switch c.word() {
	case "start":
		return 0, nil
	case "end":
		return c.run().Schedule.Rounds, nil
	case "goal":
		return c.run().GoalRound(c.ctx)
	}
	if i := slices.IndexFunc(c.marks, func(m scenario.Mark) bool { return m.Name == word }); i >= 0 {
		return c.marks[i].Round, nil
	}
	return 0, words.Unknown("mark", word, c.destinations())
}

func (d *Debugger) destinations() []string {
	names := []string{"start", "end", "goal"}
	for _, mark := range d.marks {
		names = append(names, mark.Name)
	}
	return names
}

func (c *call) mark() (Result, error) {
	name, err := c.name()
	if err == nil {
		err = c.end()
	}
	if err == nil {
		err = c.addMark(scenario.Mark{Name: name, Round: c.at.Round()})
	}
	return Result{Notice: fmt.Sprintf("round %s is marked %s", words.Int(c.at.Round()), name)}, err
}

func (d *Debugger) addMark(mark scenario.Mark) error {
	if err := checkName(mark.Name); err != nil {
		return err
	}
	if slices.Contains([]string{"start", "end", "goal"}, mark.Name) || strings.ContainsAny(mark.Name[:1], "-0123456789") {
		return fmt.Errorf("goto would not take %s for a mark; choose another name", words.Quote(mark.Name))
	}
	d.marks = append(slices.DeleteFunc(d.marks, func(m scenario.Mark) bool { return m.Name == mark.Name }), mark)
	return nil
}

func (c *call) listMarks() (Result, error) {
	if len(c.marks) == 0 {
		return Result{Notice: "there are no marks"}, c.end()
	}
	var rows [][]string
	for _, mark := range c.marks {
		rows = append(rows, []string{mark.Name, words.Int(mark.Round)})
	}
	return Result{Output: words.Table([]string{"mark", "round"}, rows)}, c.end()
}

func (c *call) chooseSlot() (Result, error) {
	if c.accept("auto") {
		c.pinned = false
		return Result{Notice: "the slot in view follows what happens"}, c.end()
	}
	slot, relative := c.neighbouring(c.slot, len(c.at.Stage().Slots))
	var err error
	if !relative {
		slot, err = c.slotIndex()
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	c.slot, c.pinned = slot, true
	return Result{Notice: fmt.Sprintf("slot %d stays in view", slot+1)}, nil
}

// slotIndex reads a slot's number, and returns its slot.
func (c *call) slotIndex() (int, error) {
	number, err := c.number("slot")
	if slots := int64(len(c.at.Stage().Slots)); err == nil && (number < 1 || number > slots) {
		err = fmt.Errorf("there is no slot %d here; the last is %d", number, slots)
	}
	return int(number - 1), err
}
