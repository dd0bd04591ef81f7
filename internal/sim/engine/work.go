package engine

// Work estimates the time that playing takes, in tenths of a microsecond. It is the same by every route to a round.
const (
	executionWork = 60
	// callWork is for a call of Hear, or for a rule that changes its node. Memos decide how many others are called.
	callWork = 2
	// sendWork is for choosing and judging a message, and turnWork for resolving one sender's turn in one block.
	sendWork = 4
	turnWork = 3
	// An idle member, and a reception that nobody heeds, each take a fraction of a unit.
	membersPerWork    = 16
	receptionsPerWork = 8
)

// addWork leaves out the work of repeats, which depends on the route.
func (m *Machine) addWork(slot *slotRun, amount int) {
	if !slot.repeating {
		m.work += int64(amount)
	}
}

// workOfExecution is for one that has ended, and leaves out its calls.
func (m *Machine) workOfExecution(slot *slotRun) int {
	sends, out := len(slot.current().Sends), slot.outcome
	work := executionWork + len(slot.members)/membersPerWork + sends*sendWork + len(out.listeners)/receptionsPerWork
	// With as many senders as the execution before, it most likely has the same ones, whose outcome is cached.
	if len(out.deliveries) == 0 || len(slot.phase) > 1 && len(slot.phase[len(slot.phase)-2].Sends) == sends {
		return work
	}
	blocks := 1 + int64(out.deliveries[len(out.deliveries)-1].position)/m.run.Family.Width
	return work + sends*int(blocks)*turnWork
}
