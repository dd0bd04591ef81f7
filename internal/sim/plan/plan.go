// Package plan lays a protocol out in time, and defines what an engine must
// tell the referee that judges it. It runs nothing itself.
package plan

import (
	"slices"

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
}

// Protocol builds a plan for a setup.
type Protocol[S comparable] struct {
	Info
	Build func(Setup) Plan[S]
}

// Plan is a protocol laid out for one network size and family.
type Plan[S comparable] struct {
	Init    func(sim.Label) S
	Stages  []Stage[S]
	Fields  []Field[S]
	Referee Referee[S]
	// Recency picks the slot that speaks for a node: the one for which it is greatest.
	Recency func(*S) int64
	Catalog
}

// Catalog lists what a plan can show, apart from its fields.
type Catalog struct {
	Events []*sim.EventKind
	Claims []Claim
	// Values lists all that a text can be, by the name of its field or as "message.kind", where that is known.
	Values map[string][]string
	// OnWake, if it has a kind, is reported along with each waking in a slotted stage.
	OnWake Event
	// Endless marks a last procedure that stays busy after the goal is met.
	Endless bool
}

// ClaimIDs lists the claims' ids.
func (c Catalog) ClaimIDs() (ids []string) {
	for _, claim := range c.Claims {
		ids = append(ids, claim.ID)
	}
	return ids
}

// EventKinds lists the protocol's events and then the engine's.
func (c Catalog) EventKinds() []*sim.EventKind {
	return append(slices.Clone(c.Events), Woke, EpochStarted, Transmitted, Received, Collision, ClaimViolated)
}

// Stage is a stretch of the schedule in which lanes take turns, round by round.
type Stage[S comparable] struct {
	Name string
	// Width is the number of consecutive rounds that each lane owns per turn.
	Width      int64
	Executions int64
	// Slotted lanes run their procedures over and over, in epochs, on state of their
	// own. A node takes part in one epoch of each: the first to begin after it woke.
	// Otherwise, the first lane works on the nodes' main state and the others on copies.
	Slotted bool
	Lanes   []Lane[S]
}

// Lane is a row of procedures.
type Lane[S comparable] struct {
	// Estimate is the n that the procedures are given.
	Estimate int64
	Parts    []Part[S]
}

// Part is one procedure within a lane.
type Part[S comparable] struct {
	*sim.Procedure[S]
	// Offset is which of the lane's Width rounds the procedure uses.
	Offset int64
}

// Sequence is the plain stage: one lane that runs each procedure once.
func Sequence[S comparable](name string, count int, procedures ...*sim.Procedure[S]) Stage[S] {
	stage := Stage[S]{Name: name, Width: 1, Lanes: []Lane[S]{{Estimate: int64(count)}}}
	for _, procedure := range procedures {
		stage.Lanes[0].Parts = append(stage.Lanes[0].Parts, Part[S]{Procedure: procedure})
		stage.Executions += procedure.Phases(int64(count)) * int64(len(procedure.Steps))
	}
	return stage
}

// Lines returns the listings that the plan runs, by number, and the lines of them at which a node can arrive.
func (p *Plan[S]) Lines() (listings []*sim.Listing, reached map[*sim.Line]bool) {
	reached = map[*sim.Line]bool{}
	for _, stage := range p.Stages {
		for _, lane := range stage.Lanes {
			for _, part := range lane.Parts {
				for _, line := range linesOf(part.Procedure) {
					if reached[line] = true; !slices.Contains(listings, line.Listing) {
						listings = append(listings, line.Listing)
					}
				}
			}
		}
	}
	slices.SortStableFunc(listings, func(a, b *sim.Listing) int { return a.Number - b.Number })
	return listings, reached
}

func linesOf[S comparable](procedure *sim.Procedure[S]) (lines []*sim.Line) {
	rules := slices.Concat(procedure.Enter, procedure.Leave)
	for _, step := range procedure.Steps {
		rules = append(rules, step.After...)
		for _, action := range step.During {
			lines = append(lines, action.Line, action.HearLine)
		}
	}
	for _, rule := range rules {
		lines = append(lines, rule.Line)
	}
	return slices.DeleteFunc(lines, func(line *sim.Line) bool { return line == nil })
}
