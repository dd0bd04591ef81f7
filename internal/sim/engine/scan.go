package engine

import (
	"context"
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

// Probe describes a search through the rounds. It says what Look depends on,
// so that a scan can pass over the rounds in which none of that changes.
type Probe struct {
	Depth Depth
	// Wants picks the events whose rounds to look at. It may be nil.
	Wants func(record.Event) bool
	// Marks are further rounds to look at, ascending. Look may depend on which side of one a round lies.
	Marks []int64
	// Phases are the same for the phases of any procedure, from 0.
	Phases []int64
	// Next, if set, names a later round to look at. Periodic says that those repeat with the phases, and so may be skipped with them.
	Next     func(*Machine) int64
	Periodic bool
	// Clocked says that Look depends on the clock in other ways, so that a repeat may give a new answer.
	Clocked bool
	// SkipsLaps says that Look depends on the clock only by the marks, even at events, and need not see what it has passed a lap before.
	SkipsLaps bool
	// Watch, if set, lists all of the state that Look reads.
	Watch *Watch
	// NextWanted, if set, lets a scan of Transmissions pass over some. It gives an execution's first position, from one on,
	// whose round is worth a look, or −1. It is not asked about a step in which each sender transmits once.
	NextWanted func(execution *record.Execution, from int64) int64
	// Skipped, if set, is told of the repeats or laps that are passed over: the rounds after from, up to to. A whole period follows.
	Skipped func(from, to, period int64)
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
// stretch that repeats, or a cycle, it shows at least the first and the last full period.
func (r *Run) Scan(ctx context.Context, from, to int64, probe Probe) error {
	m, err := r.machineForScan(ctx, from)
	if err != nil {
		return err
	}
	if probe.attach(m); probe.Begin != nil {
		if err := probe.Begin(m); err != nil {
			return err
		}
	}
	repeatingSince, passingSince := int64(never), from
	for m.round < to {
		limit := to
		if probe.SkipsLaps {
			if m, limit, err = probe.skipLaps(ctx, m, passingSince, to); err != nil {
				return err
			}
			limit = min(limit, to)
		}
		nextMark, _ := slices.BinarySearch(probe.Marks, m.round+1)
		if nextMark < len(probe.Marks) {
			limit = min(limit, probe.Marks[nextMark])
		}
		if (probe.Depth > OnlyEvents || probe.Periodic || probe.Watch != nil && probe.Watch.Looks) && !probe.Clocked {
			limit = min(limit, m.nextMarkedPhase(probe.Phases))
			if repeatingSince, err = probe.skipRepeats(ctx, repeatingSince, limit, m); err != nil {
				return err
			}
		}
		target := min(limit, m.nextRound(&probe))
		if probe.Next != nil {
			target = min(target, probe.Next(m))
		}
		if err := m.advance(ctx, target); err != nil {
			return err
		}
		answer, err := probe.Look(m)
		if err != nil || answer == Stop {
			return err
		}
		if answer == Count || m.round == limit {
			repeatingSince = never
		}
		if answer == Count {
			passingSince = m.round
		}
		m.report(ctx)
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// attach makes a machine halt where the probe is to look.
func (p *Probe) attach(m *Machine) {
	if p.Watch != nil {
		m.startWatching(*p.Watch, p.Depth)
		m.watch.lazyAtTarget = p.Next != nil
	}
	if p.SkipsLaps {
		m.cycles = m.run.newCycleFinder()
	}
	m.observer.Event = p.Wants
}

func (p *Probe) skipRepeats(ctx context.Context, repeatingSince, until int64, m *Machine) (int64, error) {
	from := m.round
	repeatingSince, err := skipRepeats(ctx, repeatingSince, until, m)
	if err == nil && m.round > from && p.Skipped != nil {
		p.Skipped(from, m.round, periodOf(m))
	}
	return repeatingSince, err
}

// nextMarkedPhase is the first later round before one of some phases, in a slot that is repeating.
func (m *Machine) nextMarkedPhase(phases []int64) int64 {
	next := int64(never)
	for i := 0; i < len(m.slots) && phases != nil; i++ {
		place := m.slots[i].place
		for _, phase := range phases {
			if !m.slots[i].repeating || phase < 0 || phase >= place.Part.Phases {
				continue
			}
			if before := m.stage.Before(place.PartStart() + phase*place.Part.Steps); before > m.round {
				next = min(next, before)
			}
		}
	}
	return next
}

// machineForScan returns a running machine at a round. It leaves r.resumable where the user is.
func (r *Run) machineForScan(ctx context.Context, round int64) (*Machine, error) {
	nearest := r.history.before(round + 1)
	if nearest.round == round {
		m := nearest.resumeIn(r)
		return m, m.catchUp(ctx)
	}
	if r.resumable == nil || r.resumable.round > round {
		return r.reach(ctx, round, nil)
	}
	return r.reach(ctx, round, r.resumable.frozenCopy())
}

// catchUp brings the repeating slots of a resumed snapshot to its round.
func (m *Machine) catchUp(ctx context.Context) (err error) {
	defer m.catch(&err)
	m.ctx = ctx
	return m.runTo(m.round)
}

// nextRound is the next round that a scan must look at.
func (m *Machine) nextRound(probe *Probe) int64 {
	depth := probe.Depth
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
		switch {
		case depth != Transmissions || !slot.running || slot.current().Once:
		case probe.NextWanted == nil:
			next = min(next, m.nextTransmission(slot))
		default:
			if position := probe.NextWanted(slot.current(), slot.place.Elapsed(m.round)); position >= 0 {
				next = min(next, slot.place.Round(position))
			}
		}
	}
	return next
}

// nextTransmission is the next round in which a sender of the slot's running execution transmits, or never.
func (m *Machine) nextTransmission(slot *slotRun) int64 {
	family := m.run.Family
	from := slot.place.Elapsed(m.round)
	first := int64(never)
	for block := from / family.Width; block < family.Blocks && first == never && len(slot.current().Sends) > 0; block++ {
		for _, send := range slot.current().Sends {
			position := m.run.finder.position(send.Node, block)
			if position >= from {
				first = min(first, position)
			}
		}
	}
	if first == never {
		return never
	}
	return slot.place.Round(first)
}
