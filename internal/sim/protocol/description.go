package protocol

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// Description is all that the debugger knows about a protocol, beyond how to run it.
// Whatever the debugger shows or treats specially is declared here, and never found by name.
type Description struct {
	Fields []FieldInfo
	Events []*sim.EventKind
	// Routine lists the events that are so frequent that the log leaves them out unless asked.
	Routine []*sim.EventKind
	// MessageKinds lists all that nodes send, so that a typo in a condition is caught. With UndeclaredKinds, they may send others too.
	MessageKinds    []*sim.MessageKind
	UndeclaredKinds bool
	Claims          []claims.Claim
	// Measures are the quantities that the claims bound, which a hunt can try to raise.
	Measures []claims.Measure
	// Situations are the hard cases that the checker notes when it meets them.
	Situations []*claims.Situation
	// Statements are those of the protocol's paper, by whose names the claims can be asked for.
	Statements []claims.Statement
	// ClaimAt, if set, names the claim that matters most in an execution. The event is the one stopped for, if any.
	ClaimAt func(schedule.Place, record.Event) string
	// Margins are the claims whose value and bound are on the screen whenever they are in force.
	Margins []Margin
	// Terms are the words of the protocol's paper, for the glossary.
	Terms []Term
	// OnWake, if it has a kind, is reported along with each waking in a stage that runs in epochs.
	OnWake record.Event
	// WakeLine, if set, is the line that stands for a waking. The engine carries it out, so no step has it.
	WakeLine *sim.Line
	// VariantAt names the variant at each line that has one, by LineName.
	VariantAt map[string]string
	// Endless marks a last procedure that stays busy after the goal is met. The engine then skips
	// whole cycles of phases, so from there on the checker's cases must follow from the states alone.
	Endless bool
	// StopsAtGoal marks a run that is left at its goal, wherever that falls. No cycle is looked for on this account.
	StopsAtGoal bool

	Appearance
	Threads
	Contents
	// Purposes says, by procedure and step, what an execution is for, as a clause such as "leaders announce themselves".
	Purposes map[string][]string
	// Questions are offered by why not, beside those about waking and hearing that every protocol has.
	Questions []Question
	// Landmarks are the events that the timeline marks, beside wakings. There may be up to seven.
	Landmarks []Landmark
	// Tallies says, by procedure, which nodes the header counts.
	Tallies map[string]Count
	// Counts are offered to expressions.
	Counts []Count
	// Suggestions head the list of breakpoints that the screen offers.
	Suggestions []Suggestion
	// NodeJSON and SlotJSON are the keys that the JSON state gives a node, and each of its slots. Scripts rely on them for good.
	NodeJSON, SlotJSON []Property
	// Checksummed are the fields in a saved file's checksum. Adding one would make every older file look edited.
	Checksummed []FieldRef
	// DeliveryClaim is the id of the claim that holds when the family is strong enough. A sweep reports it.
	DeliveryClaim string
}

// LeftAtGoal reports whether the rounds after the goal are played only if the user asks for them.
func (d *Description) LeftAtGoal() bool { return d.Endless || d.StopsAtGoal }

// Margin is a claim's id, with the short name under which its value is shown.
type Margin struct{ Name, Claim string }

// Count is the number of nodes that meet a condition.
type Count struct {
	Name, Help string
	// Noun is one such node, as in "2 leaders".
	Noun string
	When Condition
	// Lacking names the other nodes, if the condition spreads from node to node.
	Lacking string
	// PerBox gives each box of the grid its own count too.
	PerBox bool
}

// Term is an entry of the glossary. Also lists other words that lead to it.
type Term struct {
	Name, Means string
	Also        []string
}

// Landmark is a sort of event that is worth finding again.
type Landmark struct {
	Name   string
	Glyph  rune
	Colour Colour
	Is     func(record.Event) bool
}

var wakeUp = Landmark{Name: "wake-up", Glyph: '▲', Colour: Blue, Is: func(e record.Event) bool { return e.Kind == record.Woke }}

// AllLandmarks lists the engine's landmark, and then the protocol's.
func (d *Description) AllLandmarks() []Landmark { return append([]Landmark{wakeUp}, d.Landmarks...) }

// LandmarkBits has bit i set if an event is of AllLandmarks()[i].
func (d *Description) LandmarkBits(event record.Event) (bits uint8) {
	if wakeUp.Is(event) {
		return 1
	}
	for i := range d.Landmarks {
		if d.Landmarks[i].Is(event) {
			bits |= 2 << i
		}
	}
	return bits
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

// Field finds a field by either of its names. The reference is to no field if there is none.
func (d *Description) Field(name string) FieldRef {
	index := slices.IndexFunc(d.Fields, func(f FieldInfo) bool { return slices.Contains(f.Names(), name) })
	return FieldRef{number: index + 1}
}

// ClaimIDs lists the claims' ids.
func (d *Description) ClaimIDs() (ids []string) {
	for _, claim := range d.Claims {
		ids = append(ids, claim.ID)
	}
	return ids
}

// FindClaims returns the indices of the claims that a name stands for: an id, or the name of a statement.
func (d *Description) FindClaims(name string) (found []int, err error) {
	ids := d.ClaimIDs()
	if i := slices.Index(ids, name); i >= 0 {
		return []int{i}, nil
	}
	statement, known := claims.FindStatement(d.Statements, name)
	for _, id := range statement.Claims {
		if i := slices.Index(ids, id); i >= 0 {
			found = append(found, i)
		}
	}
	switch {
	case !known:
		return nil, ErrUnknownClaim
	case len(statement.Claims) == 0:
		return nil, fmt.Errorf("no claim checks %s. %s", statement.Name, statement.Unchecked)
	case len(found) == 0:
		return nil, fmt.Errorf("%s is checked by %s, which this protocol does not reach", statement.Name, statement.Claims[0])
	}
	return found, nil
}

// ErrUnknownClaim is a name that is neither a claim's nor a statement's.
var ErrUnknownClaim = errors.New("unknown claim")

// ClaimNames lists all that FindClaims finds something for.
func (d *Description) ClaimNames() []string {
	names := d.ClaimIDs()
	for _, statement := range d.Statements {
		if _, err := d.FindClaims(statement.Name); err == nil {
			names = append(names, statement.Name)
		}
	}
	return names
}

// EventKinds lists the protocol's events and then the engine's.
func (d *Description) EventKinds() []*sim.EventKind {
	return append(slices.Clone(d.Events),
		record.Woke, record.EpochStarted, record.Transmitted, record.Received, record.Collision, record.ClaimViolated)
}

// Purpose says what an execution is for, or is empty.
func (d *Description) Purpose(place schedule.Place) string {
	if steps := d.Purposes[place.Part.ID]; place.Step < int64(len(steps)) {
		return steps[place.Step]
	}
	return ""
}

// IsRoutine reports whether an event is of a routine kind.
func (d *Description) IsRoutine(event record.Event) bool {
	return slices.Contains(d.Routine, event.Kind)
}

// Idle lists those of some variants that are at no line of the protocol, and so change nothing.
func (d *Description) Idle(variants []string) []string {
	own := slices.Collect(maps.Values(d.VariantAt))
	return slices.DeleteFunc(slices.Clone(variants), func(name string) bool { return slices.Contains(own, name) })
}

// KindNames lists the names of the MessageKinds.
func (d *Description) KindNames() (names []string) {
	for _, kind := range d.MessageKinds {
		names = append(names, kind.Name)
	}
	return names
}
