package engine

import "context"

// skipAhead passes over the repeats that follow the phase that has just ended.
func (slot *slotRun) skipAhead(m *Machine) {
	slot.skipFrom = slot.place.Frame + 1
	slot.schedule(m, slot.skipUntil(m))
}

// skipUntil is the first frame that must be played again. It begins the procedure's last phase,
// or the phase that holds the checker's deadline if that is sooner.
func (slot *slotRun) skipUntil(m *Machine) int64 {
	steps := slot.place.Part.Steps
	start := slot.place.PartStart()
	until := start + (slot.place.Part.Phases-1)*steps
	deadline := m.nodes.deadline(slot.index)
	if deadline > slot.place.Frame && deadline < until {
		until = deadline - (deadline-start)%steps
	}
	return until
}

// catchUp reschedules a slot that has skipped past the machine's round. It resumes a whole phase
// before that round, so that the last change to any variable is played and can be shown.
// A slot that is gathering goes back to its first delivery.
func (slot *slotRun) catchUp(m *Machine) {
	if slot.gathering {
		slot.gathering = false
		slot.findDue()
	}
	if !slot.repeating || slot.running || !slot.place.EndsPhase() {
		return
	}
	steps := slot.place.Part.Steps
	behind := max(m.stage.FrameAt(m.round)-slot.skipFrom-steps, 0)
	frame := slot.skipFrom + behind - behind%steps
	if frame < slot.next {
		slot.schedule(m, frame)
	}
}

// skipRepeats spares a scan the repeats that it has already seen. The machines stand at one round.
// A period is the number of rounds after which all their slots are at the same step again. Once the
// scan has seen a whole period of repeats, the machines advance by whole periods, stopping at least
// two short of until, or of the next round that is no repeat.
//
// RepeatingSince is the round from which the scan has seen only repeats, or never. Its new value is returned.
func skipRepeats(ctx context.Context, repeatingSince, until int64, machines ...*Machine) (int64, error) {
	round := machines[0].round
	for _, m := range machines {
		until = min(until, m.nextBarrier())
		for i := range m.slots {
			slot := &m.slots[i]
			switch {
			case slot.repeating:
				until = min(until, m.stage.Before(slot.skipUntil(m)))
			case len(slot.members) > 0:
				return never, nil
			default:
				until = min(until, slot.due-1)
			}
		}
	}
	if until <= round {
		return never, nil
	}
	period := periodOf(machines...)
	periods := (until-round)/period - 2
	if round-repeatingSince <= period || periods <= 0 {
		return min(repeatingSince, round), nil
	}
	for _, m := range machines {
		if err := m.advanceUnseen(ctx, round+periods*period); err != nil {
			return never, err
		}
	}
	return never, nil
}

// periodOf is the least common multiple of the lengths of the phases that are repeating, in rounds.
func periodOf(machines ...*Machine) int64 {
	frames := int64(1)
	for _, m := range machines {
		for i := range m.slots {
			if slot := &m.slots[i]; slot.repeating {
				frames = frames / gcd(frames, slot.place.Part.Steps) * slot.place.Part.Steps
			}
		}
	}
	return frames * machines[0].stage.FrameRounds()
}

// advanceUnseen advances without halting for a watch.
func (m *Machine) advanceUnseen(ctx context.Context, target int64) error {
	if m.watch != nil && m.watch.Looks {
		m.watch.Looks = false
		defer func() { m.watch.Looks = true }()
	}
	return m.advance(ctx, target)
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
