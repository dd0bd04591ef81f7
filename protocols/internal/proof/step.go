package proof

import (
	"sinrdbg/internal/sim/claims"
	"sinrdbg/protocols/internal/node"
)

// Step fills in an induction step. No claim declares one yet.
func (r *checker) Step(*view, []*node.State, int32, *claims.Worksheet) {}
