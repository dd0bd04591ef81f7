package engine

import (
	"context"

	"sinrdbg/internal/sim/progress"
)

// callsPerPoll is how many calls of a protocol's code may go by between two looks at the context.
const callsPerPoll = 512

// cancelled is the panic by which a machine leaves a pass over the nodes, or a claim, midway. Machine.catch ends it.
// The machine is then in no round's state, so whoever gets an error from one must drop it.
type cancelled struct{ err error }

// countCall precedes a call of the protocol's code.
func (m *Machine) countCall() {
	m.callsSincePoll++
	if m.callsSincePoll == callsPerPoll {
		m.poll()
	}
}

// poll stops the machine if its context is done. It has none while round 0 is set up.
func (m *Machine) poll() {
	m.callsSincePoll = 0
	if m.ctx == nil {
		return
	}
	if err := m.ctx.Err(); err != nil {
		panic(cancelled{err})
	}
}

// report tells whoever waits which round the machine has reached.
func (m *Machine) report(ctx context.Context) { progress.Of(ctx).Reach(m.round, m.run.Schedule.Rounds) }

// Interruptible waits for work that cannot look at a context, such as building a network, but only until ctx is done.
// The work then runs on unseen, so it must change nothing that the caller still uses.
func Interruptible[T comparable](ctx context.Context, work func() (T, error)) (T, error) {
	var result, none T
	err := ErrGoexit // stands unless work returns
	done := make(chan struct{})
	var group workGroup
	group.Go(func() {
		defer close(done)
		result, err = work()
	})
	select {
	case <-done:
		group.Wait()
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
