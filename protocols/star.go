package protocols

import "sinrdbg/sim"

// starPhase is the shape that Algorithms 6–9, 11 and 12 share. In four
// executions a leader speaks, lends its token to a follower, and that follower
// speaks and returns it.
type starPhase struct {
	// first and third are the leader's parts in those executions.
	first, third action
	// holder and other are a follower's parts in both, with a token and without.
	holder, other action
	// borrower names the follower whose turn it is, or 0.
	borrower func(*state) sim.Label
}

func (p starPhase) steps(l *sim.Listing, lend string) []step {
	p.first.When, p.third.When = isLeader, isLeader
	p.holder.When = holdsToken
	lendToken := rule{
		Line: l.Line("  " + lend),
		When: func(s *state) bool { return holdsToken(s) && isLeader(s) && p.borrower(s) != 0 },
		Do: func(_ sim.Node, s *state) {
			aimTokens(s, func(s *state, owner, _ sim.Label) sim.Label {
				if owner != s.Self {
					return s.Self
				}
				return p.borrower(s)
			})
		},
	}
	returnToken := rule{
		Line: l.Line("  a follower aims a token back at its leader"),
		When: func(s *state) bool { return holdsToken(s) && !isLeader(s) },
		Do: func(_ sim.Node, s *state) {
			aimTokens(s, func(s *state, _, _ sim.Label) sim.Label { return s.Leader })
		},
	}
	pass, listen := l.Line("  2nd and 4th: pass the token"), l.Line("  or listen for one")
	return []step{
		{During: []action{p.first, p.holder, p.other}, After: []rule{lendToken, returnToken}},
		passTokens(pass, listen),
		{During: []action{p.third, p.holder, p.other}, After: []rule{returnToken}},
		passTokens(pass, listen),
	}
}

// itemAt is list[turn], or 0 beyond its end.
func itemAt(list sim.List, turn int32) sim.Label {
	if int(turn) >= list.Len() {
		return 0
	}
	return list.At(int(turn))
}

func childInTurn(s *state) sim.Label { return itemAt(s.T, s.Turn) }

// inOwnLoop sends only while the leader's loop over its children lasts.
func inOwnLoop(send func(sim.Node, *state) sim.Message) func(sim.Node, *state) sim.Message {
	return func(n sim.Node, s *state) sim.Message {
		if s.Turn >= s.Turns {
			return sim.Message{}
		}
		return send(n, s)
	}
}

// only restricts a listener to one kind of message.
func only(kind *sim.MessageKind, hear func(sim.Node, *state, sim.Message)) func(sim.Node, *state, sim.Message) {
	return func(n sim.Node, s *state, m sim.Message) {
		if m.Kind == kind {
			hear(n, s, m)
		}
	}
}
