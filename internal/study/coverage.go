package study

import (
	"slices"
	"sync"

	"sinrdbg/internal/sim/claims"
)

// Coverage is how much a search has learnt about one invariant or measure.
type Coverage struct {
	// Runs counts all, and Answered those in which an invariant was judged or a measure had a value.
	Runs, Answered int64
	// Cases and Violated are an invariant's: its cases in all, and the runs in which it failed.
	Cases, Violated int64
	// Inapplicable counts the runs that the expression does not fit, and Reason is that of the first.
	Inapplicable int64
	Reason       string
	// Greatest is a measure's greatest reading, and Network the first that has it.
	Greatest claims.Reading
	Network  string

	reasonOrder, greatestOrder int64
}

// add counts a run. Its order settles ties, so that the result does not depend on the number of jobs.
func (c *Coverage) add(a answer, network string, order int64) {
	c.Runs++
	c.Cases += a.cases
	if a.standing.Verdict == claims.Violated {
		c.Violated++
	}
	if a.inapplicable != nil {
		reason := a.inapplicable.Error()
		if c.Inapplicable++; c.Inapplicable == 1 || order < c.reasonOrder || order == c.reasonOrder && reason < c.Reason {
			c.Reason, c.reasonOrder = reason, order
		}
	}
	if r := a.reading; r != nil && (c.Answered == 0 || r.Value > c.Greatest.Value || r.Value == c.Greatest.Value && order < c.greatestOrder) {
		c.Greatest, c.Network, c.greatestOrder = *r, network, order
	}
	if a.cases > 0 || a.reading != nil {
		c.Answered++
	}
}

// Asked is a search's questions, with what its runs have said to them so far.
type Asked struct {
	Questions
	// Against, if set, is a protocol that must pass on a network for that to be a counterexample.
	Against *Other
	notes   []note
	// KindWarnings are about message kinds that the questions name, and that no node of a sample network sent.
	KindWarnings         []string
	mutex                sync.Mutex
	invariants, measures []Coverage
	met                  []Met
}

// Coverage has an entry for each invariant and each measure, once a network has been run.
func (a *Asked) Coverage() (invariants, measures []Coverage) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return slices.Clone(a.invariants), slices.Clone(a.measures)
}

func (a *Asked) count(o outcome, network string, order int64) {
	a.countMeetings(o)
	a.keepNote(o)
	if len(o.invariants)+len(o.measures) == 0 {
		return
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.invariants == nil {
		a.invariants, a.measures = make([]Coverage, len(o.invariants)), make([]Coverage, len(o.measures))
	}
	for i, answer := range o.invariants {
		a.invariants[i].add(answer, network, order)
	}
	for i, answer := range o.measures {
		a.measures[i].add(answer, network, order)
	}
}
