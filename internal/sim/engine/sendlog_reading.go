package engine

import (
	"context"
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// Logged is the end of the last whole frame that the send log covers.
func (r *Run) Logged() int64 {
	through := r.history.log.through
	if through == r.Schedule.Rounds {
		return through
	}
	return r.Schedule.FrameStart(through + 1)
}

// LogFrameOf plays on to the end of the frame of the round last reached, if the send log stops within it.
// A fault there, or a cancellation, only leaves the log short.
func (r *Run) LogFrameOf(ctx context.Context, round int64) {
	if m := r.resumable; m != nil && m.round == round && r.Logged() < round && round <= r.history.log.through && !r.Info.FromUser {
		_, _ = m.frozenCopy().Peek(ctx, r.Schedule.FrameEnd(round))
	}
}

// unpack returns an entry's execution, without its Missed.
func (r *Run) unpack(e *logEntry) *record.Execution {
	place, _ := r.Schedule.Locate(e.lastRound)
	sends := r.history.log.unpack(e.sends, e.once, r.Net.Labels)
	return &record.Execution{Place: place, Sends: sends, Once: e.once, Repeat: e.repeat, Original: e.original}
}

// LoggedFrame finds the last frame, among the rounds after one and up to another, in which the log has a message
// of one of some nodes. They ascend, and with nil any will do. It returns the frame's executions that have one,
// without their Missed, and the round before the frame. If there is no such frame, that round is after.
func (r *Run) LoggedFrame(after, until int64, senders []int32) (executions []*record.Execution, from int64) {
	log, from := &r.history.log, after
	for i := log.search(until) - 1; i >= 0 && log.entries[i].lastRound > from; i-- {
		if e := &log.entries[i]; e.sends.hasOneOf(senders) {
			executions, from = append(executions, r.unpack(e)), max(from, r.Schedule.FrameStart(e.lastRound))
		}
	}
	slices.Reverse(executions)
	return executions, from
}

// settledBefore finds the entry that ends the phase which a slot is repeating as it comes to an execution, or nil.
func (l *sendLog) settledBefore(place schedule.Place) *logEntry {
	start := place.Stage.Before(place.PartStart())
	for i := l.search(place.Round(0)-1) - 1; i >= 0 && l.entries[i].lastRound > start; i-- {
		if e := &l.entries[i]; int(e.slot) == place.Slot && !e.repeat {
			if e.settles {
				return e
			}
			break
		}
	}
	return nil
}

// LoggedAt returns an execution of a logged frame, repeat or not, without its Missed. It is nil if the slot is idle.
func (r *Run) LoggedAt(place schedule.Place) *record.Execution {
	log := &r.history.log
	if e := log.find(place); e != nil {
		return r.unpack(e)
	}
	settled := log.settledBefore(place)
	if settled == nil {
		return nil
	}
	last, _ := r.Schedule.Locate(settled.lastRound)
	x := r.unpack(log.find(place.Stage.Place(place.Slot, last.PhaseStart()+place.Step)))
	x.Place, x.Repeat, x.Original = place, true, last.Phase
	return x
}

// logSurvey does a Survey's job from the log, for the rounds after one and up to another, whose frames it must cover.
// It leaves out the executions in which none of some nodes sends. They ascend, and with nil any will do.
type logSurvey struct {
	run          *Run
	after, until int64
	senders      []int32
	take         func(Portion)
}

func (s logSurvey) do(ctx context.Context) error {
	log, stage := &s.run.history.log, s.run.Schedule.StageAt(s.after+1)
	frame := stage.FrameAt(s.after + 1)
	for slot := range stage.Slots {
		if e := log.settledBefore(stage.Place(slot, frame)); e != nil {
			s.repeatsAfter(e)
		}
	}
	for i, end := log.search(stage.Before(frame)), log.search(s.run.Schedule.FrameEnd(s.until)); i < end && ctx.Err() == nil; i++ {
		e := &log.entries[i]
		if !e.repeat && e.sends.hasOneOf(s.senders) {
			s.offer(*s.run.unpack(e), 0, 1)
		}
		if e.settles {
			s.repeatsAfter(e)
		}
	}
	return ctx.Err()
}

// offer hands over what lies in the survey's rounds of an execution as it is so many phases later.
func (s logSurvey) offer(x record.Execution, phases, times int64) {
	x.Place = x.Stage.Place(x.Slot, x.Frame+phases*x.Part.Steps)
	if p := (Portion{Execution: &x, From: x.Elapsed(s.after), To: x.Elapsed(s.until), Times: times, Repeats: phases > 0}); p.From < p.To {
		s.take(p)
	}
}

// repeatsAfter accounts for the repeats of a phase. They go on to the end of the procedure, unless a what-if comes first.
func (s logSurvey) repeatsAfter(settled *logEntry) {
	r := s.run
	last, _ := r.Schedule.Locate(settled.lastRound)
	end, period := RepeatsUntil(last), last.Part.Steps*last.Stage.FrameRounds()
	if next := r.appliedBefore(settled.lastRound); next < len(r.Interventions) {
		end = min(end, r.Interventions[next].Round)
	}
	for frame := last.PhaseStart(); frame <= last.Frame; frame++ {
		place := last.Stage.Place(last.Slot, frame)
		// Of the repeats that reach into the survey's rounds, only the first and the last may be cut short.
		first := max(s.after-place.LastRound(), 0)/period + 1
		final := min(end-place.LastRound(), s.until-place.Round(0)) / period
		e := r.history.log.find(place)
		if first > final || !e.sends.hasOneOf(s.senders) {
			continue
		}
		x := *r.unpack(e)
		s.offer(x, first, 1)
		if final > first+1 {
			s.offer(x, first+1, final-first-1)
		}
		if final > first {
			s.offer(x, final, 1)
		}
	}
}
