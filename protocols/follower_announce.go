package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// followerAnnounce is Algorithm 6.
func followerAnnounce(printed faults) announceStage {
	stage := beginStage(6, "Backbone-Follower-Announce", printed, nil)
	l := stage.listing
	noteForeign := only(node.Following, func(_ sim.Node, s *state, m sim.Message) {
		if m.About == s.Leader || node.Firsts(s.Foreign).Has(m.From) {
			return
		}
		s.Foreign = s.Foreign.Append(m.From, m.About)
		if isLeader(s) && printed.has(allConnectors) {
			s.Connectors = s.Connectors.With(m.From)
		}
	})
	phase := starPhase{
		first: action{
			Line: printed.line(l, allConnectors,
				"  1st, leader: note other stars' followers, and make each a connector",
				"  1st, leader: note other stars' followers"),
			Hear: noteForeign,
		},
		third: action{
			Line: printed.line(l, deafLeader, "  3rd, leader: do nothing", "  3rd, leader: note them here too"),
			Hear: noteForeign,
		},
		holder: action{
			Line: l.Line("  1st and 3rd, follower with a token: name my leader, and note other stars' followers"),
			Send: func(_ sim.Node, s *state) sim.Message { return sim.Message{Kind: node.Following, About: s.Leader} },
			Hear: noteForeign,
		},
		other: action{Line: l.Line("  without one: only note them"), Hear: noteForeign},
	}
	if printed.has(deafLeader) {
		phase.third.Hear = nil
	}
	return stage.with(phase)
}
