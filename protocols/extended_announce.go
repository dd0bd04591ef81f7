package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// followerExtendedAnnounce is Algorithm 7.
func followerExtendedAnnounce(printed faults) announceStage {
	stage := beginStage(7, "Backbone-Follower-Extended-Announce", printed, nil)
	l := stage.listing
	phase := starPhase{
		first: action{Line: l.Line("  1st, leader: do nothing")},
		third: action{
			Line: l.Line("  3rd, leader: note whom each of my own followers heard"),
			Hear: only(node.ForeignFollowers, func(_ sim.Node, s *state, m sim.Message) {
				if m.About != s.Self {
					return
				}
				var triples []sim.Label
				for follower, leader := range node.Pairs(m.List) {
					triples = append(triples, m.From, follower, leader)
				}
				s.Relayed = s.Relayed.Append(triples...)
			}),
		},
		holder: action{
			Line: l.Line("  1st and 3rd, follower with a token: send the other stars' followers that I heard"),
			Send: func(_ sim.Node, s *state) sim.Message {
				return sim.Message{Kind: node.ForeignFollowers, About: s.Leader, List: s.Foreign}
			},
		},
		other: action{Line: l.Line("  without one: do nothing")},
	}
	phase.third.Line.Note = "our reading. As printed, it notes every follower's report; but only its own followers relay its list"
	return stage.with(phase)
}
