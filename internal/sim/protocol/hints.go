package protocol

import (
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// Hints tell the engine what it need not run. Any may be nil, and none is asked in a user's procedure.
// The reference engine ignores them, so agreement with it shows that they only save time.
type Hints struct {
	// Addressee may know that just one listener can act on a message. Label 0 says that none can, and that Sent does nothing either.
	Addressee func(*sim.Message) (label sim.Label, known bool)
	// OnlyStored picks the messages whose hearing changes nothing that a When reads. Copies of one have the same About, which is a label.
	// A node that has been asked whether it Heeds one copy heeds no other in that procedure.
	OnlyStored func(*sim.Message) bool
	// OnlyNoted picks the executions in which nothing depends on the round in which a message arrives, and only the order counts.
	// No Hear may emit, read the round or bring the goal about, no action has a Sent or a Heeds, and no message wakes.
	OnlyNoted func(schedule.Place) bool
}
