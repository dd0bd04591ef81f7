package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// followerExtendedAnnounce is Algorithm 7.
func followerExtendedAnnounce(printed faults) announceStage {
	l := algorithm(7, "Backbone-Follower-Extended-Announce")
	begin := beginLoop(l, printed, 1)
	loopHeading(l, printed, 2, 7, 8)
	var (
		first  = l.line("  1st, leader: do nothing", 3)
		third  = l.line("  3rd, leader: note whom each of my own followers heard", 5)
		holder = l.line("  1st and 3rd, follower with a token: send the other stars' followers that I heard", 9, 10)
		other  = l.line("  without one: do nothing", 12, 13)
		token  = l.tokenLines("child")
	)
	third.Note = "our reading. As printed, it notes every follower's report; but only its own followers relay its list"

	return announceStage{name: l.Name, open: []rule{begin}, steps: oneOf(
		branch{When: isLeader, Steps: []step{
			execute(action{Line: first}, token.lendTo(childInTurn, 4)),
			token.passToken(4),
			execute(action{Line: third, Hear: only(node.ForeignFollowers, noteOwnFollowersReport)}),
			token.awaitToken(6, nextChild),
		}},
		branch{When: followerHasToken, Steps: twice(
			execute(action{Line: holder, Send: reportForeign}, token.aimAtLeader(11)),
			token.passToken(11),
		)},
		branch{Steps: twice(
			execute(action{Line: other}),
			token.awaitToken(14),
		)},
	)}
}

func reportForeign(_ sim.Node, s *state) sim.Message {
	return sim.Message{Kind: node.ForeignFollowers, About: s.Leader, List: s.Foreign}
}

func noteOwnFollowersReport(_ sim.Node, s *state, m sim.Message) {
	if m.About != s.Self {
		return
	}
	var triples []sim.Label
	for follower, leader := range node.Pairs(m.List) {
		triples = append(triples, m.From, follower, leader)
	}
	s.Relayed = s.Relayed.Append(triples...)
}
