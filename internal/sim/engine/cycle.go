package engine

import (
	"slices"

	"sinrdbg/internal/sim/record"
)

// cycle says that from some round on, the run goes through the same states again and again.
// Each machine in that stretch then stands for one in every later lap.
type cycle struct {
	// before and after are frozen machines in the same state, one lap apart. The stretch begins with after,
	// since the first lap may still find a closer case of a claim.
	before, after *Machine
	// until is the stretch's last round: the end of the stage, or a what-if.
	until int64
}

func (c *cycle) lap() int64 { return c.after.round - c.before.round }

// covers reports whether a round is in the stretch, and not its first.
func (c *cycle) covers(round int64) bool { return c.after.round < round && round <= c.until }

// latest returns the last machine strictly before a round that some laps make of c.after, or of a snapshot.
func (c *cycle) latest(round int64, snapshots []snapshot) *Machine {
	behind := func(m *Machine) int64 { return (round - 1 - m.round) % c.lap() }
	best := c.after
	for _, s := range snapshots {
		if m := s.machine; c.covers(m.round) && m.round < round && behind(m) <= behind(best) {
			best = m
		}
	}
	if laps := (round - 1 - best.round) / c.lap(); laps > 0 {
		return c.later(best, laps)
	}
	return best
}

// later returns what a frozen machine, which stands between frames, will be after some laps.
func (c *cycle) later(frozen *Machine, laps int64) *Machine {
	m, rounds := frozen.resumeIn(frozen.run), laps*c.lap()
	frames := rounds / m.stage.FrameRounds()
	// What happened in the last lap happens again in each. What is older stays where it is.
	old := frozen.round - c.lap()
	m.round += rounds
	m.skipped += rounds
	m.work += laps * (c.after.work - c.before.work)
	m.version += laps * (c.after.version - c.before.version)
	m.ledger.AddLaps(&c.before.ledger, &c.after.ledger, laps, old, rounds)
	for node, round := range m.lastSent.edit() {
		if round > old {
			m.lastSent.items[node] += rounds
		}
	}
	m.lastSent.copied = false
	slot := &m.slots[0]
	slot.place = m.stage.Place(0, slot.place.Frame+frames)
	for i, x := range slot.phase {
		slot.phase[i] = &record.Execution{Place: m.stage.Place(0, x.Frame+frames), Sends: x.Sends, Missed: x.Missed, Once: x.Once}
	}
	slot.schedule(m, slot.next+frames)
	return m
}

// cycleFinder compares a machine with frozen copies of its past. They are ever further apart, so that they stay few.
type cycleFinder struct {
	copies []*Machine
	// phases counts those since the first copy, and the next is due once it reaches due.
	phases, due int64
}

// newCycleFinder returns nil for a run that has no cycles, or none that may be skipped: guarded replays are compared effect by effect.
func (r *Run) newCycleFinder() *cycleFinder {
	if !r.Endless || r.Guarded() {
		return nil
	}
	return new(cycleFinder)
}

// lookForCycle is called between frames. Only an endless procedure, past its goal, is worth the look.
func (m *Machine) lookForCycle() {
	run, slot, f := m.run, &m.slots[0], m.cycles
	if m.goal == never || m.round <= run.LastProcedureStart() || len(m.slots) > 1 || !slot.place.EndsPhase() {
		return
	}
	if m.readRound || slot.repeating || m.world.DropsAt(m.round+1) || run.history.cycleAt(m.round+1) != nil ||
		len(f.copies) > 0 && f.copies[0].applied != m.applied {
		m.readRound, *f = false, cycleFinder{}
		return
	}
	same := slices.IndexFunc(f.copies, m.hasStatesOf)
	if same >= 0 {
		run.history.cycles = append(run.history.cycles, cycle{before: f.copies[same], after: m.snapshot(), until: m.nextBarrier()})
		m.halt = true
	} else if f.phases++; f.phases > f.due {
		f.copies, f.due = append(f.copies, m.snapshot()), f.phases+16+f.phases/4
	}
}

func (m *Machine) hasStatesOf(earlier *Machine) bool {
	for node := range int32(m.world.Net.Len()) {
		if !m.nodes.equal(earlier.nodes, node) {
			return false
		}
	}
	return len(m.woken) == len(earlier.woken)
}

// cycleAt is the cycle that covers a round, or nil.
func (h *history) cycleAt(round int64) *cycle {
	for i := range h.cycles {
		if h.cycles[i].covers(round) {
			return &h.cycles[i]
		}
	}
	return nil
}

// nextCycle is the first later round after which a known cycle begins, or never.
func (h *history) nextCycle(round int64) int64 {
	next := int64(never)
	for _, c := range h.cycles {
		if c.after.round > round {
			next = min(next, c.after.round)
		}
	}
	return next
}

// cyclesUpTo returns the cycles of a branch that leaves after a round.
func (h *history) cyclesUpTo(round int64) (kept []cycle) {
	for _, c := range h.cycles {
		if c.until = min(c.until, round); c.after.round < c.until {
			kept = append(kept, c)
		}
	}
	return kept
}
