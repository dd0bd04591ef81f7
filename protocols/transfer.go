package protocols

import (
	"cmp"

	"sinrdbg/sim"
)

// tokenPassingTransfer is Algorithm 5.
func tokenPassingTransfer(message *sim.MessageKind) *procedure {
	l := algorithm(5, "Token-Passing-Transfer")
	var (
		create = l.line("a leader creates its token", 5)
		phases = l.repeat(488, "repeat 488n times:", 6)
		send   = l.line("  with a token, send the message", 7, 8)
		wait   = l.line("  without one, do nothing", 10, 11)
		aim    = l.line("  a leader aims its token at the next unvisited node of T, else keeps it; others aim at their leader", 9)
		pass   = l.line("  pass the token", 9)
		listen = l.line("  or listen for one")
		finish = l.line("tokens vanish")
	)
	return &procedure{
		Name:   l.Name,
		Enter:  []rule{{Line: create, When: isLeader, Do: createToken}},
		Phases: phases,
		Steps: oneOf(branch{When: hasToken, Steps: []step{
			execute(action{Line: send, Send: say(message)}, rule{Line: aim, Do: aimAt(nextInStar)}),
			passTokens(pass, at(listen, 9)),
		}}, branch{Steps: []step{
			execute(action{Line: wait}),
			listenForTokens(at(listen, 12)),
		}}),
		Leave: []rule{{Line: finish, When: func(s *state) bool { return isLeader(s) || holdsToken(s) }, Do: dropTokens}},
	}
}

func nextInStar(s *state, owner, _ sim.Label) sim.Label {
	if isLeader(s) && owner == s.Self {
		return cmp.Or(visitNext(s), s.Self)
	}
	return s.Leader
}
