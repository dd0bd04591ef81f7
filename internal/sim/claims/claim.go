// Package claims keeps the verdicts and worksheets of any protocol's claims.
package claims

import (
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Claim describes a statement that is checked.
type Claim struct {
	ID        string
	Paper     string
	Statement string
	// When says at which moments it is judged.
	When string
}

// Verdict is a claim's status.
type Verdict uint8

// The verdicts. A later one in this list overrides an earlier one.
const (
	Pending Verdict = iota
	PremiseUnmet
	Holds
	Violated
)

func (v Verdict) String() string {
	return [...]string{"pending", "premise-unmet", "holds", "violated"}[v]
}

// Case is one judgement of a claim.
type Case struct {
	Holds bool
	// Excused marks a case whose premises are not met.
	Excused bool
	// Vacuous marks a case in which there was nothing to check.
	Vacuous bool
	// Closeness says how close the case comes to failing. The ledger keeps the first of the closest.
	Closeness float64
	// Evidence is called only if the case is kept, and Explain only if its worksheet is asked for.
	Evidence func() Evidence
	Explain  func(*Worksheet)
}

func (c Case) verdict() Verdict {
	switch {
	case c.Excused:
		return PremiseUnmet
	case c.Holds:
		return Holds
	}
	return Violated
}

// Evidence is a sentence with the nodes, boxes and edges that it is about.
type Evidence struct {
	Text  string
	Nodes []sim.Label
	Boxes []sinr.Box
	Edges [][2]sim.Label
	// Origin says, for a case that fails, where to look for the reason.
	Origin Origin
}

// Origin names a value that is wrong, or a message that should have put it right.
type Origin struct {
	Node sim.Label
	// Field, if set, is the node's variable that is wrong.
	Field string
	// From and Kind, if set, name the message that the node missed or did not act on.
	From sim.Label
	Kind *sim.MessageKind
}

// CaseID tells a case from the others of its claim. Several may be judged in one round.
type CaseID struct {
	Round  int64
	Number int
}

// Standing is a claim's verdict, with the case that it rests on.
type Standing struct {
	Verdict Verdict
	CaseID
	// Slot is the index of the slot in which the case was judged.
	Slot int
	// Held says whether the conclusion was true, which it may be although a premise is unmet.
	Held bool
	Evidence
	Closeness float64
}

// yieldsTo reports whether another case says more: by its verdict, then by failing, then by its closeness.
// The first violation yields to nothing.
func (s *Standing) yieldsTo(c Case) bool {
	verdict := c.verdict()
	switch {
	case verdict != s.Verdict:
		return verdict > s.Verdict
	case verdict == Violated:
		return false
	case c.Holds != s.Held:
		return !c.Holds
	}
	return c.Closeness > s.Closeness
}
