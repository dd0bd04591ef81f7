// Package past walks backwards through a run: over its events, its executions, what reached a node, and how a node changed.
// What a walk yields depends on the run and the round alone. A [Journal] keeps what replays have seen, and only saves time.
//
// # Repeats
//
// A stretch of repeated phases may be far too long to walk. So a walk yields all that is no repeat, and of each stretch
// only the end: the procedure's last phase, or the phase's worth of frames before a what-if, the end of the stage or the
// round in view. The latest of anything is therefore always among what it yields, and [Past.Times] counts the rest.
package past

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
)

// Past is a run up to a machine's round. Its walks go from the latest backwards, and end after yielding an error.
type Past struct {
	*engine.Machine
	journal *Journal
	// A walk keeps to the rounds after one and up to another. An execution lies in its last round.
	after, until int64
}

// From is the past as a machine of the journal's run sees it.
func (j *Journal) From(m *engine.Machine) Past {
	return Past{Machine: m, journal: j, until: j.run.Schedule.FrameEnd(m.Round())}
}

// At is the past as seen from another round, or from the last before a fault.
func (p Past) At(ctx context.Context, round int64) (Past, error) {
	if round == p.Round() {
		return p.journal.From(p.Machine), nil
	}
	m, err := p.Peek(ctx, round)
	if err != nil {
		return p, err
	}
	return p.journal.From(m), nil
}

// After leaves out a round and all before it.
func (p Past) After(round int64) Past {
	p.after = max(p.after, round)
	return p
}

// UpTo leaves out all that comes after a round. Unlike At, it does not bring that round's repeats into view.
func (p Past) UpTo(round int64) Past {
	p.until = min(p.until, round)
	return p
}

// Frame is the frame that holds the round in view, as the round before its first and its last.
func (p Past) Frame() (before, last int64) {
	return p.Run().Schedule.FrameStart(p.Round()), p.Run().Schedule.FrameEnd(p.Round())
}

// Events yields the events, apart from the physics' own.
func (p Past) Events(ctx context.Context) iter.Seq2[record.Event, error] {
	return walk(p.UpTo(p.Round()), nil, eventItems, func(until int64) ([]record.Event, int64, error) {
		page, err := p.journal.page(ctx, until, nil)
		return page.events, page.from, err
	})
}

// walk is the one backward loop. Extra are further items, ascending, that no read returns.
func walk[T any](p Past, extra []T, kind itemKind[T], read reader[T]) iter.Seq2[T, error] {
	roundOf := kind.round
	between := func(items []T, after, until int64) []T {
		search := func(item T, round int64) int { return cmp.Compare(roundOf(item), round) }
		first, _ := slices.BinarySearchFunc(items, max(after, p.after)+1, search)
		end, _ := slices.BinarySearchFunc(items, until+1, search)
		return items[first:end]
	}
	return func(yield func(T, error) bool) {
		read := byLaps(p, kind, read)
		for until := p.until; until > p.after; {
			items, from, err := read(until)
			if err != nil {
				yield(*new(T), err)
				return
			}
			items = between(items, from, until)
			if more := between(extra, from, until); len(more) > 0 {
				items = sorted(slices.Concat(items, more), roundOf)
			}
			for _, item := range slices.Backward(items) {
				if !yield(item, nil) {
					return
				}
			}
			until = from
		}
	}
}

func sorted[T any](items []T, roundOf func(T) int64) []T {
	slices.SortStableFunc(items, func(a, b T) int { return cmp.Compare(roundOf(a), roundOf(b)) })
	return items
}

// Latest returns the first item of a walk that passes a test.
func Latest[T any](walk iter.Seq2[T, error], passes func(T) bool) (found T, ok bool, err error) {
	for item, err := range walk {
		if err != nil || passes(item) {
			return item, err == nil, err
		}
	}
	return found, false, nil
}

// InOrder returns all of a walk, oldest first.
func InOrder[T any](walk iter.Seq2[T, error]) (items []T, err error) {
	for item, err := range walk {
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	slices.Reverse(items)
	return items, nil
}
