package sim

// Protocol is a complete node program, with what the debugger needs to show it.
// Every node is awake from the start.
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

// Claim is a statement about the whole network, judged at the end of every phase.
type Claim[S comparable] struct {
	ID        string
	Statement string
	// AtEnd judges the claim only once, when the last procedure is over.
	AtEnd bool
	Check func(World[S]) Finding
}

// World is the checker's view. Unlike a node, it sees everything.
type World[S comparable] interface {
	Labels() []Label
	State(Label) S
	Neighbours(Label) []Label
}

// Finding is the outcome of checking a claim once.
type Finding struct {
	Holds    bool
	Evidence string
	// Offenders are marked on the map when the claim fails.
	Offenders []Label
}
