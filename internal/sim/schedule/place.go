package schedule

// Place places one execution of one slot. Everything in it counts from 0.
type Place struct {
	Stage     *StageClock
	Slot      int
	Frame     int64
	Epoch     int64
	PartIndex int
	Part      *PartClock
	Phase     int64
	Step      int64
}

// Round is the round of a position of the execution.
func (s Place) Round(position int64) int64 {
	return s.Stage.Before(s.Frame) + position*s.Stage.Stride() + int64(s.Slot)*s.Stage.Width + s.Part.Offset + 1
}

// LastRound is the execution's last round.
func (s Place) LastRound() int64 { return s.Round(s.Stage.z - 1) }

// Elapsed counts the execution's positions that are over once a round is.
func (s Place) Elapsed(round int64) int64 {
	if round < s.Round(0) {
		return 0
	}
	return min((round-s.Round(0))/s.Stage.Stride()+1, s.Stage.z)
}

// Table is the copy of the nodes' state on which the slot works.
func (s Place) Table() int { return s.Stage.Slots[s.Slot].Table }

// SlotNumber is the Wakeup slot, from 1, or 0 outside Wakeup.
func (s Place) SlotNumber() int {
	if s.Stage.InEpochs {
		return s.Slot + 1
	}
	return 0
}

// PhaseStart is the frame in which the execution's phase began.
func (s Place) PhaseStart() int64 { return s.Frame - s.Step }

// PartStart is the frame in which the execution's procedure began.
func (s Place) PartStart() int64 { return s.PhaseStart() - s.Phase*s.Part.Steps }

// EpochStart is the frame in which the execution's epoch began.
func (s Place) EpochStart() int64 { return s.PartStart() - s.Part.First }

// EndsPhase reports whether this is the last execution of its phase.
func (s Place) EndsPhase() bool { return s.Step == s.Part.Steps-1 }

// EndsPart reports whether this is the last execution of its procedure.
func (s Place) EndsPart() bool { return s.EndsPhase() && s.Phase == s.Part.Phases-1 }

// EndsEpoch reports whether this is the last execution of its slot's last procedure.
func (s Place) EndsEpoch() bool {
	return s.EndsPart() && s.PartIndex == len(s.Stage.Slots[s.Slot].Parts)-1
}
