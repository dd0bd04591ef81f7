package protocols

import (
	"cmp"
	"slices"

	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// treeCutter is Algorithm 4. Our listing has one line for what the paper says in several cases,
// so its lines come first, and each step then names the paper's line that it carries out.
func treeCutter(printed faults) *procedure {
	l := algorithm(4, cutterName)
	var (
		create   = l.line("a leader creates its token", 6, 7)
		phases   = l.repeat(8, "repeat 8n times:", 8)
		stand    = l.line("  run Potential-Leader-Election, as a candidate if I am neutral and hold a token", 23, 24, 25)
		announce = l.line("  with a token, and no longer neutral, announce my leader")
		update   = printed.line(l, staleChildren,
			"  a leader adds to T whoever follows it; only while it holds a token, it drops whoever does not",
			"  a leader adds to T whoever follows it, and drops whoever does not")
		winnerUpdate = printed.line(l, deafWinner,
			"  one that won in this phase does neither",
			"  so does one that won in this phase", 27)
		follow = l.line("  a neutral node follows the first leader that it hears")
		wait   = l.line("  a follower with no token waits")
		aim    = printed.reading(l, oldParent,
			"  aim my own token, or one from my leader, at the next unvisited node of T, else at my leader; "+
				"a follower sends any other to my_old_parent",
			"  aim my star's token, if from my leader or T, at the next unvisited node of T, else at my leader; send any other back")
		pass     = l.line("  pass those tokens")
		listen   = l.line("  or listen for one")
		newToken = l.line("  a new leader creates its own token", 29)
		finish   = l.line("tokens vanish, and a follower empties T", 39)
	)
	updateT := treeUpdater(printed)
	winnerHears := updateT
	if printed.has(deafWinner) {
		winnerHears = nil
	}
	followerAims := nextOfFollower
	if printed.has(oldParent) {
		followerAims = literalNextOfFollower
	}

	// Case 1 (line 9): a leader or a follower. Lines 11–19 are for one with a token, and 20–22 for one without.
	leaderOrFollower := oneOf(branch{When: hasToken, Steps: []step{{
		During: []action{
			{When: isLeader, Line: at(announce, 11, 12), Send: announceLeader, HearLine: at(update, 12), Hear: updateT},
			{Line: at(announce, 11, 12), Send: announceLeader},
		},
		After: []rule{
			{When: isLeader, Line: at(aim, 13, 14), Do: aimAt(nextOfLeader)},
			{When: isFollower, Line: at(aim, 15, 16, 17, 18), Do: aimAt(followerAims)},
		},
	}, passTokens(at(pass, 19), at(listen, 19))}}, branch{Steps: []step{{
		During: []action{
			{When: isLeader, Line: at(update, 20, 21), Hear: updateT},
			{Line: at(wait, 20, 21)},
		},
	}, listenForTokens(at(listen, 22))}})

	// Case 2 (line 23): a node that was neutral as the phase began. With a token, it has just been through the election.
	neutral := oneOf(branch{When: wonElection, Steps: []step{
		execute(action{Line: at(announce, 26, 27), Send: announceLeader, HearLine: winnerUpdate, Hear: winnerHears},
			rule{Line: at(aim, 28), Do: aimAt(sender)}),
		passTokens(at(pass, 28), at(listen, 28), rule{Line: newToken, Do: createToken}),
	}}, branch{When: didNotWinElection, Steps: []step{{
		During: []action{
			{When: isFollower, Line: at(announce, 30, 31), Send: announceLeader},
			// The paper has no line for a candidate that is left neutral. It listens like a node without a token.
			{Line: at(follow, 35, 36, 37), Hear: followFirstLeader},
		},
		After: []rule{{Line: at(aim, 32), Do: aimAt(sender)}},
	}, passTokens(at(pass, 32), at(listen, 32))}}, branch{Steps: []step{
		execute(action{Line: at(follow, 35, 36, 37), Hear: followFirstLeader}),
		listenForTokens(at(listen, 38)),
	}})

	// Both cases begin with the election's three executions (lines 10, 25 and 34).
	steps := slices.Concat(potentialLeaderElection(), oneOf(
		branch{When: func(s *state) bool { return !beganNeutral(s) }, Steps: leaderOrFollower},
		branch{When: beganNeutral, Steps: neutral},
	))
	// The next phase's test of lines 23–24 ends this one, since a computation between two executions belongs to the earlier.
	// The first phase needs no such test: only leaders have tokens then.
	last := &steps[len(steps)-1]
	last.After = append(last.After,
		rule{When: func(s *state) bool { return s.Candidate || s.JustFollowed }, Do: forgetElection},
		rule{When: both(isNeutral, holdsToken), Line: stand, Do: func(_ sim.Node, s *state) { s.Candidate = true }})

	return &procedure{
		Name:   l.Name,
		Enter:  []rule{{Line: create, When: isLeader, Do: createToken}},
		Phases: phases,
		Steps:  steps,
		Leave:  []rule{{Line: finish, Do: finishCutting}},
	}
}

func beganNeutral(s *state) bool      { return s.Candidate || s.JustFollowed || isNeutral(s) }
func wonElection(s *state) bool       { return s.Candidate && isLeader(s) }
func didNotWinElection(s *state) bool { return s.Candidate && !isLeader(s) }

func announceLeader(_ sim.Node, s *state) sim.Message {
	return sim.Message{Kind: node.Role, About: s.Leader}
}

// treeUpdater returns what a leader does with an announcement.
func treeUpdater(printed faults) func(sim.Node, *state, sim.Message) {
	alwaysDrops := !printed.has(staleChildren)
	return func(_ sim.Node, s *state, m sim.Message) {
		followsMe := m.About == s.Self
		switch {
		case followsMe && !s.T.Has(m.From):
			s.T = s.T.Append(m.From)
		case !followsMe && (holdsToken(s) || alwaysDrops):
			s.T = s.T.Without(m.From)
		}
	}
}

func followFirstLeader(n sim.Node, s *state, m sim.Message) {
	if m.About == m.From && isNeutral(s) {
		followIfNeutral(n, s, m)
		s.JustFollowed = true
	}
}

// nextOfLeader is line 14. A leader with nobody left to visit keeps its token, and it sends any other back.
func nextOfLeader(s *state, owner, from sim.Label) sim.Label {
	if owner != s.Self {
		return from
	}
	return cmp.Or(visitNext(s), s.Self)
}

// nextOfFollower is lines 15–18, read so that the walk goes on when a child returns the token.
func nextOfFollower(s *state, owner, from sim.Label) sim.Label {
	if owner != s.Leader || from != s.Leader && !s.T.Has(from) {
		return from
	}
	return cmp.Or(visitNext(s), s.Leader)
}

// literalNextOfFollower is lines 15–18 word for word: a token that a child returns goes to my_old_parent too.
func literalNextOfFollower(s *state, _, from sim.Label) sim.Label {
	if from != s.Leader {
		return s.OldParent
	}
	return cmp.Or(visitNext(s), s.Leader)
}

func finishCutting(n sim.Node, s *state) {
	dropTokens(n, s)
	forgetElection(n, s)
	if isFollower(s) {
		s.T = sim.List{}
	}
}
