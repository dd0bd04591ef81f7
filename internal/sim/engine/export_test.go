package engine

import "context"

// PlayOneRound returns the machine that follows a frozen one.
func PlayOneRound(ctx context.Context, frozen *Machine) (*Machine, error) {
	m := frozen.resumeIn(frozen.run)
	return m, m.advance(ctx, frozen.round+1)
}

// LongestGap is the most work that lies between two snapshots, and so the cost of the slowest jump.
func (r *Run) LongestGap() (work int64) {
	for i, s := range r.history.snapshots[1:] {
		work = max(work, s.machine.work-r.history.snapshots[i].machine.work)
	}
	return work
}

// Skipped counts the rounds that the machine passed over as laps of a cycle.
func (m *Machine) Skipped() int64 { return m.skipped }

// SetWorkers lets a run that has not begun share its work as if it had so many cores.
func (r *Run) SetWorkers(count int) { r.finder.setWorkers(count) }
