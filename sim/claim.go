package sim

// Claim is a statement about the whole network, judged at the end of every phase.
type Claim[S comparable] struct {
	ID        string
	Statement string
	// AtEnd judges the claim only when the last procedure is over, and with [Protocol.StopsAtGoal] when the goal is met.
	AtEnd bool
	Check func(World[S]) Finding
}

// World is the checker's view. Unlike a node, it sees everything.
// The one that sinrdbg passes is a [Network] too, so w.(sim.Network) gives the geometry.
type World[S comparable] interface {
	Labels() []Label
	// State is the zero S for a label that no node has.
	State(Label) S
	Neighbours(Label) []Label
}

// Finding is the outcome of checking a claim once.
type Finding struct {
	Holds    bool
	Evidence string
	// Offenders are marked on the map when the claim fails.
	Offenders []Label
	// Closeness says how near the case comes to failing. Of the cases that hold, the closest is cited.
	Closeness float64
	// Worksheet gives the inputs, the arithmetic and the comparison. It is called only if explain asks for this case.
	Worksheet func() []Table
}

// Table is one part of a worksheet: a note, rows under their columns, or both.
type Table struct {
	Note    string
	Columns []string
	Rows    []Row
}

// Row is one row of a table. One that fails is marked.
type Row struct {
	Cells []string
	Fails bool
}

// Premise is something that a protocol's claims assume about the network.
type Premise struct {
	// Statement is a phrase, such as "a connected graph".
	Statement string
	Met       func(Network) bool
}

// Network is the network as a premise sees it.
type Network interface {
	Labels() []Label
	Neighbours(Label) []Label
	Coordinates(Label) (x, y float64)
	Connected() bool
	Model() Model
}
