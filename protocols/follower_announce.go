package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// followerAnnounce is Algorithm 6.
func followerAnnounce(printed faults) announceStage {
	l := algorithm(6, "Backbone-Follower-Announce")
	begin := beginLoop(l, printed, 1)
	loopHeading(l, printed, 2, 6, 7)
	var (
		first = printed.line(l, allConnectors,
			"  1st, leader: note other stars' followers, and make each a connector",
			"  1st, leader: note other stars' followers", 3)
		third  = printed.line(l, deafLeader, "  3rd, leader: do nothing", "  3rd, leader: note them here too", 5)
		holder = l.line("  1st and 3rd, follower with a token: name my leader, and note other stars' followers", 8, 9)
		other  = l.line("  without one: only note them", 11, 12)
		token  = l.tokenLines("child")
	)
	noteForeign := only(node.Following, func(_ sim.Node, s *state, m sim.Message) {
		if m.About == s.Leader || node.Firsts(s.Foreign).Has(m.From) {
			return
		}
		s.Foreign = s.Foreign.Append(m.From, m.About)
		if isLeader(s) && printed.has(allConnectors) {
			s.Connectors = s.Connectors.With(m.From)
		}
	})
	noteInThird := noteForeign
	if printed.has(deafLeader) {
		noteInThird = nil
	}
	nameMyLeader := func(_ sim.Node, s *state) sim.Message { return sim.Message{Kind: node.Following, About: s.Leader} }

	return announceStage{name: l.Name, open: []rule{begin}, steps: oneOf(
		branch{When: isLeader, Steps: []step{
			execute(action{Line: first, Hear: noteForeign}, token.lendTo(childInTurn, 4)),
			token.passToken(4),
			execute(action{Line: third, Hear: noteInThird}),
			token.awaitToken(5, nextChild),
		}},
		branch{When: followerHasToken, Steps: twice(
			execute(action{Line: holder, Send: nameMyLeader, Hear: noteForeign}, token.aimAtLeader(10)),
			token.passToken(10),
		)},
		branch{Steps: twice(
			execute(action{Line: other, Hear: noteForeign}),
			token.awaitToken(13),
		)},
	)}
}
