package debug

import (
	"context"
	"slices"
	"sort"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// journalShare is the part of a branch's memory that its journal may take from the snapshots: one in so many.
const journalShare = 3

// journal keeps the events and executions that replays of a run have seen, and when each node changed. That is
// small beside the states, and answers most questions about the past. It changes no answer, only how soon it comes.
type journal struct {
	run *engine.Run
	// records ascend, and do not overlap.
	records       []roundsRecord
	budget, bytes int64
	// life is that of the node that the user last lingered on.
	life keptLife
}

func newJournal(run *engine.Run) *journal { return &journal{run: run, budget: run.Budget} }

// roundsRecord holds the events of the rounds after from and up to to, and the executions that end in them.
type roundsRecord struct {
	from, to   int64
	events     []record.Event
	executions []*record.Execution
	// touches say when each node changed in each table, and ascend by table and node.
	touches []touch
	bytes   int64
}

// alwaysPlayed reports whether every replay plays an execution. Of the repeats, only a procedure's last phase is certain.
func alwaysPlayed(place *schedule.Place, repeat bool) bool {
	return !repeat || place.Phase == place.Part.Phases-1
}

// repeatsRunOut reports whether no what-if or change of stage can cut a run's repeats short of their last phase.
func repeatsRunOut(run *engine.Run) bool {
	return len(run.Interventions) == 0 && len(run.Schedule.Stages) == 1
}

// setBudget sets the memory for the journal and the run's snapshots together.
func (j *journal) setBudget(bytes int64) {
	j.budget = bytes
	j.life = keptLife{}
	j.trimAround(0)
}

func (j *journal) limit() int64 { return j.budget / journalShare }

// trimAround drops the records furthest from a round until the rest fit, and leaves the snapshots what remains.
func (j *journal) trimAround(round int64) {
	for j.bytes > j.limit() {
		furthest := 0
		if here := j.search(round); here < len(j.records)/2 {
			furthest = len(j.records) - 1
		}
		j.bytes -= j.records[furthest].bytes
		j.records = slices.Delete(j.records, furthest, furthest+1)
	}
	j.run.SetBudget(j.budget - j.bytes)
}

// search returns the index of the first record that ends in a round or later.
func (j *journal) search(round int64) int {
	return sort.Search(len(j.records), func(i int) bool { return j.records[i].to >= round })
}

// gaps lists the parts of a segment that no record covers, as empty records.
func (j *journal) gaps(segment engine.Segment) (gaps []roundsRecord) {
	covered := segment.From
	for _, r := range j.records[j.search(covered+1):] {
		if r.from >= segment.To {
			break
		}
		if r.from > covered {
			gaps = append(gaps, roundsRecord{from: covered, to: r.from})
		}
		covered = r.to
	}
	if covered < segment.To {
		gaps = append(gaps, roundsRecord{from: covered, to: segment.To})
	}
	return gaps
}

// reader takes a segment's events, and its executions that are always played, without their Missed. Either may be nil.
type reader struct {
	event     func(record.Event)
	execution func(*record.Execution)
}

// read shows a reader a segment. It replays the segment only if the journal lacks some of it.
func (j *journal) read(ctx context.Context, segment engine.Segment, to reader) error {
	if gaps := j.gaps(segment); gaps != nil {
		_, err := j.replay(ctx, segment, gaps, j.limit(), to)
		return err
	}
	for _, r := range j.records[j.search(segment.From+1):] {
		if r.from >= segment.To {
			break
		}
		r.show(segment, to)
	}
	return ctx.Err()
}

func (r *roundsRecord) show(segment engine.Segment, to reader) {
	within := func(round int64) bool { return segment.From < round && round <= segment.To }
	for _, event := range r.events {
		if to.event != nil && within(event.Round) {
			to.event(event)
		}
	}
	for _, x := range r.executions {
		if to.execution != nil && within(x.LastRound()) {
			to.execution(x)
		}
	}
}

// fill records the explored rounds from the start, as far as there is room.
func (j *journal) fill(ctx context.Context) error {
	for round := int64(0); round < j.run.Explored(); {
		segment := j.run.SegmentAfter(round)
		if gaps := j.gaps(segment); gaps != nil {
			kept, err := j.replay(ctx, segment, gaps, j.limit()-j.bytes, reader{})
			if !kept {
				return err
			}
		}
		round = segment.To
	}
	return nil
}

// newExecutions lists the executions with a sender that end in a segment, repeats aside.
func (j *journal) newExecutions(ctx context.Context, segment engine.Segment) (executions []*record.Execution, err error) {
	err = j.read(ctx, segment, reader{execution: func(x *record.Execution) {
		if !x.Repeat {
			executions = append(executions, x)
		}
	}})
	return executions, err
}

// executionAt returns an execution as it is once it is over. It has no sends if nobody took part.
func (j *journal) executionAt(ctx context.Context, place schedule.Place) (found *record.Execution, err error) {
	err = j.read(ctx, j.run.SegmentTo(place.LastRound()), reader{execution: func(x *record.Execution) {
		if x.Place == place {
			found = x
		}
	}})
	if err == nil && found == nil {
		return j.run.ExecutionAt(ctx, place)
	}
	return found, err
}

// skipBack returns the last round, up to a ceiling, that has a wanted event or that the journal does not know.
func (j *journal) skipBack(ceiling int64, wants func(record.Event) bool) int64 {
	for i := j.search(ceiling); i >= 0 && i < len(j.records) && j.records[i].from < ceiling && ceiling <= j.records[i].to; i-- {
		last := j.records[i].from
		for _, event := range j.records[i].events {
			if event.Round > last && event.Round <= ceiling && wants(event) {
				last = event.Round
			}
		}
		ceiling = last
	}
	return ceiling
}

// lastTouch returns a round of a segment after which a node does not change in some tables, repeats aside.
// It is the segment's From if the node does not change at all, and its To if the journal cannot tell.
func (j *journal) lastTouch(segment engine.Segment, node int32, tables []int) int64 {
	if j.gaps(segment) != nil {
		return segment.To
	}
	last := segment.From
	for _, r := range j.records[j.search(segment.From+1):] {
		if r.from >= segment.To {
			break
		}
		for _, table := range tables {
			i, found := slices.BinarySearchFunc(r.touches, touch{table: int32(table), node: node}, compareTouches)
			if found && r.touches[i].first <= segment.To {
				last = max(last, min(r.touches[i].last, segment.To))
			}
		}
	}
	return last
}
