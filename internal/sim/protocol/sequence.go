package protocol

import (
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// Threads say what a sequence chart can follow, beyond a single node. A protocol may have neither.
type Threads struct {
	// TokenReceiver is the node to which a message passes an owner's token, or 0 if it does not carry that token.
	TokenReceiver func(message sim.Message, owner sim.Label) sim.Label
	Election      Election
}

// Election is the first Steps executions of each phase of a procedure.
// Whoever sends in the first is a candidate, and the candidates in its range are its rivals.
type Election struct {
	// Procedure is the procedure's name, in lower case.
	Procedure string
	Steps     int64
}

// Covers reports whether an execution is part of an election.
func (e Election) Covers(place schedule.Place) bool {
	return place.Part.ID == e.Procedure && place.Step < e.Steps
}
