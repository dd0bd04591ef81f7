// Package protocol is the description that every protocol gives of itself: what to run, and how to show it.
package protocol

import (
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/sim"
)

// Setup is all that is known when a protocol is laid out.
type Setup struct {
	Count  int
	Family ssf.Family
	// Uncoordinated is set when some nodes start asleep.
	Uncoordinated bool
	Sources       sim.Set
	// AsPrinted names the lines to run as the paper prints them.
	AsPrinted []string
	// Seed fixes the nodes' coins, and Parameters has a value for each of the protocol's.
	Seed       int64
	Parameters map[string]float64
	// Net is nil unless the protocol declares that its nodes know something of it.
	Net *sinr.Network
	// Unguarded leaves out the checks for mistakes in a user's code. A protocol that makes none runs the same without them.
	Unguarded bool
}

// Info describes a protocol to users.
type Info struct {
	Name    string
	Summary string
	Goal    string
	// StartsAsleep makes the lowest label the default awake set, and not everyone.
	StartsAsleep bool
	// CanWake is set when the protocol can begin with nodes asleep.
	CanWake bool
	// HasSources is set when it matters which nodes are sources.
	HasSources bool
	// OneSource makes the lowest label the default source, and not everyone. The sources are then the default awake set.
	OneSource bool
	// SingleRounds, Knows and Parameters are as in sim.Protocol. HasCoins is set if the seed matters.
	SingleRounds, HasCoins bool
	Knows                  sim.Knowledge
	Parameters             []sim.Parameter
	// FromUser marks a protocol that our own tests have not run, so the engine checks that its replays agree.
	FromUser bool
	// Warnings is shared by all the runs of a user's protocol.
	Warnings *Warnings
	// Base names the protocol that a user's is built on, if any, and Replaces the procedure that it takes the place of there.
	Base, Replaces string
	// HasTies is set if a node starts from what it has learnt in the base.
	HasTies bool
	// Default marks the protocol of a scenario that names none.
	Default  bool
	Variants []Variant
	Premises []claims.Premise
	// WhatIfCaveat is said beside a verdict that was reached after a what-if.
	WhatIfCaveat string
}

// Variant is a line of a protocol that can run in another form.
type Variant struct {
	Name string
	// Ambiguous marks one reading of a line that also has a sound one. It runs only if named, and not under "all".
	Ambiguous bool
}

// Protocol builds a plan for a setup.
type Protocol[S comparable] struct {
	Info
	Build func(Setup) Plan[S]
}

// Plan is a protocol laid out for one network size and family.
type Plan[S comparable] struct {
	Init   func(sim.Label) S
	Stages []schedule.Stage[S]
	// Variables read the fields of the description, in the same order. Any after those are reached only by a FieldRef.
	Variables []Field[S]
	Checker   claims.Checker[S]
	// Recency ranks a node's states in a stage that runs in epochs. The highest is shown when no slot is chosen.
	Recency func(*S) int64
	Hints   Hints
	Control Control[S]
	// Narrate, if set, words a change.
	Narrate func(Change[S]) Sentence
	// Recall, if set, words a change for the question with a name, or returns "" if it has no bearing.
	Recall func(question string, c Change[S]) string
	Description
}
