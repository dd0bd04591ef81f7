package debug

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/sim/record"
)

// The log reaches logEvents to each side of the cursor. Once it has logFewest there, it ends after so many frames with any.
const logFewest, logEvents = 5, 400

// nearby is how many frames the log, and executions the chart, look at unless they must look further. It is fewer in a large network.
func nearby(nodes int) int { return max(32_000/nodes, 32) }

// LogEntry is an event with its wording.
type LogEntry struct {
	record.Event
	Text string
	Slot int
}

// logQuestion asks for the events in and around a frame.
type logQuestion struct {
	before, explored int64
	routine          bool
}

// eventLog returns the events around the cursor, and those of the future as far as it has been explored.
func (s *Session) eventLog(ctx context.Context, routine bool) ([]LogEntry, error) {
	p := s.past()
	before, last := p.Frame()
	// side takes events up to the end of the cursor's frame, and then as many as one side of the log has.
	side := func(walk iter.Seq2[record.Event, error]) (events []record.Event, err error) {
		beyond, frames, frame := 0, 0, int64(0)
		for event, err := range walk {
			stage := s.Run().Schedule.StageAt(event.Round)
			if start := stage.Before(stage.FrameAt(event.Round)); start != frame {
				frame, frames = start, frames+1
			}
			if err != nil || beyond == logEvents || beyond >= logFewest && frames > nearby(p.Net().Len()) {
				return events, err
			}
			if routine || !s.Run().IsRoutine(event) {
				events = append(events, event)
				if event.Round <= before || event.Round > last {
					beyond++
				}
			}
		}
		return events, nil
	}
	events, err := past.Remember(p, logQuestion{before, max(s.Run().Explored(), last), routine}, func() ([]record.Event, error) {
		later, err := side(s.journal.Ahead(ctx, before))
		if err != nil {
			return nil, err
		}
		earlier, err := side(p.UpTo(before).Events(ctx))
		slices.Reverse(earlier)
		return append(earlier, later...), err
	})
	events = s.withInvariants(events, max(s.Run().Explored(), last))
	next, _ := slices.BinarySearchFunc(events, p.Round()+1, func(e record.Event, round int64) int { return cmp.Compare(e.Round, round) })
	return s.logEntries(events[max(next-logEvents, 0):min(next+logEvents, len(events))]), err
}

// withInvariants adds the violations of the user's invariants, up to a round.
func (s *Session) withInvariants(events []record.Event, until int64) []record.Event {
	events = slices.Concat(events, s.invariantEvents(-1, until))
	slices.SortStableFunc(events, func(a, b record.Event) int { return cmp.Compare(a.Round, b.Round) })
	return events
}

func (s *Session) logEntries(events []record.Event) []LogEntry {
	entries := make([]LogEntry, len(events))
	for i, event := range events {
		place, _ := s.Run().Schedule.Locate(event.Round)
		entries[i] = LogEntry{event, s.Describe(event), place.SlotNumber()}
	}
	return entries
}
