package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// potentialLeaderElection is Algorithm 3: the first three executions of each phase of Tree-Cutter.
func potentialLeaderElection() []step {
	l := algorithm(3, "Potential-Leader-Election")
	l.line("if I am neutral and hold a token:", 4)
	steps := oneOf(branch{When: isCandidate, Steps: []step{
		execute(action{
			Line: l.line("  say that I am a potential leader; note each rival and the rounds in which I hear it", 5, 6),
			Send: say(node.Candidacy),
			Hear: func(n sim.Node, s *state, m sim.Message) { s.Rivals = s.Rivals.Append(m.From, sim.Label(n.Position())) },
		}, rule{
			Do: func(n sim.Node, s *state) { s.Clear = n.Positions() },
		}),
		execute(action{
			Line: l.line("  report those rounds; learn in which of mine each rival heard me", 7),
			Send: func(_ sim.Node, s *state) sim.Message { return sim.Message{Kind: node.RoundsHeard, List: s.Rivals} },
			Hear: readReport,
		}, rule{
			Line: l.line("  pick R, my first round in which all rivals heard me", 8),
			Do:   pickRound,
		}),
		execute(action{
			Line: l.line("  in round R, if still neutral, claim leadership", 9, 10, 11, 12, 13),
			Send: claimIfNeutral,
			Sent: func(n sim.Node, s *state, _ sim.Message) {
				become(n, s, node.Leader, s.Self)
				n.Emit(node.LeaderElected, 0, 0)
			},
			HearLine: l.line("  until then, follow the first claim heard", 14, 15),
			Hear:     followIfNeutral,
		}),
	}}, branch{
		Steps: idle(3, l.line("else do nothing for three executions", 18, 19)),
	})
	// Line 6 needs every round in which a rival is heard, and in line 11 a node speaks in round R alone.
	steps[0].EveryReception = true
	steps[2].Once = func(s *state) int64 { return s.R }
	return steps
}

func pickRound(_ sim.Node, s *state) {
	if s.Clear.Len() > 0 && int(s.Reports) == node.Firsts(s.Rivals).Len() {
		s.R = int64(s.Clear.At(0))
	}
}

func claimIfNeutral(_ sim.Node, s *state) sim.Message {
	if !isNeutral(s) {
		return sim.Message{}
	}
	return sim.Message{Kind: node.Claim}
}

func isCandidate(s *state) bool { return s.Candidate }

func readReport(_ sim.Node, s *state, m sim.Message) {
	if !node.Firsts(s.Rivals).Has(m.From) {
		return
	}
	s.Reports++
	var confirmed []sim.Label
	for label, position := range node.Pairs(m.List) {
		if label == s.Self && s.Clear.Has(position) {
			confirmed = append(confirmed, position)
		}
	}
	s.Clear = sim.ListOf(confirmed...)
}

func followIfNeutral(n sim.Node, s *state, m sim.Message) {
	if s.Type == node.Neutral {
		become(n, s, node.Follower, m.From)
		n.Emit(node.BecameFollower, m.From, 0)
	}
}

func forgetElection(_ sim.Node, s *state) {
	s.Candidate, s.JustFollowed = false, false
	s.Rivals, s.Clear = sim.List{}, sim.List{}
	s.Reports = 0
	s.R = -1
}
