package report

import (
	"fmt"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

// violated lists the claims that first fail in this round.
func (n *narrator) violated() (indices []int) {
	for _, event := range n.Events() {
		if event.Kind == record.ClaimViolated {
			indices = append(indices, int(event.Subject))
		}
	}
	return indices
}

func (n *narrator) violations(indices []int) {
	for _, i := range indices {
		id := n.Run().Claims[i].ID
		n.sayf("The claim %s is violated: %s.", id, n.Ledger().Standings[i].Text)
		n.echoes[n.Sentences[len(n.Sentences)-1]] = id + " is violated: "
	}
}

// goalAsMet words the goal so that meeting it is not taken for success when a claim has failed.
func (n *narrator) goalAsMet() string {
	failed := 0
	for _, standing := range n.Ledger().Standings {
		if standing.Verdict == claims.Violated {
			failed++
		}
	}
	if failed == 0 {
		return n.Run().Info.Goal
	}
	return fmt.Sprintf("%s, but %s %s violated", n.Run().Info.Goal, words.Count(failed, "claim"), words.Agree(failed, "was", "were"))
}
