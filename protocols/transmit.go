package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// messageTransmit is Algorithm 12. The leader goes through T once, or, if again is set, over and over.
func messageTransmit(box mailbox, again bool, phases func(int64) int64) *procedure {
	l := algorithm(12, "Backbone-Message-Transmit")
	begin := l.line("a leader creates its token", 3)
	l.line("repeat four executions, going through T:", 4, 9, 10)
	var (
		first  = l.line("  1st, leader: send num_phases, which is 2|T|", 5)
		third  = l.line("  3rd, leader: store my followers' messages", 7)
		holder = l.line("  1st and 3rd, follower with a token: send my own message, if any", 11, 12)
		other  = l.line("  without one: listen", 14, 15)
		token  = l.tokenLines("child")
	)
	sendNumPhases := func(_ sim.Node, s *state) sim.Message {
		return sim.Message{Kind: node.PhaseCount, Number: 2 * int64(s.T.Len())}
	}
	sendOwn := func(_ sim.Node, s *state) sim.Message {
		if box.own(s) == 0 {
			return sim.Message{}
		}
		return sim.Message{Kind: node.Upload, About: s.Leader}
	}
	store := only(node.Upload, func(n sim.Node, s *state, m sim.Message) {
		if m.About == s.Self {
			box.store(n, s, m.From, m.From)
		}
	})
	endTurn := nextChild
	if again {
		endTurn.Do = func(_ sim.Node, s *state) { s.Turn = (s.Turn + 1) % s.Turns }
	}

	return &procedure{
		Name:   l.Name,
		Phases: phases,
		Enter: []rule{{Line: begin, When: isLeader, Do: func(n sim.Node, s *state) {
			createToken(n, s)
			s.Turn = 0
			s.Turns = int32(s.T.Len())
		}}},
		Steps: oneOf(
			branch{When: isLeader, Steps: []step{
				execute(action{Line: first, Send: duringLoop(sendNumPhases)}, token.lendTo(childInTurn, 6)),
				token.passToken(6),
				execute(action{Line: third, Hear: store}),
				token.awaitToken(8, endTurn),
			}},
			branch{When: followerHasToken, Steps: twice(
				execute(action{Line: holder, Send: sendOwn}, token.aimAtLeader(13)),
				token.passToken(13),
			)},
			branch{Steps: twice(
				execute(action{Line: other}),
				token.awaitToken(16),
			)},
		),
		Leave: []rule{{When: holdsToken, Do: dropTokens}},
	}
}
