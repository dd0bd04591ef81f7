package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

func holdsToken(s *state) bool { return s.Tokens.Len() > 0 }
func isPassing(s *state) bool  { return s.Passing.Len() > 0 }

func createToken(_ sim.Node, s *state) { s.Tokens = s.Tokens.Append(s.Self, s.Self) }

func dropTokens(_ sim.Node, s *state) {
	s.Tokens, s.Passing, s.Visited = sim.List{}, sim.List{}, sim.Set{}
}

// visitNext marks and returns the first unvisited node of T, or 0.
func visitNext(s *state) sim.Label {
	for child := range s.T.All() {
		if !s.Visited.Has(child) {
			s.Visited = s.Visited.With(child)
			return child
		}
	}
	return 0
}

// aimTokens decides where each held token goes in the next execution. One aimed at the node itself stays.
func aimTokens(s *state, target func(s *state, owner, sender sim.Label) sim.Label) {
	var kept sim.List
	for owner, sender := range node.Pairs(s.Tokens) {
		if to := target(s, owner, sender); to == s.Self {
			kept = kept.Append(owner, sender)
		} else {
			s.Passing = s.Passing.Append(owner, to)
		}
	}
	if kept != s.Tokens {
		s.Tokens = kept
	}
}

// passTokens is the execution in which aimed tokens travel. The sender never learns whether they arrived.
func passTokens(pass, listen *sim.Line) step {
	return step{
		During: []action{{
			Line: pass,
			When: isPassing,
			Send: func(_ sim.Node, s *state) sim.Message {
				return sim.Message{Kind: node.Token, List: s.Passing, Number: int64(s.Stage)}
			},
			Heeds: namesMe,
			Hear:  takeTokens,
		}, {Line: listen, Heeds: namesMe, Hear: takeTokens}},
		After: []rule{{When: isPassing, Do: func(_ sim.Node, s *state) { s.Passing = sim.List{} }}},
	}
}

func namesMe(s *state, m sim.Message) bool { return m.List.Has(s.Self) }

func takeTokens(n sim.Node, s *state, m sim.Message) {
	for owner, to := range node.Pairs(m.List) {
		if to == s.Self && m.Number == int64(s.Stage) {
			s.Tokens = s.Tokens.Append(owner, m.From)
			n.Emit(node.TokenPassed, m.From, owner)
		}
	}
}
