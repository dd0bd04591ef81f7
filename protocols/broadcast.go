package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// multiBroadcast is Algorithm 13.
func multiBroadcast(printed faults) []*procedure {
	l := algorithm(13, "Multi-Broadcast")
	procedures := backboneCreation(printed)
	procedures[0] = preceded(procedures[0], rule{Line: l.line("run Backbone-Creation", 1)})
	wait := &procedure{
		Name:   "Wait",
		Phases: func(n int64) int64 { return 9490*n + 9471 - (60*n + 1) },
		Steps:  []step{{During: []action{{Line: l.line("wait until 9490n + 9471 executions are over", 2)}}}},
	}
	box := broadcastMail()
	transmit := preceded(messageTransmit(box, false, times(1)),
		rule{Line: l.line("run Backbone-Message-Transmit once, and wait out its 4n executions", 3, 4)})
	exchange := preceded(messageExchange(printed, box, times(960/4)),
		rule{Line: l.line("run Backbone-Message-Exchange for 960n executions, always sending the lowest message not yet sent", 5)})
	return append(procedures, wait, transmit, exchange)
}

func broadcastMail() mailbox {
	return mailbox{
		open: func(_ sim.Node, s *state) {
			if s.Backbone {
				s.Unsent = s.Held
			}
		},
		next: func(s *state) sim.Label {
			for lowest := range s.Unsent.All() {
				return lowest
			}
			return 0
		},
		own: func(s *state) sim.Label {
			if s.Held.Has(s.Self) {
				return s.Self
			}
			return 0
		},
		sent: func(_ sim.Node, s *state, m sim.Message) { s.Unsent = s.Unsent.Without(m.About) },
		store: func(n sim.Node, s *state, source, from sim.Label) {
			if s.Held.Has(source) {
				return
			}
			s.Held = s.Held.With(source)
			if s.Backbone {
				s.Unsent = s.Unsent.With(source)
			}
			n.Emit(node.Informed, from, source)
		},
	}
}
