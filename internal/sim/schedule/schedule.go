// Package schedule says which stage, slot, procedure, phase and execution owns each round.
package schedule

import (
	"strings"
)

// MaxRounds bounds a schedule, leaving room for arithmetic on round numbers.
const MaxRounds = int64(1) << 61

// Schedule converts between rounds and places in a plan. Rounds count from 1.
type Schedule struct {
	// Z is the length of an execution, in its slot's own rounds.
	Z      int64
	Rounds int64
	Stages []*StageClock
	// Tables is the number of copies of its state that a node keeps. Table 0 is the main one.
	Tables int
	// SingleRounds is set if there is no family, so that an execution is just a round.
	SingleRounds bool
}

// StageClock times one stage. All its slots begin and end their executions
// together; we call the rounds that they span a frame.
type StageClock struct {
	Name  string
	Index int
	// Start is the round before the stage's first, and End is its last.
	Start, End int64
	Width      int64
	Executions int64
	InEpochs   bool
	Open       bool
	Slots      []SlotClock
	z          int64
}

// SlotClock times one slot.
type SlotClock struct {
	Table    int
	Estimate int64
	// Period is the number of executions in one pass through Parts.
	Period int64
	Parts  []PartClock
}

// PartClock times one procedure of a slot.
type PartClock struct {
	Name string
	// ID is Name in lower case.
	ID string
	// First is the number of the slot's executions that come before the procedure's.
	First         int64
	Phases, Steps int64
	// Offset is which of the slot's Width rounds the procedure uses.
	Offset   int64
	FromUser bool
}

// NewSchedule times a plan's stages for executions of length z.
func NewSchedule[S comparable](stages []Stage[S], z int64) (*Schedule, error) {
	s := &Schedule{Z: z, Tables: 1}
	for i, stage := range stages {
		clock := &StageClock{
			Name:       stage.Name,
			Index:      i,
			Start:      s.Rounds,
			Width:      stage.Width,
			Executions: stage.Executions,
			InEpochs:   stage.InEpochs,
			Open:       stage.Open,
			z:          z,
		}
		for index, slot := range stage.Slots {
			timed := timeSlot(slot)
			if stage.InEpochs || index > 0 {
				timed.Table = s.Tables
				s.Tables++
			}
			clock.Slots = append(clock.Slots, timed)
		}
		if err := clock.checkLength(); err != nil {
			return nil, err
		}
		s.Rounds += stage.Executions * clock.FrameRounds()
		clock.End = s.Rounds
		s.Stages = append(s.Stages, clock)
	}
	return s, nil
}

func timeSlot[S comparable](slot Slot[S]) SlotClock {
	timed := SlotClock{Estimate: slot.Estimate}
	for _, part := range slot.Parts {
		phases := part.Phases(slot.Estimate)
		steps := int64(len(part.Steps))
		timed.Parts = append(timed.Parts, PartClock{
			Name:     part.Name,
			ID:       strings.ToLower(part.Name),
			First:    timed.Period,
			Phases:   phases,
			Steps:    steps,
			Offset:   part.Offset,
			FromUser: part.FromUser,
		})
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

// FrameStart is the round before the first of a round's frame.
func (s *Schedule) FrameStart(round int64) int64 {
	stage := s.StageAt(round)
	return stage.Before(stage.FrameAt(round))
}

// FrameEnd is the last round of a round's frame.
func (s *Schedule) FrameEnd(round int64) int64 {
	return s.FrameStart(round) + s.StageAt(round).FrameRounds()
}

// Locate returns the execution whose slot owns a round, and the position in it.
// Round 0 is placed like round 1.
func (s *Schedule) Locate(round int64) (Place, int64) {
	stage := s.StageAt(round)
	since := max(round-stage.Start-1, 0)
	slot := int(since % stage.Stride() / stage.Width)
	position := since / stage.Stride() % s.Z
	return stage.Place(slot, stage.FrameAt(round)), position
}

// Stride is the number of rounds from one position of an execution to the next.
func (c *StageClock) Stride() int64 { return c.Width * int64(len(c.Slots)) }

// FrameRounds is the number of rounds in a frame.
func (c *StageClock) FrameRounds() int64 { return c.z * c.Stride() }

// FrameAt returns the frame that holds a round.
func (c *StageClock) FrameAt(round int64) int64 { return max(round-c.Start-1, 0) / c.FrameRounds() }

// Before returns the last round before a frame.
func (c *StageClock) Before(frame int64) int64 { return c.Start + frame*c.FrameRounds() }

// Place returns the place of a slot's execution in a frame.
func (c *StageClock) Place(slot int, frame int64) Place {
	timed := &c.Slots[slot]
	within := frame % timed.Period
	index := len(timed.Parts) - 1
	for within < timed.Parts[index].First {
		index--
	}
	part := &timed.Parts[index]
	within -= part.First
	return Place{
		Stage:     c,
		Slot:      slot,
		Frame:     frame,
		Epoch:     frame / timed.Period,
		PartIndex: index,
		Part:      part,
		Phase:     within / part.Steps,
		Step:      within % part.Steps,
	}
}
