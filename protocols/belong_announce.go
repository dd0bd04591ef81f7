package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// belongAnnounce is Algorithm 9. H holds only the children of the paper's tree, so lines 2 and 15, which set its root, need no step.
func belongAnnounce(printed faults) announceStage {
	l := algorithm(9, "Backbone-Belong-Announce")
	begin := beginLoop(l, printed, 1, 2)
	loopHeading(l, printed, 3, 8, 9)
	var (
		first  = l.line("  1st, leader: say that I am in the backbone", 4)
		third  = l.line("  3rd, leader: add whoever says so to H and to my connectors", 6)
		holder = l.line("  1st and 3rd, follower with a token: if a connector, say so, and add whoever else does to H")
		other  = l.line("  without one: if a connector, add whoever says so to H")
		token  = l.tokenLines("child")
	)
	addToH := only(node.Belonging, func(_ sim.Node, s *state, m sim.Message) { s.H = s.H.With(m.From) })
	addToHAndConnectors := only(node.Belonging, func(_ sim.Node, s *state, m sim.Message) {
		s.H = s.H.With(m.From)
		s.Connectors = s.Connectors.With(m.From)
	})

	return announceStage{name: l.Name, open: []rule{begin}, steps: oneOf(
		branch{When: isLeader, Steps: []step{
			execute(action{Line: first, Send: duringLoop(say(node.Belonging))}, token.lendTo(childInTurn, 5)),
			token.passToken(5),
			execute(action{Line: third, Hear: addToHAndConnectors}),
			token.awaitToken(7, nextChild),
		}},
		branch{When: both(isConnector, hasToken), Steps: twice(
			execute(action{Line: at(holder, 10, 11, 12), Send: say(node.Belonging), Hear: addToH}, token.aimAtLeader(13)),
			token.passToken(13),
		)},
		branch{When: isConnector, Steps: twice(
			execute(action{Line: at(other, 14, 15, 16), Hear: addToH}),
			token.awaitToken(17),
		)},
		branch{When: func(s *state) bool { return !s.Backbone && followerHasToken(s) }, Steps: twice(
			execute(action{Line: at(holder, 18, 19)}, token.aimAtLeader(20)),
			token.passToken(20),
		)},
		branch{Steps: twice(
			execute(action{Line: at(other, 18, 19)}),
			token.awaitToken(20),
		)},
	)}
}

func isConnector(s *state) bool { return s.Backbone && !isLeader(s) }
