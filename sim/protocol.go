package sim

// Protocol is a complete node program, with what the debugger needs to show it.
// It needs a Name, Init or Start, and Procedures or Plan. The rest may be left out.
type Protocol[S comparable] struct {
	// Name is the value of --protocol.
	Name    string
	Summary string
	// Init gives a node's state at round 0.
	Init       func(Label) S
	Procedures []*Procedure[S]
	Fields     []Field[S]
	Events     []*EventKind
	Claims     []Claim[S]

	// Start stands in for Init where a node is given more than its label.
	Start func(Given) S
	// Plan stands in for Procedures where they depend on a parameter, or on what every node knows.
	// It is called more than once, so it should make its own listings.
	Plan func(Common) []*Procedure[S]
	// Base, if it names a protocol of the paper, builds this one on it.
	Base Base[S]
	// Knows says what a node is given beyond its label, n and N. Asking for anything else is an error.
	Knows      Knowledge
	Parameters []Parameter

	// SingleRounds makes each step one round, in which every sender transmits. There is then no selective family.
	SingleRounds bool
	// HasSources makes some nodes sources: the lowest label, unless the user names others.
	HasSources bool
	// StartsAsleep leaves all but the sources asleep, or without sources all but the lowest label, unless the user
	// names others. A sleeping node runs no code until it receives a message whose kind Wakes. Then it runs the Enter
	// rules of the running procedure, and hears that message. It can send from the next step on.
	StartsAsleep bool

	Goal Goal[S]
	// StopsAtGoal lets run, sweep, hunt and verify end in the round in which the Goal is met. The claims with AtEnd are judged there too.
	StopsAtGoal bool
	// Premises are what the claims assume. While one is unmet, a claim neither holds nor is violated.
	Premises []Premise
	// Narrate words a change as a sentence for the screen, or returns "" for one that is not worth a word.
	Narrate func(Change[S]) string

	// Messages, if set, lists every kind that the procedures send. A condition that names another is then refused.
	Messages []*MessageKind
	// Looks, Edges and Questions come on top of those of a Base, once the node has entered the protocol's own procedures.
	Looks     []Look[S]
	Edges     []Edge[S]
	Questions []Question[S]
}

// Goal is what a protocol is for. The first round in which it is met is the running time.
type Goal[S comparable] struct {
	// Statement is a clause, such as "every node has the message".
	Statement string
	Met       func(World[S]) bool
}

// Change is what one action or rule did to one node.
type Change[S comparable] struct {
	Node          Label
	Before, After S
	// Heard is the message on which the node acted, or the zero Message.
	Heard Message
}

// Field exposes one variable to the inspector, the JSON state and expressions.
// Set exactly one of Int, Bool, Text and List.
//
// The map draws a text field named "type" (leader, follower or neutral), an
// int field "leader" as an edge, and a list field "tokens".
type Field[S comparable] struct {
	Name string
	Help string
	Int  func(*S) int64
	Bool func(*S) bool
	Text func(*S) string
	List func(*S) List
}
