package engine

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
