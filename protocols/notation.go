package protocols

import (
	"slices"

	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// Short names, so that the algorithms read like their pseudocode. A step is one "Execute (N, c)-SSF" of the paper.
type (
	state     = node.State
	procedure = sim.Procedure[state]
	step      = sim.Step[state]
	action    = sim.Action[state]
	rule      = sim.Rule[state]
)

// listing is an algorithm in our own words. Its lines are numbered in the order in which they are added,
// and saved breakpoints rely on those numbers.
type listing struct{ *sim.Listing }

func algorithm(number int, name string) listing {
	return listing{&sim.Listing{Number: number, Name: name}}
}

// line adds a line, with the numbers of the paper's lines that it stands for.
func (l listing) line(text string, paper ...sim.Label) *sim.Line {
	line := l.Line(text)
	line.Paper = sim.ListOf(paper...)
	return line
}

// repeat adds the heading of a loop of factor·n phases.
func (l listing) repeat(factor int64, heading string, paper ...sim.Label) func(int64) int64 {
	l.line(heading, paper...)
	return times(factor)
}

// at says which of the paper's lines one step carries out, where a line of ours serves several steps.
func at(line *sim.Line, paper ...sim.Label) *sim.Line {
	own := *line
	own.Paper = sim.ListOf(paper...)
	return &own
}

// execute is one execution with a single action, and then some rules.
func execute(a action, then ...rule) step { return step{During: []action{a}, After: then} }

// branch is one arm of an if in the pseudocode, with a step for each execution of the phase.
// When is asked before each execution and each rule. Nil stands for else, and such a branch has no rules.
type branch struct {
	When  func(*state) bool
	Steps []step
}

// oneOf lays branches side by side, since nodes in different branches share each execution.
func oneOf(branches ...branch) []step {
	merged := make([]step, len(branches[0].Steps))
	for _, b := range branches {
		for i, own := range b.Steps {
			merged[i].After = append(merged[i].After, guarded(own.After, b.When)...)
			for _, a := range own.During {
				a.When = both(b.When, a.When)
				merged[i].During = append(merged[i].During, a)
			}
		}
	}
	return merged
}

// idle is some executions in which a node does nothing.
func idle(executions int, line *sim.Line) []step {
	return slices.Repeat([]step{execute(action{Line: line})}, executions)
}

func twice(steps ...step) []step { return slices.Repeat(steps, 2) }

func isLeader(s *state) bool   { return s.Type == node.Leader }
func isFollower(s *state) bool { return s.Type == node.Follower }
func isNeutral(s *state) bool  { return s.Type == node.Neutral }

func become(n sim.Node, s *state, role node.Type, leader sim.Label) {
	s.Type = role
	s.Leader = leader
	s.Since = n.Round()
}

// say sends a message that has nothing in it but its kind and its sender.
func say(kind *sim.MessageKind) func(sim.Node, *state) sim.Message {
	return func(sim.Node, *state) sim.Message { return sim.Message{Kind: kind} }
}

// only restricts a listener to one kind of message.
func only(kind *sim.MessageKind, hear func(sim.Node, *state, sim.Message)) func(sim.Node, *state, sim.Message) {
	return func(n sim.Node, s *state, m sim.Message) {
		if m.Kind == kind {
			hear(n, s, m)
		}
	}
}

func times(factor int64) func(int64) int64 { return func(n int64) int64 { return factor * n } }

func exactly(phases int64) func(int64) int64 { return func(int64) int64 { return phases } }

// preceded puts the caller's own line before a procedure.
func preceded(p *procedure, first rule) *procedure {
	p.Enter = slices.Insert(p.Enter, 0, first)
	return p
}

// both joins two conditions, of which either may be nil.
func both(a, b func(*state) bool) func(*state) bool {
	if a == nil {
		return b
	}
	if b == nil {
		return a
	}
	return func(s *state) bool { return a(s) && b(s) }
}

func guarded(rules []rule, guard func(*state) bool) []rule {
	rules = slices.Clone(rules)
	for i := range rules {
		rules[i].When = both(guard, rules[i].When)
	}
	return rules
}
