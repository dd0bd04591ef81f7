package protocol

import (
	"fmt"
	"slices"

	"sinrdbg/sim"
)

// Listings are the algorithms that a plan runs.
//
// A line is known by its listing and its number, and not by its address: a plan may build one algorithm twice,
// and two steps that share a line may each carry a copy of it with their own lines of the paper.
type Listings struct {
	// All has each listing once, by number.
	All []*sim.Listing
	// reached holds the lines at which a node can arrive. The others are headings.
	reached []*sim.Line
}

// SameListing reports whether two listings are of one algorithm.
func SameListing(a, b *sim.Listing) bool { return a.Number == b.Number && a.Name == b.Name }

// SameLine reports whether two lines are one line of one algorithm. No line is the same as nil.
func SameLine(a, b *sim.Line) bool {
	return a != nil && b != nil && a.Number == b.Number && SameListing(a.Listing, b.Listing)
}

// LineName is a line's ALGORITHM:LINE.
func LineName(line *sim.Line) string { return fmt.Sprintf("%d:%d", line.Listing.Number, line.Number) }

// Reached reports whether a node can arrive at a line.
func (l Listings) Reached(line *sim.Line) bool {
	return slices.ContainsFunc(l.reached, func(other *sim.Line) bool { return SameLine(line, other) })
}

// Listings collects the plan's listings from the lines of its steps.
func (p *Plan[S]) Listings() (l Listings) {
	for _, stage := range p.Stages {
		for _, slot := range stage.Slots {
			for _, part := range slot.Parts {
				for _, line := range linesOf(part.Procedure) {
					l.add(line)
				}
			}
		}
	}
	slices.SortStableFunc(l.All, func(a, b *sim.Listing) int { return a.Number - b.Number })
	return l
}

func (l *Listings) add(line *sim.Line) {
	if line == nil || slices.Contains(l.reached, line) {
		return
	}
	l.reached = append(l.reached, line)
	if !slices.ContainsFunc(l.All, func(known *sim.Listing) bool { return SameListing(known, line.Listing) }) {
		l.All = append(l.All, line.Listing)
	}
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
	return lines
}
