package sim

// Knowledge is a set of things that a node may be given at the start. Join several with |.
type Knowledge uint8

// What a protocol can declare in [Protocol.Knows].
const (
	// KnowsCoordinates gives a node its own position.
	KnowsCoordinates Knowledge = 1 << iota
	// KnowsNeighbours gives it the labels in its range.
	KnowsNeighbours
	// KnowsMaxDegree gives it Δ, the largest number of neighbours of any node.
	KnowsMaxDegree
	// KnowsModel gives it the constants of the SINR inequality, and the range.
	KnowsModel
)

// Common is what every node knows at the start.
type Common interface {
	// Count is n, the number of nodes, and LabelMax is N, the largest label that any may have.
	Count() int
	LabelMax() Label
	// Parameter is the value of one of the protocol's Parameters.
	Parameter(name string) float64
	// MaxDegree needs KnowsMaxDegree.
	MaxDegree() int
	// Model needs KnowsModel.
	Model() Model
}

// Given is what one node knows at the start. It keeps in its state whatever it needs later.
type Given interface {
	Common
	Label() Label
	// IsSource needs HasSources.
	IsSource() bool
	// Coins are the node's own, fixed by its label and the run's seed. The state must have a field for them.
	Coins() Coins
	// Coordinates needs KnowsCoordinates.
	Coordinates() (x, y float64)
	// Neighbours needs KnowsNeighbours.
	Neighbours() Set
}

// Model holds the constants of the SINR inequality, and the distance up to which a lone sender is heard.
type Model struct {
	Alpha, Beta, Epsilon, Noise, Range float64
}

// Parameter is a number that the user sets with --NAME or set NAME. It is saved with the run.
type Parameter struct {
	// Name has lower-case letters, digits and hyphens, and is not a flag of sinrdbg's own.
	Name    string
	Help    string
	Default float64
	// Min and Max bound the value, unless both are 0. A Max below Min sets no upper bound.
	Min, Max float64
}
