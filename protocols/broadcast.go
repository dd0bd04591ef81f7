package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// multiBroadcast is Algorithm 13.
func multiBroadcast(printed faults, sources *node.Sources) []*procedure {
	l := algorithm(13, "Multi-Broadcast")
	procedures := backboneCreation(printed)
	procedures[0] = preceded(procedures[0], rule{Line: l.line("run Backbone-Creation", 1)})
	wait := &procedure{
		Name:   "Wait",
		Phases: func(n int64) int64 { return 9490*n + 9471 - (60*n + 1) },
		Steps:  []step{{During: []action{{Line: l.line("wait until 9490n + 9471 executions are over", 2)}}}},
	}
	box := broadcastMail(sources)
	transmit := preceded(messageTransmit(box, false, times(1)),
		rule{Line: l.line("run Backbone-Message-Transmit once, and wait out its 4n executions", 3, 4)})
	exchange := preceded(messageExchange(printed, box, times(960/4)),
		rule{Line: l.line("run Backbone-Message-Exchange for 960n executions, always sending the lowest message not yet sent", 5)})
	return append(procedures, wait, transmit, exchange)
}

func broadcastMail(sources *node.Sources) mailbox {
	return mailbox{
		open: func(_ sim.Node, s *state) {
			if s.Backbone {
				s.Unsent = s.Held
			}
		},
		next: func(s *state) sim.Label { return sources.Lowest(s.Unsent) },
		own: func(s *state) sim.Label {
			if sources.Has(s.Held, s.Self) {
				return s.Self
			}
			return 0
		},
		sent:   func(_ sim.Node, s *state, m sim.Message) { s.Unsent = sources.Without(s.Unsent, m.About) },
		isNews: func(s *state, m sim.Message) bool { return m.About != 0 && !sources.Has(s.Held, m.About) },
		store: func(n sim.Node, s *state, source, from sim.Label) {
			if sources.Has(s.Held, source) {
				return
			}
			s.Held = sources.With(s.Held, source)
			if s.Backbone {
				s.Unsent = sources.With(s.Unsent, source)
			}
			n.Emit(node.Informed, from, source)
		},
	}
}
