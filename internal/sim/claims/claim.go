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
	// Counts says what a case's value is, as in "tokens in a box", and Notable what sets some cases apart, as in "contested".
	Counts, Notable string
	// Step is the stretch over which its proof makes an induction step, if it has one.
	Step Stretch
}

// Stretch is a unit of the schedule.
type Stretch string

// The stretches that an induction step may cover.
const (
	Phase Stretch = "phase"
	Epoch Stretch = "epoch"
)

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
	// Value is what the case counts, and Bound, unless 0, is what that is held to.
	Value, Bound float64
	Notable      bool
	// Named lists the nodes whose case this is, and Set, ascending, all that it concerns. A nil Set stands for everyone.
	Named, Set []int32
	// Due is set only for the present state between two judgements.
	Due Due
	// Evidence is called only if the case is kept, and Explain only if its worksheet is asked for.
	Evidence func() Evidence
	Explain  func(*Worksheet)
}

// Due is the round of a claim's next judgement.
type Due struct {
	Round int64
	// AtLatest says that it comes sooner if the claim comes true sooner.
	AtLatest bool
	// Unknown says that only playing on would tell the round.
	Unknown bool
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
	Held    bool
	Vacuous bool
	Evidence
	Closeness float64
}

// yieldsTo reports whether another case says more: by its verdict, by failing, by having something to check, and by its closeness.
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
	case c.Vacuous != s.Vacuous:
		return s.Vacuous
	}
	return c.Closeness > s.Closeness
}
