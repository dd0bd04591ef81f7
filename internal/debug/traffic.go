package debug

import (
	"context"

	"sinrdbg/internal/sim/engine"
)

// Traffic counts what every node has sent, received and lost up to a round. The caller must not change it.
func (s *Session) Traffic(ctx context.Context, round int64) ([]engine.Traffic, error) {
	return s.run.Traffic(ctx, round)
}

// TrafficOf is one node's, up to the cursor.
func (s *Session) TrafficOf(ctx context.Context, node int32) (engine.Traffic, error) {
	return s.run.TrafficOf(ctx, s.Cursor.Round(), node)
}
