// Package protocol is the description that every protocol gives of itself: what to run, and how to show it.
package protocol

import (
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/schedule"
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
	// HasSources is set when it matters which nodes are sources.
	HasSources bool
	// Default marks the protocol of a scenario that names none.
	Default  bool
	Variants []Variant
	Premises []claims.Premise
}

// Variant is a line of a protocol that can run in another form.
type Variant struct {
	Name string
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
	// Variables read the fields of the description, in the same order.
	Variables []Field[S]
	Checker   claims.Checker[S]
	// Recency picks the slot that speaks for a node: the one for which it is greatest.
	Recency func(*S) int64
	Description
}

// Lines returns the listings that the plan runs, by number, and the lines of them at which a node can arrive.
func (p *Plan[S]) Lines() (listings []*sim.Listing, reached map[*sim.Line]bool) {
	reached = map[*sim.Line]bool{}
	for _, stage := range p.Stages {
		for _, slot := range stage.Slots {
			for _, part := range slot.Parts {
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
