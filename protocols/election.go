package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// potentialLeaderElection is Algorithm 3: the first three executions of each phase of Tree-Cutter.
func potentialLeaderElection() []step {
	l := &sim.Listing{Number: 3, Name: "Potential-Leader-Election"}
	l.Line("if I am neutral and hold a token:")
	steps := []step{{
		EveryReception: true,
		During: []action{{
			Line: l.Line("  say that I am a potential leader; note each rival and the rounds in which I hear it"),
			When: isCandidate,
			Send: say(node.Candidacy),
			Hear: func(n sim.Node, s *state, m sim.Message) { s.Rivals = s.Rivals.Append(m.From, sim.Label(n.Position())) },
		}},
		After: []rule{{When: isCandidate, Do: func(n sim.Node, s *state) { s.Clear = n.Positions() }}},
	}, {
		During: []action{{
			Line: l.Line("  report those rounds; learn in which of mine each rival heard me"),
			When: isCandidate,
			Send: func(_ sim.Node, s *state) sim.Message { return sim.Message{Kind: node.RoundsHeard, List: s.Rivals} },
			Hear: readReport,
		}},
		After: []rule{{Line: l.Line("  pick R, my first round in which all rivals heard me"), When: isCandidate, Do: func(_ sim.Node, s *state) {
			if s.Clear.Len() > 0 && int(s.Reports) == node.Firsts(s.Rivals).Len() {
				s.R = int64(s.Clear.At(0))
			}
		}}},
	}, {
		Once: func(s *state) int64 { return s.R },
		During: []action{{
			Line: l.Line("  in round R, if still neutral, claim leadership"),
			When: isCandidate,
			Send: func(_ sim.Node, s *state) sim.Message {
				if s.Type != node.Neutral {
					return sim.Message{}
				}
				return sim.Message{Kind: node.Claim}
			},
			Sent: func(n sim.Node, s *state, _ sim.Message) {
				become(n, s, node.Leader, s.Self)
				n.Emit(node.LeaderElected, 0, 0)
			},
			HearLine: l.Line("  until then, follow the first claim heard"),
			Hear:     followIfNeutral,
		}},
	}}
	bystander := action{Line: l.Line("else do nothing for three executions")}
	for i := range steps {
		steps[i].During = append(steps[i].During, bystander)
	}
	return steps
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

func forgetElection(s *state) {
	s.Candidate, s.Rivals, s.Clear, s.Reports, s.R = false, sim.List{}, sim.List{}, 0, -1
}
