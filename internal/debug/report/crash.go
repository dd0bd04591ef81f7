package report

import (
	"fmt"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
)

// crashOf is the last round that a node takes part in, if the run has a what-if that crashes it.
func crashOf(c debug.Cursor, node int32) (round int64, crashes bool) {
	for _, change := range c.Run().Interventions {
		if change.Kind == whatif.Crash && change.Node == c.Label(node) {
			return change.Round, true
		}
	}
	return 0, false
}

// crashNote has a line if a node is down at the cursor. That outweighs whatever its variables say.
func crashNote(c debug.Cursor, node int32) (d Document) {
	if round, _ := crashOf(c, node); c.Crashed(node) {
		label := c.Label(node)
		d.addAt(round, label, fmt.Sprintf("A what-if crashed %d after round %s, so it does nothing more.", label, words.Int(round)))
	}
	return d
}
