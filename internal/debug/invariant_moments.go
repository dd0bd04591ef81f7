package debug

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

// judgedWith is what an expression reads at a moment, beyond the state of that round.
type judgedWith struct {
	event   record.Event
	earlier expr.Earlier
}

// checkAtMoments judges the invariants that have a moment, each in a scan of its own.
func (s *Session) checkAtMoments(ctx context.Context, invariants []*Invariant, through int64) error {
	for _, inv := range invariants {
		check := s.check(inv)
		if inv.Moment == nil || check.failed() || max(check.through, 0) >= through {
			continue
		}
		// The check is changed only if the scan gets through.
		next := *check
		next.cases = slices.Clip(next.cases)
		scan, err := s.scanFor(ctx, *inv.Moment, through)
		if err != nil {
			return err
		}
		if next.earlier != nil {
			scan.earlier = next.earlier
		}
		tracker, judged := scan.evaluates(inv.Expression), false
		err = scan.run(max(check.through, 0), through, func(at occasion) (engine.Answer, error) {
			holds := judged && !tracker.Stale() && !tracker.UsesEvent()
			if !holds {
				holds, _ = tracker.Test(ctx, at.Context) // judgeInvariant reports the error
			}
			if judged = true; !holds || !at.repeats || len(next.cases) == 0 {
				next.cases = append(next.cases, at.Round())
			}
			if holds {
				return engine.Pass, nil
			}
			next.violation, next.failedAt = judgeInvariant(ctx, at.Context, inv.Expression), judgedWith{at.Event, at.Earlier}
			return engine.Stop, ctx.Err()
		})
		if err != nil {
			return err
		}
		next.through, next.earlier = through, scan.earlier
		*check = next
	}
	return nil
}

// scanFor is newMomentScan for a claim. One about the end is also judged where run stops short of it, so that run judges it.
func (s *Session) scanFor(ctx context.Context, moment Moment, through int64) (*momentScan, error) {
	scan := newMomentScan(ctx, s, moment)
	// Each moment in a lap is a case of its own.
	scan.needsEveryLap = scan.needsEveryLap || moment.Breakpoint != nil || scan.probe.Periodic
	if moment.Unit == AtEnd && s.run.StopsAtGoal {
		// A mistake is left for the scan to meet.
		goal, met, err := s.run.GoalBy(ctx, through)
		if err != nil && !engine.IsFault(err) {
			return nil, err
		}
		if met {
			scan.ends = slices.Compact([]int64{goal, s.run.Schedule.Rounds})
		}
	}
	if moment.Unit == AtEnd && s.run.Endless && through >= s.run.LastProcedureStart() {
		stop, err := s.run.Finish(ctx, false)
		if err != nil {
			return nil, err
		}
		scan.ends = slices.Compact([]int64{stop.Round(), s.run.Schedule.Rounds})
	}
	return scan, nil
}

// momentOf finds what an invariant is judged with in a round, and whether that has a moment. Skip passes over some in that round.
// Without a moment there, it is what the next one will be judged with.
func (s *Session) momentOf(ctx context.Context, inv *Invariant, round int64, skip int) (with judgedWith, isMoment bool, err error) {
	scan, err := s.scanFor(ctx, *inv.Moment, round)
	if err != nil {
		return with, false, err
	}
	scan.evaluates(inv.Expression)
	// The scan starts with the case before, which gives prev its values.
	from, cases := int64(0), s.check(inv).cases
	if before, _ := slices.BinarySearch(cases, round); before > 0 {
		from = cases[before-1] - 1
	}
	err = scan.run(from, round, func(at occasion) (engine.Answer, error) {
		if at.Round() == round && skip >= 0 {
			with, isMoment = judgedWith{at.Event, at.Earlier}, true
			skip--
		}
		return engine.Pass, nil
	})
	if !isMoment {
		with.earlier = scan.earlier
	}
	return with, isMoment, err
}

// Peak is the greatest value of a number at some moments up to a round, or in any round if the moment is nil.
// The reading's round is −1 if the number never had a value.
func (s *Session) Peak(ctx context.Context, number *expr.Expression, moment *Moment, through int64) (claims.Reading, error) {
	peak := claims.Reading{Round: -1}
	note := func(round int64, printed string, err error) (engine.Answer, error) {
		if err != nil || printed == "null" {
			return engine.Pass, err
		}
		value, err := strconv.ParseFloat(printed, 64)
		if err != nil {
			return engine.Stop, fmt.Errorf("%s is %s in round %s, which is no number", words.Quote(number.Source), words.Clip(printed, 40), words.Int(round))
		}
		if peak.Round < 0 || value > peak.Value {
			peak.Value, peak.Round = value, round
		}
		return engine.Pass, nil
	}
	if moment == nil {
		moment = &Moment{Breakpoint: &Breakpoint{Round: NoRound, Watched: number}}
		start, err := s.run.Peek(ctx, 0)
		if err != nil {
			return peak, err
		}
		printed, err := number.JSON(ctx, s.at(start, record.Event{}))
		if _, err = note(0, printed, err); err != nil {
			return peak, err
		}
	}
	scan, err := s.scanFor(ctx, *moment, through)
	if err != nil {
		return peak, err
	}
	tracker := scan.evaluates(number)
	err = scan.run(0, through, func(at occasion) (engine.Answer, error) {
		printed, err := tracker.JSON(ctx, at.Context)
		return note(at.Round(), printed, err)
	})
	return peak, err
}
