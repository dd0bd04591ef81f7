// Package node is the vocabulary that the paper's algorithms and their checkers
// share: a node's variables, its messages and its events. It holds no logic of either.
package node

import (
	"iter"

	"sinrdbg/sim"
)

// Type is a node's role in the stars.
type Type uint8

// The types.
const (
	Neutral Type = iota
	Leader
	Follower
)

func (t Type) String() string { return [...]string{"neutral", "leader", "follower"}[t] }

// Status is an awake node's status in one Wakeup slot.
type Status uint8

// Asleep is the status of a node that has not woken. The engine keeps it, so it is in no State.
const Asleep = "asleep"

// The statuses. The paper numbers them from 2, after "asleep".
const (
	Waiting Status = iota
	Growing
	Cutting
	Transferring
	Done
)

func (s Status) String() string {
	return [...]string{"waiting", "tree-grower", "tree-cutter", "token-transfer", "done"}[s]
}

// State is everything that one node remembers, in one slot.
type State struct {
	// The variables that are read or changed most come first, where they share the processor's cache lines.

	// Tokens holds pairs of an owner and who passed the token; Passing, of an owner and who is to get it.
	Tokens, Passing sim.List

	Type   Type
	Status Status
	// Adopted is set when the potential parent lists this node.
	Adopted bool
	// Candidate is set from entering an election until the end of that phase.
	Candidate bool
	// JustFollowed is set from taking a leader in the fourth execution of Tree-Cutter until the end of that phase.
	JustFollowed bool
	// Backbone is set once the node knows that it is a leader or connector of the backbone.
	Backbone bool
	// Stage is the stage of Backbone-Creation that the node is in, from 1; 5 once all are over.
	Stage uint8
	// Turn counts a leader's phases, of which its own loop has Turns.
	Turn, Turns int32

	Self sim.Label
	// Held and Unsent are Multi-Broadcast's.
	Held, Unsent Mail

	// Leader is the pseudocode's my_leader, and T its tree. Relays lists a leader's own connectors, in T order.
	Leader    sim.Label
	T, Relays sim.List
	Visited   sim.Set

	// Reports counts the rivals whose report has arrived.
	Reports int32
	// NumPhases is twice the number of children that the node's leader has announced.
	NumPhases int32
	// Since is the round in which the node's role last changed.
	Since int64

	// OldParent is my_old_parent: the parent that Tree-Grower gave the node, or a root's own label.
	OldParent sim.Label

	// Tree-Grower.
	Heard, HeardBy, BothWays sim.Set
	PotentialParent          sim.Label
	PotentialChildren        sim.Set
	Suitors                  sim.Set

	// Potential-Leader-Election. Rivals holds pairs of a label and a position at which it was heard.
	Rivals sim.List
	// Clear holds the own positions that every report so far confirms.
	Clear sim.List
	// R is the position at which to claim leadership, or −1.
	R int64

	// Backbone-Creation. Foreign holds pairs of a follower and its leader.
	Foreign sim.List
	// Relayed holds triples of an own follower, a foreign follower and its leader.
	Relayed sim.List
	// Routes holds triples of a leader, a first hop, and a second hop or 0.
	Routes     sim.List
	Connectors sim.Set
	// Announced is the leader's list of connectors as it is sent and relayed.
	Announced sim.Set
	H         sim.Set
}

// Pairs yields a list two items at a time.
func Pairs(list sim.List) iter.Seq2[sim.Label, sim.Label] {
	return func(yield func(sim.Label, sim.Label) bool) {
		for i := 0; i+1 < list.Len(); i += 2 {
			if !yield(list.At(i), list.At(i+1)) {
				return
			}
		}
	}
}

// Triples yields a list three items at a time.
func Triples(list sim.List) iter.Seq[[3]sim.Label] {
	return func(yield func([3]sim.Label) bool) {
		for i := 0; i+2 < list.Len(); i += 3 {
			if !yield([3]sim.Label{list.At(i), list.At(i + 1), list.At(i + 2)}) {
				return
			}
		}
	}
}

// Firsts is the set of the first items of a list of pairs.
func Firsts(pairs sim.List) (set sim.Set) {
	for first := range Pairs(pairs) {
		set = set.With(first)
	}
	return set
}
