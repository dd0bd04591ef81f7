package protocols

import (
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// traffic runs Algorithms 11 and 12 in alternate rounds, as Theorem 7 has them. Everyone always has a message.
func traffic(count int, printed faults) schedule.Stage[state] {
	self := func(s *state) sim.Label { return s.Self }
	box := mailbox{next: self, own: self, store: func(_ sim.Node, s *state, _, from sim.Label) { s.Heard = s.Heard.With(from) }}
	phases := func(n int64) int64 { return max(480, 4*n) / 4 }
	stage := schedule.Sequence("Backbone traffic", count, messageExchange(printed, box, phases))
	stage.Slots = append(stage.Slots, schedule.Sequence("", count, messageTransmit(box, true, phases)).Slots[0])
	return stage
}
