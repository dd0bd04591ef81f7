package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// messageTransmit is Algorithm 12. The leader goes through T once, or, if again is set, over and over.
func messageTransmit(bag mailbag, again bool, phases func(int64) int64) *procedure {
	l := &sim.Listing{Number: 12, Name: "Backbone-Message-Transmit"}
	enter := []rule{{Line: l.Line("a leader creates its token"), When: isLeader, Do: func(n sim.Node, s *state) {
		createToken(n, s)
		s.Turn, s.Turns = 0, int32(s.T.Len())
	}}}
	l.Line("repeat four executions, going through T:")
	steps := starPhase{
		first: action{
			Line: l.Line("  1st, leader: send num_phases, which is 2|T|"),
			Send: inOwnLoop(func(_ sim.Node, s *state) sim.Message {
				return sim.Message{Kind: node.PhaseCount, Number: 2 * int64(s.T.Len())}
			}),
		},
		third: action{
			Line: l.Line("  3rd, leader: store my followers' messages"),
			Hear: only(node.Upload, func(n sim.Node, s *state, m sim.Message) {
				if m.About == s.Self {
					bag.store(n, s, m.From, m.From)
				}
			}),
		},
		holder: action{
			Line: l.Line("  1st and 3rd, follower with a token: send my own message, if any"),
			Send: func(_ sim.Node, s *state) sim.Message {
				if bag.own(s) == 0 {
					return sim.Message{}
				}
				return sim.Message{Kind: node.Upload, About: s.Leader}
			},
		},
		other:    action{Line: l.Line("  without one: listen")},
		borrower: childInTurn,
	}.steps(l, "a leader aims its token at this turn's child")
	steps[3].After = append(steps[3].After, rule{
		When: func(s *state) bool { return isLeader(s) && s.Turn < s.Turns },
		Do: func(_ sim.Node, s *state) {
			if s.Turn++; again {
				s.Turn %= s.Turns
			}
		},
	})
	return &procedure{Name: l.Name, Phases: phases, Enter: enter, Steps: steps, Leave: []rule{{When: holdsToken, Do: dropTokens}}}
}
