package debug

import (
	"context"

	"sinrdbg/internal/sim/engine"
)

// FrameRounds lists the first round, each later one at which a step by change would stop, and the last.
// It counts them all, but lists no more than most.
func (s *Session) FrameRounds(ctx context.Context, first, last int64, most int) (rounds []int64, count int, err error) {
	add := func(round int64) {
		if count++; count <= most {
			rounds = append(rounds, round)
		}
	}
	add(first)
	if first == last {
		return rounds, count, nil
	}
	look := func(m *engine.Machine) (engine.Answer, error) {
		if news, err := bringsNews(m); err != nil || !news || m.Round() == last {
			return engine.Pass, err
		}
		add(m.Round())
		return engine.Count, nil
	}
	err = s.run.Scan(ctx, first, last, engine.Probe{Depth: engine.Changes, Wants: anyEvent, Look: look})
	add(last)
	return rounds, count, err
}

// Visit returns the session with its cursor on another round. This one's cursor stays.
func (s *Session) Visit(ctx context.Context, round int64) (*Session, error) {
	visitor := *s
	return &visitor, visitor.MoveTo(ctx, round)
}
