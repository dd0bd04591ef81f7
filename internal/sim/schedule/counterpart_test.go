package schedule_test

import (
	"slices"
	"testing"

	"sinrdbg/internal/sim/schedule"
)

// growThenCut has 2n phases of Grow, of two executions each, and then n phases of another procedure.
func growThenCut(t *testing.T, z int64, n int, second string) *schedule.Schedule {
	t.Helper()
	return timed(t, z, schedule.Sequence("both", n, procedure("Grow", 2, 2), procedure(second, 1, 1)))
}

func TestARoundHasItsCounterpartInAnotherSchedule(t *testing.T) {
	from := growThenCut(t, 5, 2, "Cut")
	for name, test := range map[string]struct {
		to *schedule.Schedule
		// rounds has −1 for a round that has no counterpart.
		rounds map[int64]int64
	}{
		"the same":           {to: growThenCut(t, 5, 2, "Cut"), rounds: map[int64]int64{0: 0, 17: 17, 50: 50}},
		"longer executions":  {to: growThenCut(t, 10, 2, "Cut"), rounds: map[int64]int64{0: 0, 1: 1, 7: 12, 10: 20, 42: 82, 50: 100}},
		"shorter executions": {to: growThenCut(t, 2, 2, "Cut"), rounds: map[int64]int64{6: 3, 9: 4, 10: 4}},
		"more phases":        {to: growThenCut(t, 5, 3, "Cut"), rounds: map[int64]int64{40: 40, 41: 61, 50: 75}},
		"fewer phases":       {to: growThenCut(t, 5, 1, "Cut"), rounds: map[int64]int64{31: 11, 37: 17, 47: 22}},
		"another procedure":  {to: growThenCut(t, 5, 2, "Prune"), rounds: map[int64]int64{40: 40, 41: -1}},
	} {
		for round, want := range test.rounds {
			if got, ok := test.to.CounterpartRound(from, round); ok != (want >= 0) || ok && got != want {
				t.Errorf("%s: round %d becomes %d, %v; want %d", name, round, got, ok, want)
			}
		}
	}
}

func TestACounterpartKeepsItsSlotAndEpoch(t *testing.T) {
	from, to := timed(t, 3, twoSlots(true)), timed(t, 4, twoSlots(false), twoSlots(true))
	for slot := range 2 {
		for frame := range from.Stages[0].Executions {
			if got, ok := to.Counterpart(from.Stages[0].Place(slot, frame)); !ok || got != to.Stages[1].Place(slot, frame) {
				t.Errorf("frame %d of slot %d becomes %+v", frame, slot, got)
			}
		}
	}
}

func TestSchedulesShareStretchesWhileTheyRunTheSameProcedures(t *testing.T) {
	from := growThenCut(t, 5, 2, "Cut")
	for name, test := range map[string]struct {
		to *schedule.Schedule
		// want has the first frame and the length of each side of each pair.
		want []int64
	}{
		"more phases":       {to: growThenCut(t, 7, 3, "Cut"), want: []int64{0, 8, 0, 12, 8, 2, 12, 3}},
		"another procedure": {to: growThenCut(t, 5, 2, "Prune"), want: []int64{0, 8, 0, 8}},
		"longer phases":     {to: timed(t, 5, schedule.Sequence("both", 2, procedure("Grow", 2, 3), procedure("Cut", 1, 1)))},
		"epochs":            {to: timed(t, 5, twoSlots(true))},
	} {
		var got []int64
		for _, pair := range schedule.SharedStretches(from, test.to) {
			got = append(got, pair[0].First, pair[0].Frames, pair[1].First, pair[1].Frames)
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: %v, want %v", name, got, test.want)
		}
	}
}
