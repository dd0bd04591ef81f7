package node

import (
	"fmt"

	"sinrdbg/sim"
)

// Anointed is the subject of a LeaderElected event at the end of Tree-Grower. A win in an election has none.
const Anointed = 1

// The events of the paper's protocols.
var (
	BecameChild = &sim.EventKind{Name: "became-child", Help: "Tree-Grower silences a node",
		Describe: func(node, parent, _ sim.Label) string { return fmt.Sprintf("%d becomes a child of %d", node, parent) }}
	LeaderElected = &sim.EventKind{Name: "leader-elected", Help: "a root is anointed, or a node wins an election",
		Describe: func(node, _, how sim.Label) string {
			if how == Anointed {
				return fmt.Sprintf("%d is anointed leader", node)
			}
			return fmt.Sprintf("%d wins an election", node)
		}}
	BecameFollower = &sim.EventKind{Name: "became-follower", Help: "a neutral node takes a leader",
		Describe: func(node, leader, _ sim.Label) string { return fmt.Sprintf("%d follows %d", node, leader) }}
	TokenPassed = &sim.EventKind{Name: "token-passed", Help: "a token arrives at a node",
		Describe: func(node, from, owner sim.Label) string {
			return fmt.Sprintf("token of %d: %d to %d", owner, from, node)
		}}
	TokenLost = &sim.EventKind{Name: "token-lost", Help: "a node passes a token that never arrives",
		Describe: func(node, to, owner sim.Label) string {
			return fmt.Sprintf("token of %d is lost between %d and %d", owner, node, to)
		}}
	// StatusChanged has the new Status as its subject.
	StatusChanged = &sim.EventKind{Name: "status-changed", Help: "a node's status in a Wakeup slot changes",
		Describe: func(node, _, status sim.Label) string { return fmt.Sprintf("%d has status %s", node, Status(status)) }}
	ConnectorChosen = &sim.EventKind{Name: "connector-chosen", Help: "a follower learns that it is a connector",
		Describe: func(node, _, leader sim.Label) string {
			return fmt.Sprintf("%d becomes a connector for %d", node, leader)
		}}
	Informed = &sim.EventKind{Name: "informed", Help: "a node gets a broadcast message that it lacked",
		Describe: func(node, from, source sim.Label) string {
			return fmt.Sprintf("%d gets the message of %d from %d", node, source, from)
		}}
)
