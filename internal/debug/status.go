package debug

import (
	"slices"

	"sinrdbg/internal/sim/schedule"
)

// StatusRow says how far a slot has come in its epoch, or outside epochs how far a procedure has.
type StatusRow struct {
	// Place is the execution at the cursor, or the nearest one of a procedure that is not running.
	Place schedule.Place
	// Name is the procedure's, or that of a whole stage that runs in epochs and is over.
	Name string
	// Done is the share of the procedure's rounds that are over, from 0 to 1.
	Done float64
	// InView marks the slot in view, or its procedure.
	InView                             bool
	Asleep, Waiting, Running, Finished int
	// LargestSet is the size of the largest connected set of running nodes.
	LargestSet int
}

// Guess is the n that the row's procedures are given.
func (r StatusRow) Guess() int64 { return r.Place.Stage.Slots[r.Place.Slot].Estimate }

// Oversized reports whether some connected set is larger than the guess.
func (r StatusRow) Oversized() bool { return int64(r.LargestSet) > r.Guess() }

// StatusRows has a row for each slot while a stage runs in epochs, and otherwise one for each procedure of the run.
func (c Cursor) StatusRows() (rows []StatusRow) {
	if stage := c.Stage(); stage.InEpochs {
		awake := slices.DeleteFunc(c.Net().Everyone(), func(node int32) bool {
			_, woke := c.Woke(node)
			return !woke
		})
		for slot := range stage.Slots {
			rows = append(rows, c.slotRow(slot, awake))
		}
		return rows
	}
	for _, stage := range c.Run().Schedule.Stages {
		if stage.InEpochs {
			over := StatusRow{Place: stage.Place(len(stage.Slots)-1, stage.Executions-1), Name: stage.Name, Done: 1, Finished: c.Awake()}
			over.Asleep = c.Net().Len() - c.Awake()
			rows = append(rows, over)
			continue
		}
		for slot, clock := range stage.Slots {
			for _, part := range clock.Parts {
				rows = append(rows, c.procedureRow(stage, slot, part))
			}
		}
	}
	return rows
}

// rowAt begins the row of the procedure that an execution belongs to.
func (c Cursor) rowAt(place schedule.Place) StatusRow {
	stage, z := place.Stage, c.Run().Schedule.Z
	length := min(place.Part.Phases*place.Part.Steps, stage.Executions-place.PartStart())
	over := (place.Frame-place.PartStart())*z + place.Elapsed(c.Round())
	return StatusRow{Place: place, Name: place.Part.Name, Done: float64(over) / float64(length*z), Asleep: c.Net().Len() - c.Awake()}
}

func (c Cursor) slotRow(slot int, awake []int32) StatusRow {
	stage, members := c.Stage(), c.Members(slot)
	row := c.rowAt(stage.Place(slot, stage.FrameAt(c.Round())))
	row.InView, row.Running, row.LargestSet = slot == c.Slot, len(members), c.largestSet(members)
	for _, node := range awake {
		if _, runs := slices.BinarySearch(members, node); !runs && c.Status(row.Place.Table(), node).AtRest {
			row.Finished++
		}
	}
	row.Waiting = c.Awake() - row.Running - row.Finished
	return row
}

func (c Cursor) procedureRow(stage *schedule.StageClock, slot int, part schedule.PartClock) StatusRow {
	last := min(part.First+part.Phases*part.Steps, stage.Executions) - 1
	now := stage.FrameAt(min(max(c.Round(), stage.Start), stage.End))
	row := c.rowAt(stage.Place(slot, min(max(now, part.First), last)))
	// The cursor's round belongs to a procedure, and round 0 to the first.
	switch here := c.Place(); {
	case here.Stage == stage && now >= part.First && now <= last:
		row.InView, row.Running = slot == here.Slot, c.Awake()
		row.LargestSet = c.largestSet(c.Members(min(slot, len(c.Stage().Slots)-1)))
	case row.Done > 0:
		row.Finished = c.Awake()
	default:
		row.Waiting = c.Awake()
	}
	return row
}

func (c Cursor) largestSet(members []int32) (size int) {
	if len(members) == c.Net().Len() && c.Net().Components == 1 {
		return len(members)
	}
	for _, set := range c.Net().ConnectedSets(members) {
		size = max(size, len(set))
	}
	return size
}
