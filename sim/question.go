package sim

// Question is something that a node may fail to become, as in `why not 7 informed`.
// Its functions are called only when the user asks, and see only that node.
type Question[S comparable] struct {
	// Name is one word of lower-case letters, digits and hyphens.
	Name string
	// Past, if set, is shown each change of the node so far. It words those that bear on the question, and returns "" for the rest.
	// The answer lists these sentences, each with its round.
	Past func(Change[S]) string
	// Now ends the answer with a sentence on how the node stands: what it still lacks, or that it lacks nothing.
	Now func(*S) string
}
