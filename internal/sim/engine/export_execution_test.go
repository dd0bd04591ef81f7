package engine

import (
	"context"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// ExecutionAt returns an execution as it is once it is over. It has no sends if nobody took part.
func (r *Run) ExecutionAt(ctx context.Context, place schedule.Place) (*record.Execution, error) {
	found := &record.Execution{Place: place}
	err := r.SegmentTo(place.LastRound()).Replay(ctx, Observer{Execution: func(execution *record.Execution) {
		if execution.Place == place {
			found = execution
		}
	}})
	return found, err
}
