package schedule

import "sinrdbg/sim"

// Stage is a stretch of the schedule in which slots take turns, round by round.
type Stage[S comparable] struct {
	Name string
	// Width is the number of consecutive rounds that each slot owns per turn.
	Width int64
	// Executions is the length of the stage, in executions of each slot.
	Executions int64
	// InEpochs slots run their procedures over and over, in epochs, on state of their
	// own. A node takes part in one epoch of each: the first to begin after it woke.
	// Otherwise, the first slot works on the nodes' main state and the others on copies.
	InEpochs bool
	// Open lets a node that wakes join the running procedure at once. It is for a stage with one slot and no epochs.
	Open  bool
	Slots []Slot[S]
}

// Slot is a sequence of procedures, which has its own share of a stage's rounds.
type Slot[S comparable] struct {
	// Estimate is the n that the procedures are given.
	Estimate int64
	Parts    []Part[S]
}

// Part is one procedure within a slot.
type Part[S comparable] struct {
	*sim.Procedure[S]
	// Offset is which of the slot's Width rounds the procedure uses.
	Offset int64
	// FromUser marks a procedure that is not the paper's. A slot has those in one stretch.
	FromUser bool
}

// UserSequence is Sequence for a user's procedures.
func UserSequence[S comparable](name string, count int, procedures ...*sim.Procedure[S]) Stage[S] {
	stage := Sequence(name, count, procedures...)
	for i := range procedures {
		stage.Slots[0].Parts[i].FromUser = true
	}
	return stage
}

// Sequence is the plain stage: one slot that runs each procedure once.
func Sequence[S comparable](name string, count int, procedures ...*sim.Procedure[S]) Stage[S] {
	stage := Stage[S]{Name: name, Width: 1, Slots: []Slot[S]{{Estimate: int64(count)}}}
	for _, procedure := range procedures {
		stage.Slots[0].Parts = append(stage.Slots[0].Parts, Part[S]{Procedure: procedure})
		stage.Executions += procedure.Phases(int64(count)) * int64(len(procedure.Steps))
	}
	return stage
}
