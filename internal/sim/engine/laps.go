package engine

import (
	"context"
	"slices"
)

// Laps is the rounds of a cycle after one and up to another, each of which is like the one so many Rounds before it.
type Laps struct{ After, Until, Rounds int64 }

// laps leaves out the cycle's last frame, in which the procedure ends or a what-if comes.
func (r *Run) laps(c *cycle) Laps {
	return Laps{After: c.after.round, Until: r.Schedule.FrameStart(c.until), Rounds: c.lap()}
}

// LapsAt returns the laps that a round is among, if it is known to be in a cycle.
func (r *Run) LapsAt(round int64) (Laps, bool) {
	if c := r.history.cycleAt(round); c != nil && round <= r.laps(c).Until {
		return r.laps(c), true
	}
	return Laps{}, false
}

// LapsFor is LapsAt for a probe that may skip laps. They reach only as far as its marks on either side of the round.
func (r *Run) LapsFor(p *Probe, round int64) (Laps, bool) {
	laps, inCycle := r.LapsAt(round)
	if !inCycle || !p.SkipsLaps {
		return Laps{}, false
	}
	cut := func(mark int64) {
		if mark < round {
			laps.After = max(laps.After, mark)
		} else {
			laps.Until = min(laps.Until, mark-1)
		}
	}
	next, _ := slices.BinarySearch(p.Marks, round)
	for _, mark := range p.Marks[max(next-1, 0):min(next+1, len(p.Marks))] {
		cut(mark)
	}
	place, _ := r.Schedule.Locate(round)
	for _, phase := range p.Phases {
		if phase >= 0 && phase < place.Part.Phases {
			first := place.PartStart() + phase*place.Part.Steps
			cut(place.Stage.Before(first) + 1)
			cut(place.Stage.Before(first+place.Part.Steps) + 1)
		}
	}
	return laps, true
}

// skipLaps spares a scan further laps, once it has passed every round of one. It has passed all since passingSince.
// A whole lap is left before the round to. It returns the machine to go on with, and the round in which to ask again.
func (p *Probe) skipLaps(ctx context.Context, m *Machine, passingSince, to int64) (_ *Machine, again int64, err error) {
	laps, inCycle := m.run.LapsFor(p, m.round+1)
	if !inCycle {
		return m, m.run.history.nextCycle(m.round), nil
	}
	// One round more than a lap shows every change from one round to the next.
	if seen := max(passingSince, laps.After) + laps.Rounds + 1; m.round < seen {
		return m, min(seen, laps.Until+1), nil
	}
	until := min(laps.Until, to)
	if p.Next != nil && !p.Periodic {
		until = min(until, p.Next(m))
	}
	if count := (until-m.round)/laps.Rounds - 1; count > 0 {
		from := m.round
		if m, err = m.run.machineForScan(ctx, from+count*laps.Rounds); err != nil {
			return nil, 0, err
		}
		p.attach(m)
		m.touchAll()
		if p.Skipped != nil {
			p.Skipped(from, m.round, laps.Rounds)
		}
	}
	return m, laps.Until + 1, nil
}
