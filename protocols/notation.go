package protocols

import (
	"slices"

	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// Short names, so that the algorithms read like their pseudocode.
type (
	state     = node.State
	procedure = sim.Procedure[state]
	step      = sim.Step[state]
	action    = sim.Action[state]
	rule      = sim.Rule[state]
)

func isLeader(s *state) bool  { return s.Type == node.Leader }
func isNeutral(s *state) bool { return s.Type == node.Neutral }

func become(n sim.Node, s *state, role node.Type, leader sim.Label) {
	s.Type, s.Leader, s.Since = role, leader, n.Round()
}

// say sends a message that has nothing in it but its kind and its sender.
func say(kind *sim.MessageKind) func(sim.Node, *state) sim.Message {
	return func(sim.Node, *state) sim.Message { return sim.Message{Kind: kind} }
}

func times(factor int64) func(int64) int64 { return func(n int64) int64 { return factor * n } }

func exactly(phases int64) func(int64) int64 { return func(int64) int64 { return phases } }

// repeat writes the heading of a loop of factor·n phases.
func repeat(l *sim.Listing, heading string, factor int64) func(int64) int64 {
	l.Line(heading)
	return times(factor)
}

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
