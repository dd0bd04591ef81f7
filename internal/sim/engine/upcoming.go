package engine

import "sinrdbg/internal/sim/schedule"

// Upcoming is the next thing on the channel, as far as it can be told without running on.
type Upcoming struct {
	Round int64
	// Place is the execution that the round belongs to.
	Place schedule.Place
	// Sender transmits in that round. It is −1 if the round only begins an execution, whose senders are yet to be chosen.
	Sender int32
	// Unsure marks a sender that will decide only then whether to transmit.
	Unsure bool
}

// Upcoming reports false if no slot has anything left to do in this stage.
func (m *Machine) Upcoming() (next Upcoming, found bool) {
	next.Round = never
	for i := range m.slots {
		if own := m.upcomingIn(&m.slots[i]); own.Round < next.Round {
			next = own
		}
	}
	return next, next.Round != never
}

func (m *Machine) upcomingIn(slot *slotRun) Upcoming {
	frame := slot.next
	switch {
	case slot.due == never:
		return Upcoming{Round: never}
	case slot.running && len(slot.turns) > 0:
		turn := slot.turns[0]
		return Upcoming{Round: slot.place.Round(int64(turn.Position)), Place: slot.place, Sender: turn.Node, Unsure: true}
	case slot.running:
		if sending, ok := m.nextSender(slot); ok {
			return sending
		}
		frame++
	case slot.repeating:
		frame = slot.place.Frame + 1
	}
	if frame >= m.stage.Executions {
		return Upcoming{Round: never}
	}
	place := m.stage.Place(slot.index, frame)
	return Upcoming{Round: place.Round(0), Place: place, Sender: -1}
}

func (m *Machine) nextSender(slot *slotRun) (Upcoming, bool) {
	if slot.current().Once {
		return Upcoming{}, false
	}
	round := m.nextTransmission(slot)
	if round == never {
		return Upcoming{}, false
	}
	senders := m.run.ChannelAt(slot.current(), slot.place.Elapsed(round)-1).Transmitters
	if len(senders) == 0 {
		return Upcoming{}, false // a what-if has crashed them
	}
	return Upcoming{Round: round, Place: slot.place, Sender: senders[0]}, true
}
