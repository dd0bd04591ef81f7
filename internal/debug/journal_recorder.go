package debug

import (
	"cmp"
	"context"
	"slices"
	"unsafe"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// touch has the first and last rounds of a record in which a node changed in a table.
type touch struct {
	table, node int32
	first, last int64
}

func compareTouches(a, b touch) int {
	return cmp.Or(cmp.Compare(a.table, b.table), cmp.Compare(a.node, b.node))
}

// gapRecorder fills one gap of the journal.
type gapRecorder struct {
	roundsRecord
	// touchOf has, for each table that has any, each node's place in touches, from 1.
	touchOf map[int][]int32
}

// recorder listens to a replay for the journal, and passes it on to a reader.
type recorder struct {
	run     *engine.Run
	segment engine.Segment
	to      reader
	// gaps is nil once what was recorded has outgrown the room, which is in bytes.
	gaps []gapRecorder
	room int64
}

// replay shows a reader a segment, and fills its gaps unless that takes more than some bytes. It reports whether it did.
func (j *journal) replay(ctx context.Context, segment engine.Segment, gaps []roundsRecord, room int64, to reader) (bool, error) {
	r := &recorder{run: j.run, segment: segment, to: to, room: room}
	for _, gap := range gaps {
		r.gaps = append(r.gaps, gapRecorder{roundsRecord: gap, touchOf: map[int][]int32{}})
	}
	if err := segment.Replay(ctx, engine.Observer{Event: r.event, Execution: r.execution, Touch: r.touch}); err != nil {
		return false, err
	}
	for _, gap := range r.gaps {
		// The copies have no spare capacity.
		gap.events, gap.touches = slices.Clone(gap.events), slices.Clone(gap.touches)
		slices.SortFunc(gap.touches, compareTouches)
		gap.bytes += int64(unsafe.Sizeof(gap.roundsRecord))
		j.records = slices.Insert(j.records, j.search(gap.to), gap.roundsRecord)
		j.bytes += gap.bytes
	}
	j.trimAround(segment.To)
	return r.gaps != nil, nil
}

// gapAt returns the gap that holds a round, if any.
func (r *recorder) gapAt(round int64) *gapRecorder {
	for i := range r.gaps {
		if r.gaps[i].from < round && round <= r.gaps[i].to {
			return &r.gaps[i]
		}
	}
	return nil
}

func (r *recorder) charge(gap *gapRecorder, bytes uintptr) {
	gap.bytes += int64(bytes)
	r.room -= int64(bytes)
	if r.room < 0 {
		r.gaps = nil
	}
}

func (r *recorder) event(event record.Event) (halt bool) {
	if gap := r.gapAt(event.Round); gap != nil {
		gap.events = append(gap.events, event)
		r.charge(gap, unsafe.Sizeof(event))
	}
	if r.to.event != nil {
		r.to.event(event)
	}
	return false
}

func (r *recorder) execution(played *record.Execution) {
	if !alwaysPlayed(&played.Place, played.Repeat) || len(played.Sends) == 0 || played.LastRound() <= r.segment.From {
		return
	}
	x := *played
	x.Missed = nil
	if gap := r.gapAt(x.LastRound()); gap != nil {
		gap.executions = append(gap.executions, &x)
		r.charge(gap, unsafe.Sizeof(x)+unsafe.Sizeof(&x)+uintptr(cap(x.Sends))*unsafe.Sizeof(x.Sends[0]))
	}
	if r.to.execution != nil {
		r.to.execution(&x)
	}
}

func (r *recorder) touch(round int64, node int32, place *schedule.Place, repeat bool) {
	gap := r.gapAt(round)
	if gap == nil || !alwaysPlayed(place, repeat) && repeatsRunOut(r.run) {
		return
	}
	table := place.Table()
	index := gap.touchOf[table]
	if index == nil {
		index = make([]int32, r.run.Net.Len())
		gap.touchOf[table] = index
	}
	if index[node] == 0 {
		gap.touches = append(gap.touches, touch{table: int32(table), node: node, first: round})
		index[node] = int32(len(gap.touches))
		r.charge(gap, unsafe.Sizeof(touch{}))
	}
	t := &gap.touches[index[node]-1]
	t.first, t.last = min(t.first, round), max(t.last, round)
}
