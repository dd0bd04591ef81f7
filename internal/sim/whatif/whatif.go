// Package whatif describes a change that a user makes to a run from some round on.
package whatif

import (
	"fmt"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Intervention is a what-if. It takes effect from the round after Round.
type Intervention struct {
	Kind  string
	Round int64
	Node  sim.Label
	// Peer is the listener of a dropped link.
	Peer sim.Label
	To   sinr.Point
}

// The kinds of intervention.
const (
	Crash = "crash"
	Drop  = "drop"
	Move  = "move"
	Wake  = "wake"
)

// String gives the command that makes the intervention.
func (i Intervention) String() string {
	switch i.Kind {
	case Drop:
		return fmt.Sprintf("drop %d %d", i.Node, i.Peer)
	case Move:
		return fmt.Sprintf("move %d %v %v", i.Node, i.To.X, i.To.Y)
	}
	return fmt.Sprintf("%s %d", i.Kind, i.Node)
}
