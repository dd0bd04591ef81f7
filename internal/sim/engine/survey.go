package engine

import (
	"context"
	"iter"

	"sinrdbg/internal/sim/record"
)

// Portion is the positions of an execution from one up to, but not including, another.
type Portion struct {
	*record.Execution
	From, To int64
	// Times is 1, unless the execution stands for so many of its repeats that were skipped, or for itself in so many laps.
	Times int64
	// Repeats is set for repeats, skipped or played.
	Repeats bool
}

// Survey goes forwards through a run, and accounts for each position of each execution exactly once.
// After an error it is of no further use.
type Survey struct {
	// HaltAtGoal ends an advance in the round in which the goal is met.
	HaltAtGoal bool
	m          *Machine
	cycles     *cycleFinder
}

// SurveyAfter returns a survey that has come as far as a round.
func (r *Run) SurveyAfter(ctx context.Context, round int64) (*Survey, error) {
	m := r.history.before(round).resumeIn(r)
	m.replaying = round <= r.activity.explored
	return &Survey{m: m, cycles: r.newCycleFinder()}, m.advance(ctx, round)
}

// Round is the last that is accounted for.
func (s *Survey) Round() int64 { return s.m.round }

// Goal is the round in which the goal was met, if it has been.
func (s *Survey) Goal() (int64, bool) { return s.m.Goal() }

// Advance goes on to a round. It leaves out executions in which nobody sends.
// In a cycle, it plays one lap for all that are whole.
func (s *Survey) Advance(ctx context.Context, round int64, take func(Portion)) error {
	history := &s.m.run.history
	for known := -1; known < len(history.cycles); {
		known = len(history.cycles)
		if halted, err := s.passLaps(ctx, round, take); halted || err != nil {
			return err
		}
		// A new cycle halts the machine.
		s.m.cycles = s.cycles
		err := s.play(ctx, round, take)
		if s.m.cycles = nil; err != nil {
			return err
		}
	}
	return nil
}

// passLaps goes through the known cycles that have some laps before a round.
func (s *Survey) passLaps(ctx context.Context, round int64, take func(Portion)) (halted bool, err error) {
	run := s.m.run
	for _, c := range run.history.cycles {
		laps := run.laps(&c)
		start := max(laps.After, run.Schedule.FrameEnd(s.m.round))
		count := (min(round, laps.Until) - start) / laps.Rounds
		if count < 3 {
			continue
		}
		if err := s.play(ctx, start, take); err != nil || s.m.round < start {
			return true, err
		}
		err := s.play(ctx, start+laps.Rounds, func(p Portion) {
			p.Times *= count
			take(p)
		})
		if err != nil {
			return true, err
		}
		later, err := run.SurveyAfter(ctx, start+count*laps.Rounds)
		if s.m = later.m; err != nil {
			return true, err
		}
	}
	return false, nil
}

func (s *Survey) play(ctx context.Context, round int64, take func(Portion)) error {
	m, after, z := s.m, s.m.round, s.m.run.Schedule.Z
	offer := func(p Portion) {
		if len(p.Sends) > 0 && p.From < p.To {
			take(p)
		}
	}
	played := func(x *record.Execution, to int64) {
		offer(Portion{Execution: x, From: x.Elapsed(after), To: to, Times: 1, Repeats: x.Repeat})
	}
	m.observer.Execution = func(x *record.Execution) { played(x, z) }
	m.onSkip = func(settled []*record.Execution, phases int64) {
		for _, x := range settled {
			offer(Portion{Execution: x, To: z, Times: phases, Repeats: true})
		}
	}
	m.replaying, m.haltAtGoal = round <= m.run.activity.explored, s.HaltAtGoal
	if err := m.advance(ctx, round); err != nil {
		return err
	}
	for i := range m.slots {
		if slot := &m.slots[i]; slot.running {
			played(slot.current(), slot.place.Elapsed(m.round))
		}
	}
	return ctx.Err()
}

// steadyWorld is the world of a portion that is a whole execution, and in which no what-if begins or ends. Otherwise it is nil.
func (r *Run) steadyWorld(p Portion) *World {
	world := r.WorldAt(p.Round(0))
	if p.From > 0 || p.To < r.Schedule.Z || world != r.WorldAt(p.LastRound()) || world.DropsAt(p.Round(0)) {
		return nil
	}
	return world
}

// channelsOf yields the rounds of a portion in which anyone may transmit. A channel is valid until the next.
func (r *Run) channelsOf(p Portion) iter.Seq[Channel] {
	return func(yield func(Channel) bool) {
		if !p.Once {
			for position, channel := range r.Channels(p.Execution, p.From) {
				if position >= p.To || !yield(channel) {
					return
				}
			}
			return
		}
		next := p.From
		for _, send := range p.Sends {
			if position := int64(send.Position); position >= next && position < p.To {
				if next = position + 1; !yield(r.ChannelAt(p.Execution, position)) {
					return
				}
			}
		}
	}
}

// Transmissions counts those of a portion, all its Times included.
func (r *Run) Transmissions(p Portion) (count int64) {
	if world := r.steadyWorld(p); world != nil && len(world.crashes) == 0 && !p.Once {
		return int64(len(p.Sends)) * r.Family.Blocks * p.Times
	}
	for channel := range r.channelsOf(p) {
		count += int64(len(channel.Sends))
	}
	return count * p.Times
}
