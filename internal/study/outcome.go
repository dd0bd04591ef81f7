package study

import (
	"iter"
	"slices"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
)

// Wanted has the ids of the claims that count in a search. If it is empty, all do.
type Wanted []string

// Has reports whether a claim counts.
func (w Wanted) Has(id string) bool { return len(w) == 0 || slices.Contains(w, id) }

// outcome is a run that is over, with an answer to each question, in their order.
type outcome struct {
	*engine.Machine
	Questions
	invariants, measures []answer
	note
}

// standings yields the protocol's claims and then the user's invariants, by id.
func (o outcome) standings() iter.Seq2[string, *claims.Standing] {
	return func(yield func(string, *claims.Standing) bool) {
		own := o.Ledger().Standings
		for i := range own {
			if !yield(o.Run().Claims[i].ID, &own[i]) {
				return
			}
		}
		for i := range o.invariants {
			if !yield(o.Invariants[i].Name, &o.invariants[i].standing) {
				return
			}
		}
	}
}

// violated lists the claims that have failed.
func (o outcome) violated() (ids []string) {
	for id, standing := range o.standings() {
		if standing.Verdict == claims.Violated {
			ids = append(ids, id)
		}
	}
	return ids
}

// fails reports whether a wanted claim was violated.
func (o outcome) fails(wanted Wanted) bool { return slices.ContainsFunc(o.violated(), wanted.Has) }

// counterexample is of the wanted claim that was violated first. It is nil if none was, or the other protocol did not pass.
func (o outcome) counterexample(wanted Wanted, network *scenario.Scenario, seed int64) (found *Counterexample) {
	if o.isShared() {
		return nil
	}
	for id, standing := range o.standings() {
		if standing.Verdict == claims.Violated && wanted.Has(id) && (found == nil || standing.Round < found.Round) {
			found = &Counterexample{Scenario: network, Seed: seed, Claim: id, Round: standing.Round, Evidence: standing.Text, number: o.number}
			if len(standing.Nodes) > 0 {
				found.offender = standing.Nodes[0]
			}
		}
	}
	for i, a := range o.invariants {
		if found != nil && a.inapplicable == nil {
			found.Invariants = append(found.Invariants, o.Invariants[i])
		}
	}
	return found
}

// reading is that of a measure which the protocol has or the questions define, or nil if it had no value.
func (o outcome) reading(measure Measure) *claims.Reading {
	if i := slices.Index(o.Measures, measure); i >= 0 {
		return o.measures[i].reading
	}
	return peakOf(o.Machine, measure).reading
}
