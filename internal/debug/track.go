package debug

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"strconv"
	"time"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

// mostRoundsTracked is the longest run in which a track may need a look at every round.
const mostRoundsTracked = 5_000_000

// Track is a number's value at the cursor, with as much of its series as is known.
type Track struct {
	Display
	Series Series
}

// IsDue reports whether there is more of the series to work out.
func (t Track) IsDue() bool { return t.Problem == nil && !t.Series.Complete }

// CheckTrack refuses an expression that cannot be followed through the whole run.
func (s *Session) CheckTrack(e *expr.Expression) error {
	switch rounds := s.run.Schedule.Rounds; {
	case e.UsesEvent():
		return errors.New("a track has no event or message at hand; collect has, as in collect event.node at received")
	case !e.Repeats(false) && rounds > mostRoundsTracked:
		return fmt.Errorf("%s goes by the clock or counts messages, so it would be evaluated in each of %s rounds; try collect with at procedure",
			words.Quote(e.Source), words.Int(rounds))
	}
	return nil
}

// CheckNumber refuses an expression whose value at the cursor is not a number, a truth or nil.
func (s *Session) CheckNumber(ctx context.Context, e *expr.Expression) error {
	printed, err := e.JSON(ctx, s.Here(e))
	if _, isNumber := numberOf(printed); err == nil && !isNumber && printed != "null" {
		return fmt.Errorf("%s is %s, which is no number; track takes a number or a condition", words.Quote(e.Source), words.Clip(printed, 40))
	}
	return err
}

// numberOf reads JSON, with a condition as 0 or 1. What cannot be drawn is NaN.
func numberOf(printed string) (value float64, isNumber bool) {
	switch printed {
	case "false":
		return 0, true
	case "true":
		return 1, true
	}
	value, err := strconv.ParseFloat(printed, 64)
	if err != nil || math.IsInf(value, 0) {
		return math.NaN(), err == nil
	}
	return value, true
}

// seriesKey has all that a series depends on, apart from the run.
func (s *Session) seriesKey(e *expr.Expression) string {
	key := e.Source
	if e.Watch().Verdicts {
		for _, inv := range s.Invariants {
			key += "\x00" + inv.Name + " " + inv.Source
		}
	}
	return key
}

// seriesOf finds or begins a series. Beginning one drops those that are no longer tracked, once there are more series than tracks.
func (s *Session) seriesOf(e *expr.Expression) *Series {
	key := s.seriesKey(e)
	if known := s.series[key]; known != nil {
		return known
	}
	if len(s.series) > len(s.Tracks) {
		tracked := map[string]bool{}
		for _, t := range s.Tracks {
			if t.Problem == nil {
				tracked[s.seriesKey(t.Expression)] = true
			}
		}
		maps.DeleteFunc(s.series, func(key string, _ *Series) bool { return !tracked[key] })
	}
	if s.series == nil {
		s.series = map[string]*Series{}
	}
	s.series[key] = newSeries()
	return s.series[key]
}

// Tracked evaluates the tracks at the cursor. It works out no more of their series.
func (s *Session) Tracked(ctx context.Context) (tracks []Track) {
	for _, display := range s.evaluated(ctx, s.Tracks) {
		series := newSeries()
		if display.Problem == nil {
			series = s.seriesOf(display.Expression)
		}
		if series.failure != nil {
			display.Problem, display.Value = series.failure, words.Line(series.failure.Error())
		}
		tracks = append(tracks, Track{Display: display, Series: series.clone()})
	}
	return tracks
}

// CompleteSeries works out the rest of an expression's series. If it is cancelled, what it has found is kept.
func (s *Session) CompleteSeries(ctx context.Context, e *expr.Expression) error {
	return s.extendSeries(ctx, e, func() bool { return false })
}

// ExtendTracks gives each track's series a turn, so that a slow one holds up no other. Each turn of a series is
// twice as long as its last, since a scan skips no repeats until it has seen a whole period of them without a break.
func (s *Session) ExtendTracks(ctx context.Context, firstTurn time.Duration) {
	for _, t := range s.Tracks {
		if t.Problem != nil {
			continue
		}
		var deadline time.Time
		series := s.seriesOf(t.Expression)
		// The time counts from the first look, since reaching the place where the last turn ended may take all of it.
		isOver := func() bool {
			if deadline.IsZero() {
				deadline = time.Now().Add(firstTurn << series.turns)
			}
			return time.Now().After(deadline)
		}
		err := s.extendSeries(ctx, t.Expression, isOver)
		if ctx.Err() != nil {
			return
		}
		if series.failure = err; !series.Complete && err == nil {
			series.turns++
		}
	}
}

// extendSeries ends the series early at a fault.
func (s *Session) extendSeries(ctx context.Context, e *expr.Expression, pauses func() bool) error {
	series, end := s.seriesOf(e), s.run.Schedule.Rounds
	if series.Complete {
		return nil
	}
	if e.Watch().Verdicts {
		if err := s.checkInvariants(ctx, end); err != nil && !engine.IsFault(err) {
			return err
		}
	}
	scan := tracking{probe: engine.Probe{Marks: s.invariantRounds(), Skipped: series.skip}}
	tracker := scan.cover(&Breakpoint{Round: NoRound, Watched: e})
	read := func(m *engine.Machine) error {
		printed, _ := tracker.JSON(ctx, s.at(m, record.Event{})) // a round without a value is a gap
		if ctx.Err() == nil {
			value, _ := numberOf(printed)
			series.note(m.Round(), value)
		}
		return ctx.Err()
	}
	probe, paused := scan.newProbe(read), false
	probe.Look = func(m *engine.Machine) (engine.Answer, error) {
		changes := series.changes
		if scan.catchUp(m); !tracker.Stale() {
			series.Through = m.Round()
		} else if err := read(m); err != nil {
			return engine.Stop, err
		}
		if paused = pauses(); paused {
			return engine.Stop, nil
		}
		// A lap is long enough to be seen on the timeline, so it is skipped only if the number stays as it is.
		if _, inCycle := s.run.LapsAt(m.Round()); inCycle && series.changes > changes {
			return engine.Count, nil
		}
		return engine.Pass, nil
	}
	err := s.run.Scan(ctx, max(series.Through, 0), end, probe)
	if paused || err != nil && !engine.IsFault(err) {
		return err
	}
	series.Through, series.Complete, series.failure = max(series.Through, min(end, s.run.LastRound())), true, nil
	return nil
}
