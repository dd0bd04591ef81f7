package record

import (
	"slices"

	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Asleep stands for the waking round of a node that has not woken.
const Asleep = -1

// Execution records who sent what in one execution.
type Execution struct {
	schedule.Place
	// Sends ascend by node, except in a step where each transmits once: there they ascend by position.
	Sends []Send
	// Missed lists, in order, each neighbour that a sender never reached. It is set once the execution is over.
	Missed []sinr.Link
	// Closeness has, for each send, an upper bound on β/SINR in its first reception at each neighbour. It spares a checker
	// work and decides nothing. An engine may leave it nil, and sets it only while the deliveries are judged.
	Closeness []float64
	// Once marks a step in which each sender transmits at a single position.
	Once bool
	// Repeat marks an exact repeat of the same execution in the phase before.
	Repeat bool
	// Original is the phase of which a repeat is a copy: the last that was no repeat.
	Original int64
}

// Send is one node's message in an execution.
type Send struct {
	Node int32
	// Position is where the node transmits, in a step where it does so once.
	Position uint32
	Message  sim.Message
}

// Misses reports whether the execution ended without from reaching its neighbour to.
func (x *Execution) Misses(from, to int32) bool {
	_, found := slices.BinarySearchFunc(x.Missed, sinr.Link{From: from, To: to}, sinr.CompareLinks)
	return found
}
