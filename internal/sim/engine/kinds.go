package engine

import (
	"context"
	"slices"

	"sinrdbg/internal/sim/record"
)

// KindsSent names the kinds of message that are sent up to the round that it returns.
// It plays from the start until it has met all that are wanted, or as far as Explore would.
func (r *Run) KindsSent(ctx context.Context, wanted []string) (sent []string, through int64, err error) {
	m := r.history.before(0).resumeIn(r)
	m.haltAtGoal = r.LeftAtGoal()
	if m.haltAtGoal && m.goal != never {
		return nil, 0, nil
	}
	isMissing := func(name string) bool { return !slices.Contains(sent, name) }
	note := func(x *record.Execution) {
		for _, send := range x.Sends {
			if name := send.Message.Kind.Name; isMissing(name) {
				sent = append(sent, name)
			}
		}
		m.halt = m.halt || !slices.ContainsFunc(wanted, isMissing)
	}
	m.observer.Execution = note
	if err := m.advance(ctx, r.Schedule.Rounds); err != nil {
		return nil, 0, err
	}
	for i := range m.slots {
		if slot := &m.slots[i]; slot.running {
			note(slot.current())
		}
	}
	return sent, m.round, nil
}
