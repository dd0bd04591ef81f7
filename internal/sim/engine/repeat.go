package engine

import "context"

// skipAhead skips to the procedure's last phase, or to the phase of the checker's deadline.
func (slot *slotRun) skipAhead(m *Machine) {
	slot.skipFrom = slot.place.Frame + 1
	slot.schedule(m, slot.skipUntil(m))
}

func (slot *slotRun) skipUntil(m *Machine) int64 {
	steps, start := slot.place.Part.Steps, slot.place.PartStart()
	until := start + (slot.place.Part.Phases-1)*steps
	if deadline := m.nodes.deadline(slot.index); deadline > slot.place.Frame && deadline < until {
		until = deadline - (deadline-start)%steps
	}
	return until
}

// catchUp brings a resting slot back to just before the machine's round. It
// resumes a whole phase early, so that the last change to any variable is seen.
func (slot *slotRun) catchUp(m *Machine) {
	if !slot.repeating || slot.running || !slot.place.EndsPhase() {
		return
	}
	steps := slot.place.Part.Steps
	behind := max(m.stage.FrameAt(m.round)-slot.skipFrom-steps, 0)
	if frame := slot.skipFrom + behind - behind%steps; frame < slot.next {
		slot.schedule(m, frame)
	}
}

// skipRepeats moves machines that stand at one round on by whole periods, once all their slots
// have only repeated themselves for one. It is given, and returns, the round since which that has been so.
func skipRepeats(ctx context.Context, repeatingSince, until int64, machines ...*Machine) (int64, error) {
	frames, round := int64(1), machines[0].round
	for _, m := range machines {
		until = min(until, m.nextBarrier())
		for i := range m.slots {
			switch slot := &m.slots[i]; {
			case slot.repeating:
				frames = frames / gcd(frames, slot.place.Part.Steps) * slot.place.Part.Steps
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
	period := frames * machines[0].stage.FrameRounds()
	periods := (until-round)/period - 2
	if round-repeatingSince <= period || periods <= 0 {
		return min(repeatingSince, round), nil
	}
	for _, m := range machines {
		if err := m.advance(ctx, round+periods*period); err != nil {
			return never, err
		}
	}
	return never, nil
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
