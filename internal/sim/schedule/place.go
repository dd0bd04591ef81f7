package schedule

// Spot places one execution of one lane. Everything in it counts from 0.
type Spot struct {
	Stage     *StageClock
	Lane      int
	Frame     int64
	Epoch     int64
	PartIndex int
	Part      *PartClock
	Phase     int64
	Step      int64
}

// Round is the round of a position of the execution.
func (s Spot) Round(position int64) int64 {
	return s.Stage.Before(s.Frame) + position*s.Stage.Stride() + int64(s.Lane)*s.Stage.Width + s.Part.Offset + 1
}

// LastRound is the execution's last round.
func (s Spot) LastRound() int64 { return s.Round(s.Stage.z - 1) }

// Elapsed counts the execution's positions that are over once a round is.
func (s Spot) Elapsed(round int64) int64 {
	if round < s.Round(0) {
		return 0
	}
	return min((round-s.Round(0))/s.Stage.Stride()+1, s.Stage.z)
}

// Bank is the copy of the nodes' state on which the lane works.
func (s Spot) Bank() int { return s.Stage.Lanes[s.Lane].Bank }

// Slot is the Wakeup slot, from 1, or 0 outside Wakeup.
func (s Spot) Slot() int {
	if s.Stage.Slotted {
		return s.Lane + 1
	}
	return 0
}

// PhaseStart is the frame in which the execution's phase began.
func (s Spot) PhaseStart() int64 { return s.Frame - s.Step }

// PartStart is the frame in which the execution's procedure began.
func (s Spot) PartStart() int64 { return s.PhaseStart() - s.Phase*s.Part.Steps }

// EpochStart is the frame in which the execution's epoch began.
func (s Spot) EpochStart() int64 { return s.PartStart() - s.Part.First }

// EndsPhase reports whether this is the last execution of its phase.
func (s Spot) EndsPhase() bool { return s.Step == s.Part.Steps-1 }

// EndsPart reports whether this is the last execution of its procedure.
func (s Spot) EndsPart() bool { return s.EndsPhase() && s.Phase == s.Part.Phases-1 }

// EndsEpoch reports whether this is the last execution of its lane's last procedure.
func (s Spot) EndsEpoch() bool {
	return s.EndsPart() && s.PartIndex == len(s.Stage.Lanes[s.Lane].Parts)-1
}
