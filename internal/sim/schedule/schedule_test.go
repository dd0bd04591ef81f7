package schedule_test

import (
	"strings"
	"testing"

	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

func procedure(name string, phasesPerNode int64, steps int) *sim.Procedure[int] {
	return &sim.Procedure[int]{
		Name:   name,
		Phases: func(n int64) int64 { return phasesPerNode * n },
		Steps:  make([]sim.Step[int], steps),
	}
}

func timed(t *testing.T, z int64, stages ...schedule.Stage[int]) *schedule.Schedule {
	t.Helper()
	s, err := schedule.NewSchedule(stages, z)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// twoSlots has two slots that each own two rounds in a row, and use the first in Grow and the second in Cut.
func twoSlots(inEpochs bool) schedule.Stage[int] {
	parts := []schedule.Part[int]{{Procedure: procedure("Grow", 1, 2)}, {Procedure: procedure("Cut", 1, 1), Offset: 1}}
	return schedule.Stage[int]{
		Width:      2,
		Executions: 12,
		InEpochs:   inEpochs,
		Slots:      []schedule.Slot[int]{{Estimate: 1, Parts: parts}, {Estimate: 2, Parts: parts}},
	}
}

func TestASequenceRunsEachProcedureOnce(t *testing.T) {
	s := timed(t, 5, schedule.Sequence("both", 2, procedure("Grow", 1, 4), procedure("Cut", 3, 1)))
	if s.Rounds != (2*4+6*1)*5 {
		t.Fatalf("%d rounds, want 70", s.Rounds)
	}
	type where struct {
		procedure             string
		phase, step, position int64
		endsPhase, endsPart   bool
	}
	for round, want := range map[int64]where{
		0:  {procedure: "grow"},
		1:  {procedure: "grow"},
		20: {procedure: "grow", step: 3, position: 4, endsPhase: true},
		21: {procedure: "grow", phase: 1},
		40: {procedure: "grow", phase: 1, step: 3, position: 4, endsPhase: true, endsPart: true},
		41: {procedure: "cut", endsPhase: true},
		70: {procedure: "cut", phase: 5, position: 4, endsPhase: true, endsPart: true},
	} {
		place, position := s.Locate(round)
		got := where{
			procedure: place.Part.ID,
			phase:     place.Phase,
			step:      place.Step,
			position:  position,
			endsPhase: place.EndsPhase(),
			endsPart:  place.EndsPart(),
		}
		if got != want || place.EndsEpoch() != (round == 70) {
			t.Errorf("round %d is %+v, and EndsEpoch is %v; want %+v", round, got, place.EndsEpoch(), want)
		}
	}
}

func TestEveryPositionHasARoundOfItsOwn(t *testing.T) {
	s := timed(t, 3, twoSlots(true), schedule.Sequence("after", 2, procedure("Cut", 1, 2)))
	for _, stage := range s.Stages {
		for slot := range stage.Slots {
			for frame := range stage.Executions {
				place := stage.Place(slot, frame)
				for position := range s.Z {
					round := place.Round(position)
					found, at := s.Locate(round)
					if found != place || at != position {
						t.Fatalf("round %d is position %d of %+v, but is located at %d of %+v", round, position, place, at, found)
					}
					if place.Elapsed(round-1) != position || place.Elapsed(round) != position+1 {
						t.Fatalf("position %d of %+v is not over in round %d exactly", position, place, round)
					}
				}
			}
		}
	}
}

func TestSlotsHaveEpochsOfTheirOwnLength(t *testing.T) {
	stage := timed(t, 3, twoSlots(true)).Stages[0]
	short, long := stage.Place(0, 11), stage.Place(1, 11)
	if short.Epoch != 3 || short.EpochStart() != 9 || long.Epoch != 1 || long.EpochStart() != 6 {
		t.Errorf("frame 11 is %+v and %+v, want epoch 3 from frame 9, and epoch 1 from frame 6", short, long)
	}
}

func TestOnlyAPlainFirstSlotUsesTheMainTable(t *testing.T) {
	s := timed(t, 3, twoSlots(true), twoSlots(false))
	for i, want := range []int{1, 2, 0, 3} {
		got := s.Stages[i/2].Place(i%2, 0).Table()
		if got != want {
			t.Errorf("slot %d of stage %d has table %d, want %d", i%2, i/2, got, want)
		}
	}
}

func TestAScheduleThatWouldOverflowIsRefused(t *testing.T) {
	half := schedule.Sequence("half", 1<<30, procedure("Grow", 1, 1))
	if timed(t, 1<<30, half, half).Rounds != schedule.MaxRounds {
		t.Error("two halves do not reach the limit")
	}
	_, err := schedule.NewSchedule([]schedule.Stage[int]{half, half, half}, 1<<30)
	if err == nil || !strings.Contains(err.Error(), "2^61") {
		t.Errorf("got %v, want an error that names the limit", err)
	}
}
