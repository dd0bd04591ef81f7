// Package record describes what happened in a run: its events, and who sent what in each execution.
package record

import (
	"fmt"

	"sinrdbg/sim"
)

// Event is one occurrence. Node is 0 when it concerns no single node.
type Event struct {
	Round               int64
	Kind                *sim.EventKind
	Node, Peer, Subject sim.Label
}

// The events that an engine or the physics reports for any protocol.
var (
	Woke = &sim.EventKind{Name: "woke", Help: "a sleeping node wakes",
		Describe: func(node, peer, _ sim.Label) string {
			if peer == 0 {
				return fmt.Sprintf("%d is woken by hand", node)
			}
			return fmt.Sprintf("%d is woken by %d", node, peer)
		}}
	EpochStarted = &sim.EventKind{Name: "epoch-started", Help: "nodes begin an epoch of a slot",
		Describe: func(_, _, members sim.Label) string {
			if members == 1 {
				return "an epoch starts with 1 node"
			}
			return fmt.Sprintf("an epoch starts with %d nodes", members)
		}}
	// ClaimViolated has the claim's index as its subject.
	ClaimViolated = &sim.EventKind{Name: "claim-violated", Help: "a claim fails for the first time"}
	// AtLine is the event at hand in a line breakpoint's condition.
	AtLine      = &sim.EventKind{Name: "line"}
	Transmitted = &sim.EventKind{Name: "transmitted", Help: "a node transmits",
		Describe: func(node, _, _ sim.Label) string { return fmt.Sprintf("%d transmits", node) }}
	Received = &sim.EventKind{Name: "received", Help: "a message reaches a node",
		Describe: func(node, peer, _ sim.Label) string { return fmt.Sprintf("%d receives from %d", node, peer) }}
	Collision = &sim.EventKind{Name: "collision", Help: "interference leaves a listener with nothing",
		Describe: func(node, peer, _ sim.Label) string {
			return fmt.Sprintf("%d loses %d's message to interference", node, peer)
		}}
)
