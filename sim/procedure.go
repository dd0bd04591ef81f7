package sim

// Node is all that a node may know beyond its own state. It offers no way to
// reach coordinates, neighbours or other nodes.
type Node interface {
	// Label is the node's own label.
	Label() Label
	// Count is n, the number of nodes in the network.
	Count() int
	// LabelMax is N, the largest label that any node may have.
	LabelMax() Label
	// Positions are the node's own turns in the selective family, counted from 0.
	Positions() List
	// Position is the current round's place in the execution, counted from 0.
	Position() int64
	// Round is the global clock. A phase in which a node reads it is never skipped.
	// Send is asked once, as its execution begins, and so sees that round, unless the step has Once.
	Round() int64
	// Emit reports an event. Peer is the other node involved and subject is
	// whatever else the kind needs; either may be 0.
	Emit(kind *EventKind, peer, subject Label)
}

// Procedure is a loop of phases. Its Enter rules run before the first, and its Leave rules after the last.
type Procedure[S comparable] struct {
	// Name is shown in the header. Its lower-case form is `procedure` in expressions.
	Name string
	// Phases gives the number of phases for a network of n nodes. It must be at least 1.
	Phases func(n int64) int64
	Enter  []Rule[S]
	Steps  []Step[S]
	Leave  []Rule[S]
}

// Step is one execution of the selective family, or with [Protocol.SingleRounds] one round.
type Step[S comparable] struct {
	// During holds the branches. Each node takes the first whose When holds as
	// the execution begins, and keeps it throughout.
	During []Action[S]
	// After holds the rules that run, in order, once the execution is over.
	After []Rule[S]
	// EveryReception hands a node each copy of a message, and not just the first.
	EveryReception bool
	// Once, if set, makes each sender transmit at the single position that it
	// returns (never, if negative), which must lie within the execution. Send is then called in that very round. It must not change the state.
	Once func(*S) int64
	// Purpose is a clause for the narration, such as "leaders announce themselves".
	Purpose string
}

// Action is what a node does during one execution. Any of its functions may be nil.
type Action[S comparable] struct {
	Line *Line
	// When must not change the state. Nil means always.
	When func(*S) bool
	// Send gets a copy of the state, and any change to that is thrown away.
	Send func(Node, *S) Message
	// Sent runs in the round of the node's first transmission.
	Sent func(Node, *S, Message)
	// Heeds, if set, picks the messages that Hear gets. It is only for speed, and must not change the state.
	Heeds func(*S, Message) bool
	// Hear runs in the round in which a message arrives.
	Hear func(Node, *S, Message)
	// HearLine is the line that Hear carries out, when that is not Line.
	HearLine *Line
}

// Rule is a computation between executions.
type Rule[S comparable] struct {
	Line *Line
	// When must not change the state. Nil means always.
	When func(*S) bool
	Do   func(Node, *S)
}

// Listing is an algorithm in words, as the screen shows it.
type Listing struct {
	// Number and Name both identify the listing in `break line`.
	Number int
	Name   string
	Lines  []*Line
}

// Line is one line of a listing.
type Line struct {
	Listing *Listing
	Number  int
	Text    string
	// Note is a remark shown under the line.
	Note string
	// Paper holds the numbers of the published pseudocode's lines that this line stands for, if there are any.
	Paper List
}

// Line adds a line to the listing. Calling it inside the Action or Rule that
// carries the line out keeps words and code side by side.
func (l *Listing) Line(text string) *Line {
	line := &Line{Listing: l, Number: len(l.Lines) + 1, Text: text}
	l.Lines = append(l.Lines, line)
	return line
}
