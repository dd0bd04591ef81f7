package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// mailbag is where Algorithms 11 and 12 get their messages and put those that arrive.
// A message is known by its source's label, and 0 is no message.
type mailbag struct {
	open func(sim.Node, *state)
	// next is what to exchange next, and own what to hand to the leader.
	next, own func(*state) sim.Label
	sent      func(sim.Node, *state, sim.Message)
	store     func(n sim.Node, s *state, source, from sim.Label)
}

// messageExchange is Algorithm 11, with the leader's loop over its connectors going round and round.
func messageExchange(printed faults, bag mailbag, phases func(int64) int64) *procedure {
	l := &sim.Listing{Number: 11, Name: "Backbone-Message-Exchange"}
	enter := []rule{{Do: bag.open}, {
		Line: l.Line("a leader creates its token, and lists its followers that are in H"),
		When: isLeader,
		Do: func(n sim.Node, s *state) {
			createToken(n, s)
			s.Turn = 0
			for child := range s.T.All() {
				if s.H.Has(child) {
					s.Relays = s.Relays.Append(child)
				}
			}
		},
	}}
	l.Line("repeat four executions, going round that list:")
	store := only(node.Exchange, func(n sim.Node, s *state, m sim.Message) {
		if m.About != 0 {
			bag.store(n, s, m.About, m.From)
		}
	})
	isNews := func(s *state, m sim.Message) bool { return m.About != 0 && !s.Held.Has(m.About) }
	steps := starPhase{
		first: action{
			Line: printed.line(l, muteExchange,
				"  1st, leader: if the list is not empty, send my next message",
				"  1st, leader: send my next message"),
			Send: func(_ sim.Node, s *state) sim.Message {
				if s.Relays.Len() == 0 && printed.has(muteExchange) {
					return sim.Message{}
				}
				return sim.Message{Kind: node.Exchange, About: bag.next(s), Number: 2 * int64(s.T.Len())}
			},
			Sent: bag.sent,
		},
		third: action{Line: l.Line("  3rd, leader: store what I hear"), Heeds: isNews, Hear: store},
		holder: action{
			Line: l.Line("  1st and 3rd, follower with a token: send my next message, if any; store what I hear"),
			Send: func(_ sim.Node, s *state) sim.Message {
				if bag.next(s) == 0 {
					return sim.Message{}
				}
				return sim.Message{Kind: node.Exchange, About: bag.next(s)}
			},
			Sent:  bag.sent,
			Heeds: isNews,
			Hear:  store,
		},
		other:    action{Line: l.Line("  without one: store what I hear"), Heeds: isNews, Hear: store},
		borrower: func(s *state) sim.Label { return itemAt(s.Relays, s.Turn) },
	}.steps(l, "a leader aims its token at this turn's connector")
	steps[3].After = append(steps[3].After, rule{
		When: func(s *state) bool { return s.Relays.Len() > 1 },
		Do:   func(_ sim.Node, s *state) { s.Turn = (s.Turn + 1) % int32(s.Relays.Len()) },
	})
	return &procedure{Name: l.Name, Phases: phases, Enter: enter, Steps: steps, Leave: []rule{{When: holdsToken, Do: dropTokens}}}
}
