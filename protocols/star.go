package protocols

import "sinrdbg/sim"

// tokenLines are the four lines with which our listings of Algorithms 6–9, 11 and 12 end. In all of those a phase
// has four executions: a leader speaks and lends its token to a follower, which speaks and returns it.
type tokenLines struct{ lend, aimBack, pass, listen *sim.Line }

// tokenLines adds the lines. Borrower is what the algorithm calls the follower that gets the token.
func (l listing) tokenLines(borrower string) tokenLines {
	return tokenLines{
		lend:    l.line("  a leader aims its token at this turn's " + borrower),
		aimBack: l.line("  a follower aims a token back at its leader"),
		pass:    l.line("  2nd and 4th: pass the token"),
		listen:  l.line("  or listen for one"),
	}
}

// lendTo aims a leader's own token at the follower whose turn it is. With none, the leader keeps it.
func (t tokenLines) lendTo(borrower func(*state) sim.Label, paper sim.Label) rule {
	return rule{
		Line: at(t.lend, paper),
		When: func(s *state) bool { return holdsToken(s) && borrower(s) != 0 },
		Do: aimAt(func(s *state, owner, _ sim.Label) sim.Label {
			if owner != s.Self {
				return s.Self
			}
			return borrower(s)
		}),
	}
}

func (t tokenLines) aimAtLeader(paper sim.Label) rule {
	return rule{Line: at(t.aimBack, paper), Do: aimAt(myLeader)}
}

func (t tokenLines) passToken(paper sim.Label) step {
	return passTokens(at(t.pass, paper), at(t.listen, paper))
}

func (t tokenLines) awaitToken(paper sim.Label, then ...rule) step {
	return listenForTokens(at(t.listen, paper), then...)
}

func followerHasToken(s *state) bool { return !isLeader(s) && hasToken(s) }

// itemAt is list[turn], or 0 beyond its end.
func itemAt(list sim.List, turn int32) sim.Label {
	if int(turn) >= list.Len() {
		return 0
	}
	return list.At(int(turn))
}

func childInTurn(s *state) sim.Label { return itemAt(s.T, s.Turn) }

// inLoop is true while a star's loop over the leader's children lasts.
func inLoop(s *state) bool { return s.Turn < s.Turns }

// nextChild ends one turn of that loop.
var nextChild = rule{When: inLoop, Do: func(_ sim.Node, s *state) { s.Turn++ }}

// duringLoop sends only while that loop lasts.
func duringLoop(send func(sim.Node, *state) sim.Message) func(sim.Node, *state) sim.Message {
	return func(n sim.Node, s *state) sim.Message {
		if !inLoop(s) {
			return sim.Message{}
		}
		return send(n, s)
	}
}
