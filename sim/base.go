package sim

// Base builds a protocol on one of the paper's. The protocol's procedures run after all of that one's,
// or with Instead in the place of one of them. The paper's part keeps its claims, its map and its narration.
type Base[S comparable] struct {
	// Protocol is a value of --protocol, such as "backbone".
	Protocol string
	// Instead is "Tree-Grower", "Tree-Cutter" or empty. The procedures are given the same n as the one that they replace,
	// which in Wakeup is a slot's guess.
	Instead string
	// Start stands in for the protocol's own Init or Start. Whichever is set is called as a node enters the first procedure.
	Start func(Given, Ties) S
	// HandOn is needed with Instead. It says what a node would hand on to the paper's next procedure if its own ended now,
	// and must not change the state. After Tree-Grower a root is a Leader, and any other node is Neutral under its parent.
	// After Tree-Cutter each is a Leader, or a Follower without children.
	HandOn func(*S) Ties
}

// Ties are what one node knows of its place in the paper's forest, stars and backbone.
type Ties struct {
	Role Role
	// Leader is the node's leader, or its parent while it is Neutral. A leader has its own label here.
	Leader Label
	// Children are those of the node's tree. In a star, they are the leader's followers.
	Children List
	// Backbone holds the backbone's members that the node knows to be in its range. Only Backbone-Creation fills it.
	Backbone Set
}

// Role is a node's part in those structures.
type Role uint8

// The roles. The backbone consists of the leaders and the connectors.
const (
	Neutral Role = iota
	Leader
	Follower
	// Connector is a follower that has joined the backbone.
	Connector
)
