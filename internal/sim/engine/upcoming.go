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

// Upcoming reports false if no slot has anything left to send in this stage. It does not foresee a waking by a what-if.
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

// nextSender passes over those that a what-if has crashed by their turn.
func (m *Machine) nextSender(slot *slotRun) (Upcoming, bool) {
	if slot.current().Once {
		for _, turn := range slot.turns {
			if round := slot.place.Round(int64(turn.Position)); !m.run.WorldAt(round).Crashed(turn.Node, round) {
				return Upcoming{Round: round, Place: slot.place, Sender: turn.Node, Unsure: true}, true
			}
		}
		return Upcoming{}, false
	}
	for _, channel := range m.run.Channels(slot.current(), slot.place.Elapsed(m.round)) {
		return Upcoming{Round: channel.Round, Place: slot.place, Sender: channel.Transmitters[0]}, true
	}
	return Upcoming{}, false
}
