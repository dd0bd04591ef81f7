package plan

import (
	"fmt"
	"strings"
)

// MaxRounds bounds a schedule, leaving room for arithmetic on round numbers.
const MaxRounds = int64(1) << 61

// Schedule is the arithmetic between rounds and places in a plan. Rounds count from 1.
type Schedule struct {
	// Z is the length of an execution, in its lane's own rounds.
	Z      int64
	Rounds int64
	Stages []*StageClock
	// Banks is the number of copies of its state that a node keeps. Bank 0 is the main one.
	Banks int
}

// StageClock times one stage. All its lanes begin and end their executions
// together; we call the rounds that they span a frame.
type StageClock struct {
	Name  string
	Index int
	// Start is the round before the stage's first, and End is its last.
	Start, End int64
	Width      int64
	Executions int64
	Slotted    bool
	Lanes      []LaneClock
	z          int64
}

// LaneClock times one lane.
type LaneClock struct {
	Bank     int
	Estimate int64
	// Period is the number of executions in one pass through Parts.
	Period int64
	Parts  []PartClock
}

// PartClock times one procedure of a lane.
type PartClock struct {
	Name string
	// ID is Name in lower case.
	ID                           string
	First, Phases, Steps, Offset int64
}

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

// NewSchedule times a plan's stages for executions of length z.
func NewSchedule[S comparable](stages []Stage[S], z int64) (*Schedule, error) {
	s := &Schedule{Z: z, Banks: 1}
	for i, stage := range stages {
		clock := &StageClock{Name: stage.Name, Index: i, Start: s.Rounds, Width: stage.Width, Executions: stage.Executions, Slotted: stage.Slotted, z: z}
		for l, lane := range stage.Lanes {
			timed := timeLane(lane)
			if stage.Slotted || l > 0 {
				timed.Bank = s.Banks
				s.Banks++
			}
			clock.Lanes = append(clock.Lanes, timed)
		}
		if stage.Executions > (MaxRounds-s.Rounds)/clock.FrameRounds() {
			return nil, fmt.Errorf("the schedule would exceed the limit of 2^61 rounds, since each execution takes %d; choose a smaller --ssf-c or --label-max", z)
		}
		s.Rounds += stage.Executions * clock.FrameRounds()
		clock.End = s.Rounds
		s.Stages = append(s.Stages, clock)
	}
	return s, nil
}

func timeLane[S comparable](lane Lane[S]) LaneClock {
	timed := LaneClock{Estimate: lane.Estimate}
	for _, part := range lane.Parts {
		phases, steps := part.Phases(lane.Estimate), int64(len(part.Steps))
		timed.Parts = append(timed.Parts, PartClock{part.Name, strings.ToLower(part.Name), timed.Period, phases, steps, part.Offset})
		timed.Period += phases * steps
	}
	return timed
}

// StageAt returns the stage that holds a round. Round 0 counts as the first stage's.
func (s *Schedule) StageAt(round int64) *StageClock {
	for _, stage := range s.Stages {
		if round <= stage.End {
			return stage
		}
	}
	return s.Stages[len(s.Stages)-1]
}

// Locate returns the execution whose lane owns a round, and the position in it.
// Round 0 is placed like round 1.
func (s *Schedule) Locate(round int64) (Spot, int64) {
	stage := s.StageAt(round)
	since := max(round-stage.Start-1, 0)
	return stage.Spot(int(since%stage.Stride()/stage.Width), stage.FrameAt(round)), since / stage.Stride() % s.Z
}

// Stride is the number of rounds from one position of an execution to the next.
func (c *StageClock) Stride() int64 { return c.Width * int64(len(c.Lanes)) }

// FrameRounds is the number of rounds in a frame.
func (c *StageClock) FrameRounds() int64 { return c.z * c.Stride() }

// FrameAt returns the frame that holds a round.
func (c *StageClock) FrameAt(round int64) int64 { return max(round-c.Start-1, 0) / c.FrameRounds() }

// Before returns the last round before a frame.
func (c *StageClock) Before(frame int64) int64 { return c.Start + frame*c.FrameRounds() }

// Spot places a lane's execution in a frame.
func (c *StageClock) Spot(lane int, frame int64) Spot {
	timed := &c.Lanes[lane]
	within, index := frame%timed.Period, len(timed.Parts)-1
	for within < timed.Parts[index].First {
		index--
	}
	part := &timed.Parts[index]
	within -= part.First
	return Spot{c, lane, frame, frame / timed.Period, index, part, within / part.Steps, within % part.Steps}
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
