package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

func holdsToken(s *state) bool { return s.Tokens.Len() > 0 }
func isPassing(s *state) bool  { return s.Passing.Len() > 0 }

// hasToken is the pseudocode's "has a token", which stays true through the execution that passes it on.
func hasToken(s *state) bool { return holdsToken(s) || isPassing(s) }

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

// target says where a token goes next, given its owner and the node from which it came.
type target func(s *state, owner, from sim.Label) sim.Label

func sender(_ *state, _, from sim.Label) sim.Label { return from }
func myLeader(s *state, _, _ sim.Label) sim.Label  { return s.Leader }

// aimAt decides where each held token goes in the next execution. One aimed at the node itself stays.
func aimAt(next target) func(sim.Node, *state) {
	return func(_ sim.Node, s *state) {
		var kept sim.List
		// Ranging over node.Pairs would allocate here, where the compiler cannot inline it.
		for i := 0; i+1 < s.Tokens.Len(); i += 2 {
			owner, from := s.Tokens.At(i), s.Tokens.At(i+1)
			to := next(s, owner, from)
			if to == s.Self {
				kept = kept.Append(owner, from)
			} else {
				s.Passing = s.Passing.Append(owner, to)
			}
		}
		if kept != s.Tokens {
			s.Tokens = kept
		}
	}
}

// passTokens is the execution in which aimed tokens travel. The sender never learns whether they arrived.
// A node that has aimed none listens. The given rules run afterwards.
func passTokens(pass, listen *sim.Line, then ...rule) step {
	send := func(_ sim.Node, s *state) sim.Message {
		return sim.Message{Kind: node.Token, List: s.Passing, Number: int64(s.Stage)}
	}
	forget := rule{When: isPassing, Do: func(_ sim.Node, s *state) { s.Passing = sim.List{} }}
	return step{
		During: []action{
			{Line: pass, When: isPassing, Send: send, Heeds: namesMe, Hear: takeTokens},
			{Line: listen, Heeds: namesMe, Hear: takeTokens},
		},
		After: append([]rule{forget}, then...),
	}
}

// listenForTokens is the same execution for a node that has no token.
func listenForTokens(line *sim.Line, then ...rule) step {
	return execute(action{Line: line, Heeds: namesMe, Hear: takeTokens}, then...)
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
