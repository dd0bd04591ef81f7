package protocol

import "sinrdbg/internal/sim/schedule"

// Control is a hint that a few of a node's variables decide all that it does in some procedures. Whatever else their steps change is data.
//
// No When reads data. Nor does an After rule, or the sending and hearing of a message with an addressee; and those change no data,
// do not read the round and cannot bring the goal about. Hearing a message that is OnlyStored changes only data.
// Such a procedure has at most four steps, none with Once or EveryReception, and no message in it wakes.
// The plan's checker must be a claims.ControlChecker.
type Control[S comparable] struct {
	// In picks the procedures. It is nil if there are none.
	In func(*schedule.PartClock) bool
	// Read copies a state's control variables.
	Read func(*S) ControlValues[S]
}

// ControlValues are values for the control variables.
type ControlValues[S comparable] interface {
	AreIn(*S) bool
	WriteTo(*S)
}
