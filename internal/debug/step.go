package debug

import (
	"context"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// Unit is what one step covers.
type Unit string

// The units. The last four end in the round at which their claims are judged, in one slot.
const (
	ByRound        Unit = "round"
	ByTransmission Unit = "transmission"
	ByChange       Unit = "change"
	ByEvent        Unit = "event"
	ByExecution    Unit = "execution"
	ByPhase        Unit = "phase"
	ByProcedure    Unit = "procedure"
	ByEpoch        Unit = "epoch"
)

// Units lists the units, from the smallest.
var Units = []Unit{ByRound, ByTransmission, ByChange, ByEvent, ByExecution, ByPhase, ByProcedure, ByEpoch}

// Stride is a number of steps in one direction.
type Stride struct {
	Unit  Unit
	Count int64
	Back  bool
	// Slot is the index of the slot whose units count.
	Slot int
}

// Step moves by a stride, whatever breakpoints lie on the way. It returns how many of the steps could be taken.
func (s *Session) Step(ctx context.Context, stride Stride) (taken int64, err error) {
	target, taken, err := s.Destination(ctx, stride)
	if err != nil {
		return 0, err
	}
	if err := s.MoveTo(ctx, target); err != nil {
		return 0, err
	}
	if events := s.Events(); stride.Unit == ByEvent && len(events) > 0 {
		s.Cursor.Select(events[0].Node)
	}
	return taken, nil
}

// Destination returns where a stride leads, and how many of its steps can be taken.
func (s *Session) Destination(ctx context.Context, stride Stride) (round, taken int64, err error) {
	round = s.Cursor.Round()
	switch {
	case stride.Unit == ByRound && stride.Back:
		taken = min(stride.Count, round)
		return round - taken, taken, nil
	case stride.Unit == ByRound:
		taken = min(stride.Count, s.Run().Schedule.Rounds-round)
		return round + taken, taken, nil
	case stride.Unit == ByTransmission:
		transmits := func(m *engine.Machine) (bool, error) { return len(m.Channel().Sends) > 0, nil }
		return s.searchSteps(ctx, stride, engine.Probe{Depth: engine.Transmissions}, transmits)
	case stride.Unit == ByChange:
		return s.searchSteps(ctx, stride, engine.Probe{Depth: engine.Changes, Wants: anyEvent}, bringsNews)
	case stride.Unit == ByEvent:
		return s.eventSteps(ctx, stride)
	}
	ends := unitEnds{clock: s.Run().Schedule, unit: stride.Unit, slot: stride.Slot}
	step := ends.after
	if stride.Back {
		step = ends.before
	}
	for ; taken < stride.Count && ctx.Err() == nil; taken++ {
		next := step(round)
		if next == round {
			break
		}
		round = next
	}
	return round, taken, ctx.Err()
}

func anyEvent(record.Event) bool { return true }

// bringsNews reports whether a round has an event, a major change, or a message that changes a node other than in a repeated phase.
func bringsNews(m *engine.Machine) (bool, error) {
	isNews := func(c engine.Change) bool {
		if c.Cause.Kind == nil {
			return c.Sentence().Major
		}
		return c.Place.Stage != m.Stage() || !m.Execution(c.Place.Slot).Repeat
	}
	return len(m.Events()) > 0 || slices.ContainsFunc(m.Changes(), isNews), nil
}

// eventSteps counts an invariant's violation as an event.
func (s *Session) eventSteps(ctx context.Context, stride Stride) (round, taken int64, err error) {
	hasEvent := func(m *engine.Machine) (bool, error) { return len(s.eventsAt(m)) > 0, nil }
	for {
		probe := engine.Probe{Wants: anyEvent, Marks: s.invariantRounds()}
		round, taken, err = s.searchSteps(ctx, stride, probe, hasEvent)
		if err != nil || stride.Back {
			return round, taken, err
		}
		searched := round
		if taken < stride.Count {
			searched = s.Run().Schedule.Rounds
		}
		// An invariant that turns out to have failed on the way is one more event, and so the steps are counted again.
		err = s.checkInvariants(ctx, searched)
		if err != nil || len(s.invariantRounds()) == len(probe.Marks) {
			return round, taken, err
		}
	}
}

// searchSteps takes each round that matches for one step.
func (s *Session) searchSteps(ctx context.Context, stride Stride, probe engine.Probe, matches matcher) (round, taken int64, err error) {
	round = s.Cursor.Round()
	for stride.Back && taken < stride.Count {
		previous, err := s.searchBack(ctx, round-1, 0, probe, matches)
		if err != nil || previous < 0 {
			return round, taken, err
		}
		round, taken = previous, taken+1
	}
	if taken == stride.Count {
		return round, taken, nil
	}
	probe.Look = func(m *engine.Machine) (engine.Answer, error) {
		if found, err := matches(m); err != nil || !found {
			return engine.Pass, err
		}
		round, taken = m.Round(), taken+1
		if taken == stride.Count {
			return engine.Stop, nil
		}
		return engine.Count, nil
	}
	err = s.Run().Scan(ctx, round, s.Run().Schedule.Rounds, probe)
	return round, taken, err
}

// unitEnds finds the rounds with which one slot's executions, phases, procedures or epochs end.
type unitEnds struct {
	clock *schedule.Schedule
	unit  Unit
	slot  int
}

// around returns the first and last frames of the unit that holds a round's frame, and the unit's last round.
func (u unitEnds) around(stage *schedule.StageClock, round int64) (first, last, end int64) {
	slot := min(u.slot, len(stage.Slots)-1)
	place := stage.Place(slot, stage.FrameAt(round))
	first, length := place.Frame, int64(1)
	switch u.unit {
	case ByPhase:
		first, length = place.PhaseStart(), place.Part.Steps
	case ByProcedure:
		first, length = place.PartStart(), place.Part.Steps*place.Part.Phases
	case ByEpoch:
		first, length = place.EpochStart(), stage.Slots[slot].Period
	}
	last = min(first+length, stage.Executions) - 1
	return first, last, stage.Place(slot, last).LastRound()
}

func (u unitEnds) after(round int64) int64 {
	for at := round + 1; at <= u.clock.Rounds; {
		stage := u.clock.StageAt(at)
		_, last, end := u.around(stage, at)
		if end > round {
			return end
		}
		at = stage.Before(last+1) + 1
	}
	return u.clock.Rounds
}

func (u unitEnds) before(round int64) int64 {
	for at := round; at > 0; {
		stage := u.clock.StageAt(at)
		first, _, end := u.around(stage, at)
		if end < round {
			return end
		}
		at = stage.Before(first)
	}
	return 0
}
