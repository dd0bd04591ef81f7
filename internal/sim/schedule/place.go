package schedule

import "slices"

// Place says where one execution of one slot lies in the schedule. Everything in it counts from 0.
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
func (p Place) Round(position int64) int64 {
	return p.Stage.Before(p.Frame) + position*p.Stage.Stride() + int64(p.Slot)*p.Stage.Width + p.Part.Offset + 1
}

// LastRound is the execution's last round.
func (p Place) LastRound() int64 { return p.Round(p.Stage.z - 1) }

// Elapsed counts the execution's positions that are over once a round is.
func (p Place) Elapsed(round int64) int64 {
	if round < p.Round(0) {
		return 0
	}
	return min((round-p.Round(0))/p.Stage.Stride()+1, p.Stage.z)
}

// Table is the copy of the nodes' state on which the slot works.
func (p Place) Table() int { return p.Stage.Slots[p.Slot].Table }

// SlotNumber is the slot as users count it: from 1 in a stage that runs in epochs, and 0 in any other.
func (p Place) SlotNumber() int {
	if p.Stage.InEpochs {
		return p.Slot + 1
	}
	return 0
}

// PhaseStart is the frame in which the execution's phase began.
func (p Place) PhaseStart() int64 { return p.Frame - p.Step }

// PartStart is the frame in which the execution's procedure began.
func (p Place) PartStart() int64 { return p.PhaseStart() - p.Phase*p.Part.Steps }

// EpochStart is the frame in which the execution's epoch began.
func (p Place) EpochStart() int64 { return p.PartStart() - p.Part.First }

// EndsPhase reports whether this is the last execution of its phase.
func (p Place) EndsPhase() bool { return p.Step == p.Part.Steps-1 }

// EndsPart reports whether this is the last execution of its procedure.
func (p Place) EndsPart() bool { return p.EndsPhase() && p.Phase == p.Part.Phases-1 }

// EndsEpoch reports whether this is the last execution of its slot's last procedure.
func (p Place) EndsEpoch() bool {
	return p.EndsPart() && p.PartIndex == len(p.Stage.Slots[p.Slot].Parts)-1
}

// UserEnd is the last frame of the user's procedures in the execution's epoch, or −1 if the slot has none.
func (p Place) UserEnd() int64 {
	for _, part := range slices.Backward(p.Stage.Slots[p.Slot].Parts) {
		if part.FromUser {
			return p.EpochStart() + part.First + part.Phases*part.Steps - 1
		}
	}
	return -1
}
