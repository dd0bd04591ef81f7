package past

import (
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// cutsOf lists the rounds after which repeats may stop short of their procedure's last phase, ascending.
func cutsOf(run *engine.Run) (cuts []int64) {
	for _, change := range run.Interventions {
		cuts = append(cuts, change.Round)
	}
	for _, stage := range run.Schedule.Stages {
		for slot := range stage.Slots {
			if stage.Executions > 0 && !stage.Place(slot, stage.Executions-1).EndsPart() {
				cuts = append(cuts, stage.End)
			}
		}
	}
	slices.Sort(cuts)
	return slices.Compact(cuts)
}

// leadsUpTo reports whether an execution is in a round's frame, or in the phase's worth of frames before it.
func leadsUpTo(place schedule.Place, round int64) bool {
	return place.Frame >= place.Stage.FrameAt(round)-place.Part.Steps
}

// leadUp is the round before the first of any execution that leads up to a round.
func leadUp(run *engine.Run, round int64) int64 {
	stage, steps := run.Schedule.StageAt(round), int64(0)
	frame := stage.FrameAt(round)
	for slot := range stage.Slots {
		steps = max(steps, stage.Place(slot, frame).Part.Steps)
	}
	return stage.Before(max(frame-steps, 0))
}

// keeps reports whether the journal keeps an execution: it is no repeat, or it is at the end of its stretch.
func (j *Journal) keeps(place *schedule.Place, repeat bool) bool {
	if !repeat || place.Phase == place.Part.Phases-1 {
		return true
	}
	next, _ := slices.BinarySearch(j.cuts(), place.Round(0))
	return next < len(j.cuts()) && leadsUpTo(*place, j.cuts()[next])
}

// segment has the rounds after one and up to another, and perhaps earlier ones.
// Of the repeats, its replay is sure to play a procedure's last phase, and those that lead up to some rounds, which ascend.
func (j *Journal) segment(after, until int64, ends []int64) engine.Segment {
	segment := j.run.SegmentTo(after + 1)
	segment.To = until
	for _, end := range ends {
		for after = max(after, leadUp(j.run, end)); after < min(end, until); {
			after = min(j.run.Schedule.FrameEnd(after+1), end, until)
			segment.Stops = append(segment.Stops, after)
		}
	}
	return segment
}

// skip goes back from a round towards an earlier one, but not past the repeats before a cut, of which snapshots know nothing.
func (j *Journal) skip(until, to int64) int64 {
	for _, cut := range j.cuts() {
		if leadUp(j.run, cut) < until {
			to = max(to, j.run.Schedule.FrameEnd(cut))
		}
	}
	return min(to, until)
}

// underWay lists the repeats that lead up to the frame in view, and that the journal does not keep.
func (p Past) underWay() (repeats []*record.Execution) {
	frame := p.Stage().FrameAt(p.Round())
	for slot := range p.Stage().Slots {
		for _, original := range p.Settled(slot) {
			steps := original.Part.Steps
			phases := (frame - 1 - original.Frame) / steps
			x := *original
			x.Place = p.Stage().Place(slot, original.Frame+phases*steps)
			x.Repeat, x.Original = true, original.Phase
			if phases > 0 && !p.journal.keeps(&x.Place, true) {
				repeats = append(repeats, &x)
			}
		}
	}
	return repeats
}

// Times is the number of executions for which one that was yielded stands: itself, and its earlier repeats that were not.
func (p Past) Times(x *record.Execution) int64 {
	if !x.Repeat {
		return 1
	}
	before := x.Stage.Place(x.Slot, x.Frame-x.Part.Steps)
	if p.journal.keeps(&before, true) || p.showsRepeat(before) {
		return 1
	}
	return x.Phase - x.Original
}

// showsRepeat reports whether a repeat leads up to the round in view, in a stretch that is still under way.
func (p Past) showsRepeat(place schedule.Place) bool {
	if place.Stage != p.Stage() {
		return false
	}
	settled := p.Settled(place.Slot)
	return settled != nil && place.Frame > settled[0].Frame && leadsUpTo(place, p.Round())
}
