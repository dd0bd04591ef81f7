package debug

import (
	"context"
	"fmt"
	"slices"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// A collection is refused beyond so many values, or bytes of them.
const mostCollected, mostBytesCollected = 2_000_000, 256 << 20

// Collected is one row of a collection. Its values are JSON, and Node is that of the event at hand, if any.
type Collected struct {
	Round  int64
	Node   sim.Label
	Values []string
}

// Collect evaluates expressions at every moment of the run, and leaves the cursor where it is.
// At the ends of units it keeps only the rows in which a value has changed.
func (s *Session) Collect(ctx context.Context, columns []*expr.Expression, moment Moment) (rows []Collected, err error) {
	bytes := 0
	err = s.EachRow(ctx, columns, moment, func(row Collected) error {
		rows = append(rows, row)
		for _, value := range row.Values {
			bytes += len(value)
		}
		if len(rows)*(len(columns)+1) <= mostCollected && bytes <= mostBytesCollected {
			return nil
		}
		return fmt.Errorf("the table is too large: it has %s rows and %d MiB by round %s of %s; narrow it with node or if",
			words.Int(int64(len(rows))), bytes>>20, words.Int(row.Round), words.Int(s.run.Schedule.Rounds))
	})
	return rows, err
}

// EachRow is Collect for a caller that does not keep the rows. The run ends early at a fault.
func (s *Session) EachRow(ctx context.Context, columns []*expr.Expression, moment Moment, take func(Collected) error) error {
	end := s.run.Schedule.Rounds
	readsVerdicts := slices.ContainsFunc(columns, func(e *expr.Expression) bool { return e.Watch().Verdicts })
	if b := moment.Breakpoint; readsVerdicts || b != nil && b.Kind == record.ClaimViolated {
		if err := s.checkInvariants(ctx, end); err != nil && !engine.IsFault(err) {
			return err
		}
	}
	scan := newMomentScan(ctx, s, moment)
	var trackers []*expr.Tracker
	for _, e := range columns {
		trackers = append(trackers, scan.evaluates(e))
	}
	var last []string
	err := scan.run(0, end, func(at occasion) (engine.Answer, error) {
		values := make([]string, len(trackers))
		for i, tracker := range trackers {
			var err error
			if last != nil && !tracker.Stale() && !tracker.UsesEvent() {
				values[i] = last[i]
			} else if values[i], err = tracker.JSON(ctx, at.Context); err != nil {
				return engine.Stop, err
			}
		}
		if moment.Breakpoint == nil && slices.Equal(values, last) {
			return engine.Pass, nil
		}
		last = values
		return engine.Count, take(Collected{Round: at.Round(), Node: at.Event.Node, Values: values})
	})
	if engine.IsFault(err) {
		return nil
	}
	return err
}
