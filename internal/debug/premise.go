package debug

import (
	"errors"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
)

// Premise says how a premise stands on the explanation's network. After a move, the run may not yet have asked
// a user's premise about that, and so not have stopped at a mistake in it.
func (e Explanation) Premise(premise claims.Premise) claims.Condition {
	condition := claims.Condition{Text: premise.Describe(e.Net)}
	var err error
	func() {
		defer engine.CatchAtStart(&err)
		condition.Met = premise.Met(e.Net)
	}()
	if fault, ok := errors.AsType[*engine.Fault](err); ok {
		condition.Text += ", whose Met fails: " + fault.Mistake.Error()
	}
	return condition
}
