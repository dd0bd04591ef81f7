package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// treeCutter is Algorithm 4.
func treeCutter(printed faults) *procedure {
	l := &sim.Listing{Number: 4, Name: "Tree-Cutter"}
	cutter := &procedure{
		Name:   l.Name,
		Enter:  []rule{{Line: l.Line("a leader creates its token"), When: isLeader, Do: createToken}},
		Phases: repeat(l, "repeat 8n times:", 8),
	}
	stand := rule{
		Line: l.Line("  run Potential-Leader-Election, as a candidate if I am neutral and hold a token"),
		When: func(s *state) bool { return s.Type == node.Neutral && holdsToken(s) },
		Do:   func(_ sim.Node, s *state) { s.Candidate = true },
	}

	announceLine := l.Line("  with a token, and no longer neutral, announce my leader")
	updateLine := printed.line(l, staleChildren,
		"  a leader adds to T whoever follows it; only while it holds a token, it drops whoever does not",
		"  a leader adds to T whoever follows it, and drops whoever does not")
	winnerLine := printed.line(l, deafWinner,
		"  one that won in this phase does neither",
		"  so does one that won in this phase")
	announce := func(_ sim.Node, s *state) sim.Message { return sim.Message{Kind: node.Role, About: s.Leader} }
	updateT := func(_ sim.Node, s *state, m sim.Message) {
		switch follows := m.About == s.Self; {
		case follows && !s.T.Has(m.From):
			s.T = s.T.Append(m.From)
		case !follows && (holdsToken(s) || !printed.has(staleChildren)):
			s.T = s.T.Without(m.From)
		}
	}
	winner := action{Line: announceLine, When: func(s *state) bool { return isLeader(s) && s.Candidate }, Send: announce, Hear: updateT, HearLine: winnerLine}
	if printed.has(deafWinner) {
		winner.Hear = nil
	}
	announcing := step{
		During: []action{
			winner,
			{Line: announceLine, When: func(s *state) bool { return isLeader(s) && holdsToken(s) }, Send: announce, Hear: updateT, HearLine: updateLine},
			{Line: updateLine, When: isLeader, Hear: updateT},
			{Line: announceLine, When: func(s *state) bool { return s.Type == node.Follower && holdsToken(s) }, Send: announce},
			{Line: l.Line("  a neutral node follows the first leader that it hears"), When: isNeutral, Hear: func(n sim.Node, s *state, m sim.Message) {
				if m.About == m.From {
					followIfNeutral(n, s, m)
				}
			}},
			{Line: l.Line("  a follower with no token waits")},
		},
		After: []rule{{
			Line: l.Line("  aim my star's token, if from my leader or T, at the next unvisited node of T, else at my leader; send any other back"),
			When: holdsToken,
			Do:   func(_ sim.Node, s *state) { aimTokens(s, cutterTarget) },
		}},
	}
	passing := passTokens(l.Line("  pass those tokens"), l.Line("  or listen for one"))
	passing.After = append(passing.After, rule{
		Line: l.Line("  a new leader creates its own token"),
		When: func(s *state) bool { return isLeader(s) && s.Candidate },
		Do:   createToken,
	}, rule{When: isCandidate, Do: func(_ sim.Node, s *state) { forgetElection(s) }}, stand)

	cutter.Steps = append(potentialLeaderElection(), announcing, passing)
	cutter.Leave = []rule{{Line: l.Line("tokens vanish, and a follower empties T"), Do: func(n sim.Node, s *state) {
		dropTokens(n, s)
		forgetElection(s)
		if s.Type == node.Follower {
			s.T = sim.List{}
		}
	}}}
	return cutter
}

// cutterTarget says where a token goes next. A leader with nobody left to visit keeps its own.
func cutterTarget(s *state, owner, sender sim.Label) sim.Label {
	ownStar := owner == s.Leader && s.Type != node.Neutral && !s.Candidate
	if !ownStar || s.Type == node.Follower && sender != s.Leader && !s.T.Has(sender) {
		return sender
	}
	if child := visitNext(s); child != 0 {
		return child
	}
	return s.Leader
}
