package debug

import (
	"context"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/sinr"
)

// Attempt is one transmission of a sender, as seen from one listener.
type Attempt struct {
	Position, Round int64
	Heard           bool
}

// Attempts lists a sender's transmissions in the whole of the cursor's execution, its future included.
func (s *Session) Attempts(ctx context.Context, link sinr.Link) (attempts []Attempt, err error) {
	run := s.Run()
	place, _ := run.Schedule.Locate(s.Cursor.Round())
	x, err := run.ExecutionAt(ctx, place)
	if err != nil {
		return nil, err
	}
	for _, send := range x.Sends {
		if send.Node != link.From {
			continue
		}
		for _, position := range run.Positions(x, send) {
			channel := run.ChannelAt(x, position)
			if channel.Transmits(link.From) {
				heard := channel.Fate(link.From, link.To) == engine.Heard
				attempts = append(attempts, Attempt{Position: position, Round: channel.Round, Heard: heard})
			}
		}
	}
	return attempts, nil
}
