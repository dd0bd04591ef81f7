package past

import (
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// reader returns the items, ascending, of some rounds that reach from one back to just after another. It may return later ones too.
type reader[T any] func(until int64) (items []T, from int64, err error)

// itemKind is what a walk must know about its items: the round of one, and what it was some laps of a cycle earlier.
type itemKind[T any] struct {
	round   func(T) int64
	earlier func(item T, rounds int64) T
}

var (
	eventItems = itemKind[record.Event]{
		round: func(event record.Event) int64 { return event.Round },
		earlier: func(event record.Event, rounds int64) record.Event {
			event.Round -= rounds
			return event
		},
	}
	changeItems = itemKind[engine.Change]{
		round: changeRound,
		earlier: func(c engine.Change, rounds int64) engine.Change {
			c.Round, c.Place = c.Round-rounds, earlierPlace(c.Place, rounds)
			return c
		},
	}
	executionItems = itemKind[*record.Execution]{
		round: lastRound,
		earlier: func(x *record.Execution, rounds int64) *record.Execution {
			return &record.Execution{Place: earlierPlace(x.Place, rounds), Sends: x.Sends, Once: x.Once}
		},
	}
)

func earlierPlace(place schedule.Place, rounds int64) schedule.Place {
	return place.Stage.Place(place.Slot, place.Frame-rounds/place.Stage.FrameRounds())
}

// byLaps makes the reader of one walk read a single lap of a cycle, and work out the earlier ones from that.
func byLaps[T any](p Past, kind itemKind[T], read reader[T]) reader[T] {
	// seen has the items of a cycle, latest first, from the round top back to where the walk is. It stops at a lap.
	var seen []T
	var top int64
	var current engine.Laps
	before, _ := p.Frame()
	return func(until int64) ([]T, int64, error) {
		laps, inCycle := p.Run().LapsAt(until)
		if !inCycle || until > before {
			return read(until)
		}
		if laps != current {
			current, top, seen = laps, until, nil
		}
		if back := (top - until) / laps.Rounds * laps.Rounds; back > 0 {
			items := make([]T, len(seen))
			for i, item := range seen {
				items[len(seen)-1-i] = kind.earlier(item, back)
			}
			return items, max(top-back-laps.Rounds, laps.After), nil
		}
		items, from, err := read(until)
		for _, item := range slices.Backward(items) {
			if round := kind.round(item); round <= until && round > max(from, top-laps.Rounds) {
				seen = append(seen, item)
			}
		}
		return items, from, err
	}
}
