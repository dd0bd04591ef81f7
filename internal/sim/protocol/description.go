package protocol

import (
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// Description is all that the debugger knows about a protocol, beyond how to run it.
// Whatever the debugger shows or treats specially is declared here, and never found by name.
type Description struct {
	Fields []FieldInfo
	Events []*sim.EventKind
	// Routine lists the events that are so frequent that the log leaves them out unless asked.
	Routine []*sim.EventKind
	// MessageKinds lists all that nodes send, if that is known, so that a typo in a condition is caught.
	MessageKinds []*sim.MessageKind
	Claims       []claims.Claim
	// OnWake, if it has a kind, is reported along with each waking in a stage that runs in epochs.
	OnWake record.Event
	// Endless marks a last procedure that stays busy after the goal is met.
	Endless bool

	Appearance
	// Counts are offered to expressions.
	Counts []Count
	// Suggestions head the list of breakpoints that the screen offers.
	Suggestions []Suggestion
	// NodeJSON and SlotJSON are the keys that the JSON state gives a node, and each of its slots. Scripts rely on them for good.
	NodeJSON, SlotJSON []Property
	// Checksummed are the fields in a saved file's checksum. Adding one would make every older file look edited.
	Checksummed []FieldRef
	// DeliveryClaim is the id of the claim that holds when the family is strong enough,
	// and SizeClaim of the one whose closeness is the largest message in bits. A sweep reports both.
	DeliveryClaim, SizeClaim string
}

// Count is the number of nodes that meet a condition.
type Count struct {
	Name, Help string
	// Noun is one such node, as in "2 leaders".
	Noun string
	When Condition
	// PerBox gives each box of the grid its own count too.
	PerBox bool
}

// Suggestion is a breakpoint that users often want.
type Suggestion struct {
	Name, Help string
	Event      *sim.EventKind
	// If is the breakpoint's condition, or empty.
	If string
}

// Property is a key of the JSON state.
type Property struct {
	Name  string
	Field FieldRef
	// Default stands in where there is no such field, or its text is empty.
	Default Value
}

// Field finds a field by name. The reference is to no field if there is none.
func (d *Description) Field(name string) FieldRef {
	index := slices.IndexFunc(d.Fields, func(f FieldInfo) bool { return f.Name == name })
	return FieldRef{number: index + 1}
}

// ClaimIDs lists the claims' ids.
func (d *Description) ClaimIDs() (ids []string) {
	for _, claim := range d.Claims {
		ids = append(ids, claim.ID)
	}
	return ids
}

// EventKinds lists the protocol's events and then the engine's.
func (d *Description) EventKinds() []*sim.EventKind {
	return append(slices.Clone(d.Events),
		record.Woke, record.EpochStarted, record.Transmitted, record.Received, record.Collision, record.ClaimViolated)
}

// IsRoutine reports whether an event is of a routine kind.
func (d *Description) IsRoutine(event record.Event) bool {
	return slices.Contains(d.Routine, event.Kind)
}
