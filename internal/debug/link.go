package debug

import (
	"context"

	"sinrdbg/internal/debug/past"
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
	before, last := s.past().Frame()
	p, err := s.past().At(ctx, last)
	if err != nil {
		return nil, err
	}
	place, _ := s.Run().Schedule.Locate(s.Cursor.Round())
	r, found, err := past.Latest(p.After(before).Receptions(ctx, []int32{link.From}, link.To), func(r past.Reception) bool {
		return r.Place == place
	})
	if !found {
		return nil, err
	}
	for channel := range past.Copies(s.Run(), r.Execution, r.Send, last) {
		heard := channel.Fate(link.From, link.To) == engine.Heard
		attempts = append(attempts, Attempt{Position: place.Elapsed(channel.Round) - 1, Round: channel.Round, Heard: heard})
	}
	return attempts, nil
}
