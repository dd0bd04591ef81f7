package past

import (
	"context"
	"iter"
	"slices"
	"sort"
	"sync"
	"unsafe"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// journalShare is the part of a run's memory that its journal may take from the snapshots: one in so many.
const journalShare = 3

// Journal is the cache behind every walk through one run. It keeps the events that replays have seen, which nodes
// changed, and the executions that the send log lacks. That is small beside the states.
type Journal struct {
	run *engine.Run
	// cuts is cutsOf the run. It is worked out on demand, since each what-if of a long chain has a journal.
	cuts func() []int64
	// pages ascend, and do not overlap.
	pages []*page
	// bytes is the size of the pages.
	budget, bytes int64
	// answers holds what Remember was last asked for.
	answers map[any]any
}

// page holds whole frames: the rounds after from and up to to.
type page struct {
	from, to   int64
	events     []record.Event
	executions []*record.Execution
	// logged is set if the executions are left to the run's send log.
	logged bool
	// touched has a bit for each table and node, which is set if the node changed there.
	touched []uint64
	// changes has those of the last few nodes that were asked about.
	changes map[int32][]engine.Change
	// bytes is the size of all but the changes.
	bytes int64
}

func (p *page) size() int64 {
	const perChange = 1 << 10 // with the states before and after
	size := p.bytes
	for _, changes := range p.changes {
		size += perChange * int64(len(changes))
	}
	return size
}

// NewJournal returns an empty journal, which shares the run's budget with its snapshots.
func NewJournal(run *engine.Run) *Journal {
	return &Journal{run: run, cuts: sync.OnceValue(func() []int64 { return cutsOf(run) }), budget: run.Budget}
}

// SetBudget sets the memory for the journal and the run's snapshots together.
func (j *Journal) SetBudget(bytes int64) {
	j.budget, j.answers = bytes, nil
	j.trimAround(0)
}

// room is the most that the pages may take. The send log comes first.
func (j *Journal) room() int64 { return max(j.budget-j.run.LogSize(), 0) / journalShare }

// trimAround drops the pages furthest from a round until the rest fit, and leaves the snapshots what remains.
func (j *Journal) trimAround(round int64) {
	for j.bytes > j.room() {
		furthest := 0
		if here, _ := j.search(round); here < len(j.pages)/2 {
			furthest = len(j.pages) - 1
		}
		j.bytes -= j.pages[furthest].size()
		j.pages = slices.Delete(j.pages, furthest, furthest+1)
	}
	j.run.SetBudget(j.budget - j.bytes)
	// That may have cut the send log short.
	j.pages = slices.DeleteFunc(j.pages, func(p *page) bool {
		lost := p.logged && p.to > j.run.Logged()
		if lost {
			j.bytes -= p.size()
		}
		return lost
	})
}

// search returns the index of the first page that ends in a round or later, and whether it holds that round.
func (j *Journal) search(round int64) (int, bool) {
	i := sort.Search(len(j.pages), func(i int) bool { return j.pages[i].to >= round })
	return i, i < len(j.pages) && j.pages[i].from < round
}

// page returns the page that holds a round. If that takes a replay, it notes the changes to some nodes on the way.
func (j *Journal) page(ctx context.Context, round int64, nodes []int32) (*page, error) {
	i, known := j.search(round)
	if known {
		return j.pages[i], ctx.Err()
	}
	p := &page{from: j.run.SegmentTo(round).From, to: j.run.Schedule.FrameEnd(round)}
	if i > 0 {
		p.from = max(p.from, j.pages[i-1].to)
	}
	if err := j.write(ctx, p, nodes); err != nil {
		return p, err
	}
	j.pages = slices.Insert(j.pages, i, p)
	j.bytes += p.size()
	j.trimAround(round)
	return p, nil
}

// write fills an empty page by a replay.
func (j *Journal) write(ctx context.Context, p *page, nodes []int32) error {
	p.touched = make([]uint64, j.run.Schedule.Tables*j.run.Net.Len()/64+1)
	bytes := unsafe.Sizeof(*p) + 8*uintptr(len(p.touched))
	p.logged = p.to <= j.run.Logged()
	var observer engine.Observer
	observer.Event = func(event record.Event) (halt bool) {
		if event.Round > p.from {
			p.events = append(p.events, event)
		}
		return false
	}
	observer.Execution = func(played *record.Execution) {
		if !p.logged && len(played.Sends) > 0 && played.LastRound() > p.from && j.keeps(&played.Place, played.Repeat) {
			x := *played
			x.Missed = nil
			p.executions = append(p.executions, &x)
			bytes += unsafe.Sizeof(x) + unsafe.Sizeof(&x) + uintptr(cap(x.Sends))*unsafe.Sizeof(x.Sends[0])
		}
	}
	observer.Touch = func(round int64, node int32, place *schedule.Place, repeat bool) {
		if round > p.from && j.keeps(place, repeat) {
			word, bit := j.touchBit(place.Table(), node)
			p.touched[word] |= bit
		}
	}
	err := j.noteChanges(ctx, p, nodes, observer)
	p.events = slices.Clone(p.events) // without spare capacity
	p.executions = sorted(p.executions, lastRound)
	p.bytes = int64(bytes + uintptr(len(p.events))*unsafe.Sizeof(record.Event{}))
	return err
}

func (j *Journal) touchBit(table int, node int32) (word int, bit uint64) {
	index := table*j.run.Net.Len() + int(node)
	return index / 64, 1 << (index % 64)
}

// pageAfter returns the page that holds the round after one. A new page reaches as far as the next snapshot or page.
func (j *Journal) pageAfter(ctx context.Context, round int64) (*page, error) {
	end := max(j.run.SegmentAfter(round).To, round+1)
	if i, known := j.search(round + 1); known {
		end = round + 1
	} else if i < len(j.pages) {
		end = min(end, j.pages[i].from)
	}
	return j.page(ctx, end, nil)
}

// Ahead yields the events after a round, oldest first, as far as the run has been explored.
func (j *Journal) Ahead(ctx context.Context, round int64) iter.Seq2[record.Event, error] {
	return func(yield func(record.Event, error) bool) {
		for after, explored := round, j.run.Explored(); after < explored; {
			p, err := j.pageAfter(ctx, after)
			if err != nil {
				yield(record.Event{}, err)
				return
			}
			for _, event := range p.events {
				if event.Round > after && !yield(event, nil) {
					return
				}
			}
			after = p.to
		}
	}
}

// Review reads the explored rounds from the start, with one node's changes, as far as there is room.
// It goes on from where it was cancelled.
func (j *Journal) Review(ctx context.Context, node int32) error {
	// The bytes of the last page stand for those of the next, which must not push out another.
	for round, bytes := int64(0), int64(1); round < j.run.Explored(); {
		if _, known := j.search(round + 1); !known && j.bytes+2*bytes > j.room() {
			return nil
		}
		p, err := j.pageAfter(ctx, round)
		if err == nil && !j.run.Follows(p.to) {
			_, err = j.changesIn(ctx, p, []int32{node}, nil)
		}
		if err != nil {
			return err
		}
		round, bytes = p.to, p.size()
	}
	return nil
}

// SkipBack returns the last round, up to a ceiling, that has a wanted event or that the journal does not know.
func (j *Journal) SkipBack(ceiling int64, wants func(record.Event) bool) int64 {
	for i, known := j.search(ceiling); known; i, known = j.search(ceiling) {
		for _, event := range slices.Backward(j.pages[i].events) {
			if event.Round <= ceiling && wants(event) {
				return event.Round
			}
		}
		ceiling = j.pages[i].from
	}
	return ceiling
}

// Remember returns the answer to a question, and works it out only if it was not asked lately.
// The question must hold all that the answer depends on besides the run, and have a type of its own.
func Remember[Q comparable, A any](p Past, question Q, work func() (A, error)) (A, error) {
	const mostAnswers = 64
	j := p.journal
	if answer, known := j.answers[question].(A); known {
		return answer, nil
	}
	answer, err := work()
	if j.answers == nil || len(j.answers) >= mostAnswers {
		j.answers = map[any]any{}
	}
	if err == nil {
		j.answers[question] = answer
	}
	return answer, err
}
