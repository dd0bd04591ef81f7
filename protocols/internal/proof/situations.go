package proof

import (
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
)

var (
	contestedElections = &claims.Situation{Name: "contested elections", Unit: "potential leader", BySize: true}
	costlyCollisions   = &claims.Situation{Name: "executions that lost messages to collisions", Unit: "lost reception", Recurs: true}
	smallGuesses       = &claims.Situation{Name: "sets for which a slot's guess was too small", Unit: "node"}
	finishedStars      = &claims.Situation{Name: "stars", Unit: "follower"}
)

// Situations lists the hard cases that can arise in a protocol with the listed claims.
func Situations(listed []claims.Claim) (all []*claims.Situation) {
	for _, c := range listed {
		switch c.ID {
		case forest:
			all = append(all, costlyCollisions)
		case election:
			all = append(all, contestedElections)
		case stars:
			all = append(all, finishedStars)
		case slotSuffices:
			all = append(all, smallGuesses)
		}
	}
	return all
}

func (c slotCheck) meetCollisions(x *record.Execution) {
	if len(x.Missed) > 0 {
		c.Meet(costlyCollisions, len(x.Missed))
	}
}

func (c slotCheck) meetSmallGuess(set group) {
	if c.oversized(set) {
		c.Meet(smallGuesses, len(set.nodes))
	}
}

func (c slotCheck) meetStars(set group) {
	for _, u := range set.nodes {
		if c.isLeader(u) && !c.oversized(set) {
			c.Meet(finishedStars, c.States[u].T.Len())
		}
	}
}
