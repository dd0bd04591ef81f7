package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// belongAnnounce is Algorithm 9.
func belongAnnounce(printed faults) announceStage {
	stage := beginStage(9, "Backbone-Belong-Announce", printed, nil)
	l := stage.listing
	addToView := only(node.Belonging, func(_ sim.Node, s *state, m sim.Message) {
		if s.Backbone {
			s.H = s.H.With(m.From)
		}
	})
	return stage.with(starPhase{
		first: action{Line: l.Line("  1st, leader: say that I am in the backbone"), Send: inOwnLoop(say(node.Belonging))},
		third: action{
			Line: l.Line("  3rd, leader: add whoever says so to H and to my connectors"),
			Hear: only(node.Belonging, func(_ sim.Node, s *state, m sim.Message) {
				s.H, s.Connectors = s.H.With(m.From), s.Connectors.With(m.From)
			}),
		},
		holder: action{
			Line: l.Line("  1st and 3rd, follower with a token: if a connector, say so, and add whoever else does to H"),
			Send: func(_ sim.Node, s *state) sim.Message {
				if !s.Backbone {
					return sim.Message{}
				}
				return sim.Message{Kind: node.Belonging}
			},
			Hear: addToView,
		},
		other: action{Line: l.Line("  without one: if a connector, add whoever says so to H"), Hear: addToView},
	})
}
