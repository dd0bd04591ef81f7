package engine

import (
	"context"
	"fmt"
	"slices"
	"sort"

	"sinrdbg/internal/sim/whatif"
)

// WorldAt is the world in which a round is played.
func (r *Run) WorldAt(round int64) *World { return r.worlds[r.appliedBefore(round)] }

// appliedBefore counts the interventions that are in force in a round.
func (r *Run) appliedBefore(round int64) int {
	return sort.Search(len(r.Interventions), func(i int) bool { return r.Interventions[i].Round >= round })
}

// Branch returns the run that shares this one's past up to the intervention, and then takes it.
// Interventions of this run that come later are left behind.
func (r *Run) Branch(ctx context.Context, change whatif.Intervention) (*Run, error) {
	if change.Round < 0 || change.Round >= r.Schedule.Rounds {
		return nil, fmt.Errorf("a what-if acts from the next round, and the schedule has no round after %d", change.Round)
	}
	kept := r.appliedBefore(change.Round + 1)
	before, clock := r.worlds[kept], r.Schedule
	world, err := Interruptible(ctx, func() (*World, error) { return before.after(change, clock) })
	if err != nil {
		return nil, err
	}
	branch := r.fork(kept, change.Round)
	branch.appendIntervention(change, world)
	r.handOver(branch, change.Round)
	return branch, nil
}

// Without returns the run that takes only the interventions before the one with an index.
func (r *Run) Without(index int) *Run { return r.fork(index, r.Interventions[index].Round) }

// fork keeps so many interventions, and what is known of the run up to a round.
func (r *Run) fork(kept int, round int64) *Run {
	branch := *r
	branch.Interventions, branch.worlds = r.Interventions[:kept], r.worlds[:kept+1]
	// A span that the what-if cuts is noted again from its start, so the branch must not resume inside it.
	branch.history = r.history.upTo(min(round, r.activity.startOfSpanAt(round)+1))
	branch.history.cycles = r.history.cyclesUpTo(round)
	branch.activity = r.activity.upTo(round)
	branch.replays = r.replays.upTo(branch.history.before(never))
	branch.resumable, branch.fault, branch.counters = nil, nil, nil
	return &branch
}

// appendIntervention extends the lists in place, unless another branch has already done so from here.
func (r *Run) appendIntervention(change whatif.Intervention, world *World) {
	if r.listed == nil || *r.listed != len(r.Interventions) {
		r.Interventions, r.worlds, r.listed = slices.Clip(r.Interventions), slices.Clip(r.worlds), new(int)
	}
	r.Interventions, r.worlds = append(r.Interventions, change), append(r.worlds, world)
	*r.listed = len(r.Interventions)
}

// handOver lets a branch go on from where this run stands, if that is the round of its what-if and nothing later has been played.
// Otherwise each of a chain of what-ifs would replay all those since the last snapshot.
// A user's protocol is left to replay, since the log that it is compared with starts at a snapshot.
func (r *Run) handOver(branch *Run, round int64) {
	if m := r.resumable; m != nil && m.round == round && r.activity.explored == round && !r.Info.FromUser {
		branch.resumable = m.frozenCopy().resumeIn(branch)
		branch.activity = r.activity
		branch.activity.spans = slices.Clone(r.activity.spans)
	}
}
