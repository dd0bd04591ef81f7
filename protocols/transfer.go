package protocols

import (
	"sinrdbg/sim"
)

// tokenPassingTransfer is Algorithm 5.
func tokenPassingTransfer(message *sim.MessageKind) *procedure {
	l := &sim.Listing{Number: 5, Name: "Token-Passing-Transfer"}
	return &procedure{
		Name:   l.Name,
		Enter:  []rule{{Line: l.Line("a leader creates its token"), When: isLeader, Do: createToken}},
		Phases: repeat(l, "repeat 488n times:", 488),
		Steps: []step{{
			During: []action{
				{Line: l.Line("  with a token, send the message"), When: holdsToken, Send: say(message)},
				{Line: l.Line("  without one, do nothing")},
			},
			After: []rule{{
				Line: l.Line("  a leader aims its token at the next unvisited node of T, else keeps it; others aim at their leader"),
				When: holdsToken,
				Do:   func(_ sim.Node, s *state) { aimTokens(s, transferTarget) },
			}},
		}, passTokens(l.Line("  pass the token"), l.Line("  or listen for one"))},
		Leave: []rule{{Line: l.Line("tokens vanish"), When: func(s *state) bool { return isLeader(s) || holdsToken(s) }, Do: dropTokens}},
	}
}

func transferTarget(s *state, owner, _ sim.Label) sim.Label {
	if isLeader(s) && owner == s.Self {
		if child := visitNext(s); child != 0 {
			return child
		}
	}
	return s.Leader
}
