package protocol

import (
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// Content names a value that some kinds of event or message carry. For any other kind, Read gives the zero Value.
type Content[T any] struct {
	Name, Help string
	Kind       Kind
	Read       func(T) Value
}

// EventAtNode is an event, with the variables that its node has in that round and slot.
type EventAtNode struct {
	record.Event
	// Variable must not be called for an event of the physics, which is judged apart from any state.
	Variable func(FieldRef) Value
}

// Contents are what expressions can read of events and messages, beyond what every protocol's have.
type Contents struct {
	EventContents   []Content[EventAtNode]
	MessageContents []Content[sim.Message]
}
