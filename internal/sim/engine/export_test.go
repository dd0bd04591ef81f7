package engine

import "context"

// PlayOneRound returns the machine that follows a frozen one.
func PlayOneRound(ctx context.Context, frozen *Machine) (*Machine, error) {
	m := frozen.resumeIn(frozen.run)
	return m, m.advance(ctx, frozen.round+1)
}
