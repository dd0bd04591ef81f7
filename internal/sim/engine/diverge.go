package engine

import (
	"context"
	"errors"

	"sinrdbg/internal/sim/schedule"
)

// Diverge returns the first round after from in which two branches differ in a
// transmission, a reception or a node's state, or 0 if they never do. It looks no further than a known fault.
func Diverge(ctx context.Context, a, b *Run, from int64) (int64, error) {
	end := min(a.LastRound(), b.LastRound())
	from = min(from, end)
	left, err := a.machineForScan(ctx, from)
	if err != nil {
		return 0, err
	}
	right, err := b.machineForScan(ctx, from)
	if err != nil {
		return 0, err
	}
	probe := &Probe{Depth: Transmissions}
	repeatingSince := int64(never)
	for left.round < end {
		repeatingSince, err = skipRepeats(ctx, repeatingSince, end, left, right)
		if err != nil {
			return 0, err
		}
		next := min(left.nextRound(probe), right.nextRound(probe), end)
		versions := left.version + right.version
		if err := errors.Join(left.advance(ctx, next), right.advance(ctx, next)); err != nil {
			return 0, err
		}
		changed := versions != left.version+right.version
		if !left.Channel().Same(right.Channel()) || changed && len(left.DifferingNodes(right)) > 0 {
			return next, nil
		}
	}
	return 0, nil
}

// DivergeByFrame compares runs whose rounds do not line up. It shows differ the two machines at the end of each frame
// that they share, apart from those in which both only repeat, until it says yes or a known fault is next.
func DivergeByFrame(ctx context.Context, runs [2]*Run, differ func([2]*Machine) bool) (err error) {
	var at [2]*Machine
	for i, run := range runs {
		if at[i], err = run.machineForScan(ctx, 0); err != nil {
			return err
		}
	}
	for _, pair := range schedule.SharedStretches(runs[0].Schedule, runs[1].Schedule) {
		frames := min(pair[0].Frames, pair[1].Frames)
		for frame := int64(0); frame < frames; {
			next := frames
			for i, m := range at {
				end := pair[i].Stage.Before(pair[i].First + frame + 1)
				if end > m.run.LastRound() {
					return nil
				}
				if err := m.advance(ctx, end); err != nil {
					return err
				}
				next = min(next, m.nextNewFrame()-pair[i].First)
			}
			if differ(at) {
				return nil
			}
			frame = max(next, frame+1)
		}
	}
	return nil
}

// nextNewFrame is the first frame after the machine's round that may be neither idle nor a repeat.
func (m *Machine) nextNewFrame() int64 {
	next := m.stage.FrameAt(m.nextBarrier())
	for i := range m.slots {
		if slot := &m.slots[i]; slot.repeating {
			next = min(next, slot.skipUntil(m))
		} else {
			next = min(next, slot.next)
		}
	}
	return next
}
