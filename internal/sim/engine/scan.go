package engine

import (
	"context"
	"errors"
	"slices"

	"sinrdbg/internal/sim/record"
)

// Depth says which rounds a scan must look at, beyond those of the events that it asks for.
type Depth uint8

// The depths. Each includes the ones before it.
const (
	OnlyEvents Depth = iota
	// Changes is every round in which a node changes or arrives at a line.
	Changes
	Transmissions
	EveryRound
)

// Probe describes a search. Rounds that it does not look at are ones in which,
// by its own description, it could see nothing that it has not already seen.
type Probe struct {
	Depth Depth
	// Wants picks the events whose rounds to look at. It may be nil.
	Wants func(record.Event) bool
	// Marks are further rounds to look at, ascending. Look may depend on which side of one a round lies.
	Marks []int64
	// Clocked says that Look depends on the clock in other ways, so that a repeat may give a new answer.
	Clocked bool
	// Begin sees the state from which the scan starts. It may be nil.
	Begin func(*Machine) error
	// Look sees each round. The machine is valid only during the call.
	Look func(*Machine) (Answer, error)
}

// Answer is what a probe makes of a round.
type Answer uint8

// The answers.
const (
	// Pass goes on, and allows repeats of this round to be skipped.
	Pass Answer = iota
	// Count goes on, and asks to see every repeat of this round.
	Count
	Stop
)

// Scan shows a probe the rounds after from, up to and including to. In a
// stretch that repeats, it shows at least the first and the last full period.
func (r *Run) Scan(ctx context.Context, from, to int64, probe Probe) error {
	m, err := r.machineForScan(ctx, from)
	if err == nil && probe.Begin != nil {
		err = probe.Begin(m)
	}
	if err != nil {
		return err
	}
	m.observer.Event = probe.Wants
	repeatingSince := int64(never)
	for m.round < to {
		limit := to
		if i, _ := slices.BinarySearch(probe.Marks, m.round+1); i < len(probe.Marks) {
			limit = min(limit, probe.Marks[i])
		}
		if probe.Depth > OnlyEvents && !probe.Clocked {
			if repeatingSince, err = skipRepeats(ctx, repeatingSince, limit, m); err != nil {
				return err
			}
		}
		if err := m.advance(ctx, min(limit, m.nextRound(probe.Depth))); err != nil {
			return err
		}
		answer, err := probe.Look(m)
		if err != nil || answer == Stop {
			return err
		}
		if answer == Count || m.round == limit {
			repeatingSince = never
		}
		if r.progress.Store(m.round); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// machineForScan returns a live machine at a round that leaves the spare one alone.
func (r *Run) machineForScan(ctx context.Context, round int64) (*Machine, error) {
	if exact := r.history.before(round + 1); exact.round == round {
		m := exact.resumeIn(r)
		m.ctx = ctx
		return m, m.runTo(round)
	}
	if r.resumable == nil || r.resumable.round > round {
		return r.reach(ctx, round, nil)
	}
	return r.reach(ctx, round, r.resumable.frozenCopy())
}

// Diverge returns the first round after from in which two branches differ in a
// transmission, a reception or a node's state, or 0 if they never do.
func Diverge(ctx context.Context, a, b *Run, from int64) (int64, error) {
	left, err := a.machineForScan(ctx, from)
	if err != nil {
		return 0, err
	}
	right, err := b.machineForScan(ctx, from)
	for repeatingSince, end := int64(never), a.Schedule.Rounds; err == nil && left.round < end; {
		if repeatingSince, err = skipRepeats(ctx, repeatingSince, end, left, right); err != nil {
			break
		}
		next, versions := min(left.nextRound(Transmissions), right.nextRound(Transmissions)), left.version+right.version
		if err = errors.Join(left.advance(ctx, next), right.advance(ctx, next)); err != nil {
			break
		}
		if !left.Channel().Same(right.Channel()) || versions != left.version+right.version && len(left.DifferingNodes(right)) > 0 {
			return next, nil
		}
	}
	return 0, err
}

// nextRound is the next round that a scan of some depth must look at.
func (m *Machine) nextRound(depth Depth) int64 {
	barrier := m.nextBarrier()
	switch {
	case depth == OnlyEvents:
		return never
	case depth == EveryRound || barrier == m.round:
		return m.round + 1
	}
	next := barrier
	for i := range m.slots {
		slot := &m.slots[i]
		next = min(next, slot.due)
		if depth == Transmissions && slot.running && !slot.current().Once {
			next = min(next, m.nextTransmission(slot))
		}
	}
	return next
}

func (m *Machine) nextTransmission(slot *slotRun) int64 {
	family, from := m.run.Family, slot.place.Elapsed(m.round)
	first := int64(never)
	for block := from / family.Width; block < family.Blocks && first == never && len(slot.current().Sends) > 0; block++ {
		for _, send := range slot.current().Sends {
			if position := m.run.finder.position(send.Node, block); position >= from {
				first = min(first, position)
			}
		}
	}
	if first == never {
		return never
	}
	return slot.place.Round(first)
}
