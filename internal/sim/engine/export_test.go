package engine

import (
	"context"

	"sinrdbg/internal/sim/record"
)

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

// PlayThrough plays one machine from round 0, and shows it in each of some rounds. Listening to its events keeps it from using modes.
func (r *Run) PlayThrough(ctx context.Context, rounds []int64, listened bool) (shown []*Machine, mostModes int, err error) {
	m := newMachine(r, nil)
	if listened {
		m.observer.Event = func(record.Event) bool { return false }
	}
	for _, round := range rounds {
		if err := m.advance(ctx, round); err != nil {
			return nil, 0, err
		}
		shown, mostModes = append(shown, m.frozenCopy()), max(mostModes, m.nodes.(modeCounter).countModes())
	}
	return shown, mostModes, nil
}

type modeCounter interface{ countModes() int }

func (t *typedNodes[S]) countModes() int {
	if modes := t.tables[0].modes; modes != nil {
		return len(modes.modes)
	}
	return 0
}

// Counts lists what a machine keeps beside its nodes' states and its ledger.
func (m *Machine) Counts() []int64 {
	return append([]int64{m.goal, m.work, m.version}, m.lastSent.items...)
}
