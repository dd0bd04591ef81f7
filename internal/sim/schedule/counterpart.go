package schedule

import "slices"

// LinesUp reports whether every round has the same place in two schedules.
func (s *Schedule) LinesUp(other *Schedule) bool {
	sameSlot := func(a, b SlotClock) bool { return slices.Equal(a.Parts, b.Parts) }
	return s.Z == other.Z && slices.EqualFunc(s.Stages, other.Stages, func(a, b *StageClock) bool {
		return a.End == b.End && a.Width == b.Width && slices.EqualFunc(a.Slots, b.Slots, sameSlot)
	})
}

// Counterpart finds the execution with the same slot, epoch, procedure, phase and step as one of another schedule,
// or the last before it if this schedule has fewer of them. It reports false if the procedure does not run here.
func (s *Schedule) Counterpart(p Place) (Place, bool) {
	// A stage of the same sort is the better match.
	for _, sameSort := range []bool{true, false} {
		for _, stage := range s.Stages {
			if (stage.InEpochs == p.Stage.InEpochs) != sameSort {
				continue
			}
			if found, ok := stage.counterpart(p); ok {
				return found, true
			}
		}
	}
	return Place{}, false
}

func (c *StageClock) counterpart(p Place) (Place, bool) {
	for offset := range c.Slots {
		index := (min(p.Slot, len(c.Slots)-1) + offset) % len(c.Slots)
		slot := &c.Slots[index]
		for _, part := range slot.Parts {
			if part.ID != p.Part.ID {
				continue
			}
			within := part.First + min(p.Phase, part.Phases-1)*part.Steps + min(p.Step, part.Steps-1)
			epoch := min(p.Epoch, (c.Executions-1-within)/slot.Period)
			return c.Place(index, min(epoch*slot.Period+within, c.Executions-1)), true
		}
	}
	return Place{}, false
}

// CounterpartRound is Counterpart for a round. The start, the end and the end of an execution stay what they are.
func (s *Schedule) CounterpartRound(from *Schedule, round int64) (int64, bool) {
	if round == 0 || s.LinesUp(from) {
		return round, true
	}
	if round == from.Rounds {
		return s.Rounds, true
	}
	place, position := from.Locate(round)
	found, ok := s.Counterpart(place)
	switch {
	case !ok:
		return 0, false
	case position == from.Z-1:
		return found.LastRound(), true
	}
	return found.Round(min(position, s.Z-1)), true
}
