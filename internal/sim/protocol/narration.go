package protocol

import "sinrdbg/sim"

// Change is what one step did to one node, for the protocol to put into words.
type Change[S comparable] struct {
	Node          sim.Label
	Before, After *S
	// Heard is the message on which the node acted, if any.
	Heard sim.Message
	// Procedure is the name of the running procedure, in lower case.
	Procedure string
	// HandedOn marks a change that a user's procedure made, in the place of one of this protocol's.
	HandedOn bool
}

// Sentence says what a change means. It is empty for one that is not worth a word.
type Sentence struct {
	Text string
	// Major marks a change that is told even if it is not the selected node's.
	Major bool
	// Pattern is the same for sentences that say the same of different nodes, so that they can be summed up.
	Pattern string
}

// Moment is one change in a node's past, read through its fields.
type Moment struct {
	Round int64
	// Position is the round's place in its execution, from 1.
	Position int64
	Line     *sim.Line
	Heard    sim.Message
	Values   func(FieldRef) (before, after Value)
	// Recall is the plan's, for this change.
	Recall func(question string) string
}

// Question is something that a node may fail to become, as in why not 12 leader.
type Question struct {
	Name string
	// WhyNot answers from all the node's changes in one slot. Without Now there is at least one, and the last reason has a line.
	WhyNot func(self sim.Label, past []Moment) []Reason
	// Now, if it exists, is a text that ends the answer. It is empty while the question does not yet apply to the node.
	Now FieldRef
}

// Reason is one step of an answer, with the round and line that it is about. Round 0 stands for now.
type Reason struct {
	Text  string
	Round int64
	Line  *sim.Line
}
