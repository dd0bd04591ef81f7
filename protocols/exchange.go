package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

const exchangeName = "Backbone-Message-Exchange"

// mailbox is where Algorithms 11 and 12 get their messages and put those that arrive.
// A message is known by its source's label, and 0 is no message.
type mailbox struct {
	open func(sim.Node, *state)
	// next is what to exchange next, and own what to hand to the leader.
	next, own func(*state) sim.Label
	sent      func(sim.Node, *state, sim.Message)
	// isNews, if set, picks the messages that are worth storing.
	isNews func(*state, sim.Message) bool
	store  func(n sim.Node, s *state, source, from sim.Label)
}

// messageExchange is Algorithm 11, with the leader's loop over its connectors going round and round.
func messageExchange(printed faults, box mailbox, phases func(int64) int64) *procedure {
	l := algorithm(11, exchangeName)
	begin := l.line("a leader creates its token, and lists its followers that are in H", 5, 6)
	l.line("repeat four executions, going round that list:", 7, 12, 13)
	var (
		first = printed.line(l, muteExchange,
			"  1st, leader: if the list is not empty, send my next message",
			"  1st, leader: send my next message", 8)
		third  = l.line("  3rd, leader: store what I hear", 10)
		holder = l.line("  1st and 3rd, follower with a token: send my next message, if any; store what I hear", 14, 15)
		other  = l.line("  without one: store what I hear", 17, 18)
		token  = l.tokenLines("connector")
	)
	leaderSends := func(_ sim.Node, s *state) sim.Message {
		if s.Relays.Len() == 0 && printed.has(muteExchange) {
			return sim.Message{}
		}
		return sim.Message{Kind: node.Exchange, About: box.next(s), Number: 2 * int64(s.T.Len())}
	}
	followerSends := func(_ sim.Node, s *state) sim.Message {
		if next := box.next(s); next != 0 {
			return sim.Message{Kind: node.Exchange, About: next}
		}
		return sim.Message{}
	}
	store := only(node.Exchange, func(n sim.Node, s *state, m sim.Message) {
		if m.About != 0 {
			box.store(n, s, m.About, m.From)
		}
	})

	return &procedure{
		Name:   l.Name,
		Phases: phases,
		Enter:  []rule{{Do: box.open}, {Line: begin, When: isLeader, Do: listOwnConnectors}},
		Steps: oneOf(
			branch{When: isLeader, Steps: []step{
				execute(action{Line: first, Send: leaderSends, Sent: box.sent}, token.lendTo(connectorInTurn, 9)),
				token.passToken(9),
				execute(action{Line: third, Heeds: box.isNews, Hear: store}),
				token.awaitToken(11, nextConnector),
			}},
			branch{When: followerHasToken, Steps: twice(
				execute(action{Line: holder, Send: followerSends, Sent: box.sent, Heeds: box.isNews, Hear: store}, token.aimAtLeader(16)),
				token.passToken(16),
			)},
			branch{Steps: twice(
				execute(action{Line: other, Heeds: box.isNews, Hear: store}),
				token.awaitToken(19),
			)},
		),
		Leave: []rule{{When: holdsToken, Do: dropTokens}},
	}
}

func listOwnConnectors(n sim.Node, s *state) {
	createToken(n, s)
	s.Turn = 0
	for child := range s.T.All() {
		if s.H.Has(child) {
			s.Relays = s.Relays.Append(child)
		}
	}
}

func connectorInTurn(s *state) sim.Label { return itemAt(s.Relays, s.Turn) }

var nextConnector = rule{
	When: func(s *state) bool { return s.Relays.Len() > 1 },
	Do:   func(_ sim.Node, s *state) { s.Turn = (s.Turn + 1) % int32(s.Relays.Len()) },
}
