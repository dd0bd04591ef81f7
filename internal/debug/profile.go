package debug

import (
	"context"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/schedule"
)

// Cost is what some part of a run takes. Busy and Repeating are the rounds of the executions in which anyone sends:
// those that are new, and those that only repeat the phase before. The other rounds are silent.
type Cost struct{ Rounds, Busy, Repeating, Transmissions int64 }

// Silent counts the rounds that belong to no execution in which anyone sends.
func (c Cost) Silent() int64 { return c.Rounds - c.Busy - c.Repeating }

// Plus is the sum of two costs.
func (c Cost) Plus(other Cost) Cost {
	return Cost{c.Rounds + other.Rounds, c.Busy + other.Busy, c.Repeating + other.Repeating, c.Transmissions + other.Transmissions}
}

// ProcedureCost is that of one procedure in one slot, over all its epochs. Slot is 0 in a stage without epochs.
type ProcedureCost struct {
	Procedure         string
	Slot              int
	ToGoal, AfterGoal Cost
}

// Profile says where a run's rounds and transmissions go. If the goal is never met, all of them count as ToGoal.
type Profile struct {
	Procedures []ProcedureCost
	Goal       int64
	MeetsGoal  bool
}

// Profile covers the whole run, up to its fault if it has one, and leaves the cursor where it is.
func (s *Session) Profile(ctx context.Context) (Profile, error) {
	for {
		end := max(s.run.LastRound(), 0)
		profile, err := s.profileUpTo(ctx, end)
		if !engine.IsFault(err) || max(s.run.LastRound(), 0) >= end {
			return profile, err
		}
	}
}

func (s *Session) profileUpTo(ctx context.Context, end int64) (profile Profile, err error) {
	survey, err := s.run.SurveyAfter(ctx, 0)
	if err != nil {
		return profile, err
	}
	toGoal, afterGoal := costs{}, costs{}
	if _, met := survey.Goal(); !met {
		survey.HaltAtGoal = true
		if err := survey.Advance(ctx, end, func(p engine.Portion) { toGoal.add(s.run, p) }); err != nil {
			return profile, err
		}
	}
	split := survey.Round()
	profile.Goal, profile.MeetsGoal = survey.Goal()
	if err := survey.Advance(ctx, end, func(p engine.Portion) { afterGoal.add(s.run, p) }); err != nil {
		return profile, err
	}
	for _, stage := range s.run.Schedule.Stages {
		for slot := range stage.Slots {
			for i := range stage.Slots[slot].Parts {
				part := &stage.Slots[slot].Parts[i]
				row := ProcedureCost{part.ID, schedule.Place{Stage: stage, Slot: slot}.SlotNumber(), toGoal[part], afterGoal[part]}
				row.ToGoal.Rounds = stage.RoundsOf(slot, i, split)
				row.AfterGoal.Rounds = stage.RoundsOf(slot, i, end) - row.ToGoal.Rounds
				profile.Procedures = append(profile.Procedures, row)
			}
		}
	}
	return profile, nil
}

type costs map[*schedule.PartClock]Cost

func (c costs) add(run *engine.Run, p engine.Portion) {
	cost := Cost{Transmissions: run.Transmissions(p)}
	if rounds := (p.To - p.From) * p.Times; p.Repeats {
		cost.Repeating = rounds
	} else {
		cost.Busy = rounds
	}
	c[p.Part] = c[p.Part].Plus(cost)
}
