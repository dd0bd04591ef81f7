package debug_test

import (
	"slices"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/schedule"
)

// openWith returns a debugger that has run some commands.
func openWith(t *testing.T, source, protocol string, lines ...string) *command.Interpreter {
	t.Helper()
	d := scenariotest.Open(t, scenariotest.Load(t, source, protocol))
	execute(t, d, lines...)
	return d
}

func execute(t *testing.T, d *command.Interpreter, lines ...string) {
	t.Helper()
	for _, line := range lines {
		if _, err := d.Exec(t.Context(), line); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
	}
}

func moveTo(t *testing.T, d *command.Interpreter, round int64) {
	t.Helper()
	if err := d.MoveTo(t.Context(), round); err != nil {
		t.Fatal(err)
	}
}

// everyRound returns the machines of rounds 1 to last.
func everyRound(t *testing.T, run *engine.Run, last int64) (machines []*engine.Machine) {
	t.Helper()
	for round := range last {
		machines = append(machines, scenariotest.At(t, run, round+1))
	}
	return machines
}

func roundsWhere(machines []*engine.Machine, holds func(*engine.Machine) bool) (rounds []int64) {
	for _, m := range machines {
		if holds(m) {
			rounds = append(rounds, m.Round())
		}
	}
	return rounds
}

// checkSteps holds strides of several lengths, in both directions, to a list of the rounds in which a step ends.
func checkSteps(t *testing.T, d *command.Interpreter, stride debug.Stride, ends []int64) {
	t.Helper()
	if len(ends) < 2 {
		t.Fatalf("%+v has only the steps %v", stride, ends)
	}
	middle := ends[len(ends)/2]
	for _, from := range []int64{0, ends[0], middle - 1, middle, middle + 1, ends[len(ends)-1]} {
		later := slices.DeleteFunc(slices.Clone(ends), func(round int64) bool { return round <= from })
		earlier := slices.DeleteFunc(slices.Clone(ends), func(round int64) bool { return round >= from })
		slices.Reverse(earlier)
		moveTo(t, d, from)
		for back, rounds := range map[bool][]int64{false: later, true: earlier} {
			counts := []int{1, 2, 9, len(rounds)}
			if back {
				counts = counts[:3] // each step back is a search of its own
			}
			for _, count := range counts {
				if count == 0 || count > len(rounds) {
					continue
				}
				stride.Back, stride.Count = back, int64(count)
				if got, taken, err := d.Destination(t.Context(), stride); got != rounds[count-1] || taken != stride.Count || err != nil {
					t.Fatalf("%+v from %d leads to %d in %d steps, %v; want %d", stride, from, got, taken, err, rounds[count-1])
				}
			}
		}
	}
}

func TestStepsEndWhereAPlainScanSays(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	for _, test := range []struct {
		source, protocol string
		last             int64
	}{
		{source: "line:n=3", protocol: "token-transfer", last: 9180},
		{source: "line:n=3", protocol: "wakeup", last: 4000},
	} {
		d := openWith(t, test.source, test.protocol)
		machines := everyRound(t, d.Run(), test.last)
		for unit, holds := range map[debug.Unit]func(*engine.Machine) bool{
			debug.ByRound:        func(*engine.Machine) bool { return true },
			debug.ByTransmission: func(m *engine.Machine) bool { return len(m.Channel().Sends) > 0 },
			debug.ByEvent:        func(m *engine.Machine) bool { return len(m.Events()) > 0 },
		} {
			checkSteps(t, d, debug.Stride{Unit: unit}, roundsWhere(machines, holds))
		}
	}
}

func TestAStepByChangeSeesEveryEventAndNoIdleRound(t *testing.T) {
	d := openWith(t, "line:n=3", "tree-cutter")
	machines := everyRound(t, d.Run(), d.Run().Schedule.Rounds)
	var ends []int64
	for {
		taken, err := d.Step(t.Context(), debug.Stride{Unit: debug.ByChange, Count: 1})
		if err != nil {
			t.Fatal(err)
		}
		if taken == 0 {
			break
		}
		ends = append(ends, d.Machine().Round())
	}
	for _, m := range machines {
		// Nothing repeats in the first phase.
		heard := m.Round() <= 4*d.Run().Schedule.Z && slices.ContainsFunc(m.Changes(), func(c engine.Change) bool { return c.Cause.Kind != nil })
		must := heard || len(m.Events()) > 0
		if stops := slices.Contains(ends, m.Round()); must && !stops || stops && !must && len(m.Changes()) == 0 {
			t.Errorf("round %d has %d events and %d changes, and the steps end in %v", m.Round(), len(m.Events()), len(m.Changes()), ends)
		}
	}
	checkSteps(t, d, debug.Stride{Unit: debug.ByChange}, ends)
}

func TestStepsOfTheScheduleEndWithTheirSlotsUnits(t *testing.T) {
	d := openWith(t, "line:n=4", "wakeup")
	stage := d.Run().Schedule.Stages[0]
	for unit, endsUnit := range map[debug.Unit]func(schedule.Place) bool{
		debug.ByExecution: func(schedule.Place) bool { return true },
		debug.ByPhase:     schedule.Place.EndsPhase,
		debug.ByProcedure: schedule.Place.EndsPart,
		debug.ByEpoch:     schedule.Place.EndsEpoch,
	} {
		for slot := range stage.Slots {
			var ends []int64
			for frame := int64(0); frame < stage.Executions && len(ends) < 12; frame++ {
				if place := stage.Place(slot, frame); endsUnit(place) {
					ends = append(ends, place.LastRound())
				}
			}
			checkSteps(t, d, debug.Stride{Unit: unit, Slot: slot}, ends)
		}
	}
}

func TestAStrideStopsAtEitherEndOfTheRun(t *testing.T) {
	d := openWith(t, "line:n=3", "tree-cutter")
	end := d.Run().Schedule.Rounds
	for _, unit := range debug.Units {
		for from, back := range map[int64]bool{0: true, end: false} {
			moveTo(t, d, from)
			if taken, err := d.Step(t.Context(), debug.Stride{Unit: unit, Count: 5, Back: back}); taken != 0 || err != nil || d.Machine().Round() != from {
				t.Errorf("by %s from %d: %d steps to %d, %v", unit, from, taken, d.Machine().Round(), err)
			}
		}
	}
}
