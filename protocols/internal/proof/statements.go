package proof

import "sinrdbg/internal/sim/claims"

// Statements lists the paper's numbered statements in its own order, each with the claims that check it.
func Statements() []claims.Statement {
	return []claims.Statement{
		{Name: "Lemma 1", Says: "silence near a sender is enough for it to be heard", Claims: []string{dilution},
			Unchecked: "Its constant d is derived, not checked: at the paper's c nothing interferes. The claim checks what the lemma is used for."},
		{Name: "Theorem 1", Says: "one execution delivers every message, if few nodes send in each box", Claims: []string{dilution}},
		{Name: "Theorem 2", Says: "Wakeup wakes everyone", Claims: []string{allAwake, wakeupAccounting}},
		{Name: "Fact 1", Says: "an epoch of slot i has 2^i·1020·z phases, and begins at multiples of that",
			Unchecked: "It defines the schedule, so no run can differ from it. Tests hold the schedule to it."},
		{Name: "Lemma 2", Says: "a set that fits the estimate wakes its neighbours", Claims: []string{epochSuccess}},
		{Name: "Lemma 3", Says: "some slot is large enough", Claims: []string{slotSuffices}},
		{Name: "Lemma 4", Says: "a frontier node is inner after its epoch", Claims: []string{epochSuccess},
			Unchecked: "That the epoch is unique is false, and is not needed. The worksheet shows where it is not."},
		{Name: "Theorem 3", Says: "Tree-Grower makes a forest", Claims: []string{forest}},
		{Name: "Claim 1", Says: "of two nodes that hear each other, one becomes a child", Claims: []string{growerProgress}},
		{Name: "Lemma 5", Says: "some two active nodes hear each other", Claims: []string{closestPair}},
		{Name: "Lemma 6", Says: "each phase makes a child while it can", Claims: []string{growerProgress}},
		{Name: "Theorem 4", Says: "Tree-Cutter makes stars", Claims: []string{stars, oneLeaderPerBox}},
		{Name: "Inv₁", Says: "at most one leader in a box", Claims: []string{oneLeaderPerBox}},
		{Name: "Inv₂", Says: "few tokens in a box", Claims: []string{tokensPerBox}},
		{Name: "Lemma 7", Says: "an election decides every potential leader", Claims: []string{election}},
		{Name: "Lemma 8", Says: "a box gains at most one leader, and those in its range follow",
			Claims: []string{oneLeaderPerBox, leadersApart}},
		{Name: "Lemma 9", Says: "a token stays within 2r", Claims: []string{tokenReach}},
		{Name: "Lemma 10", Says: "Inv₂ is kept", Claims: []string{tokensPerBox}},
		{Name: "Lemma 11", Says: "8n phases decide every node", Claims: []string{cutterProgress, stars}},
		{Name: "Lemma 12", Says: "another leader is within three hops", Claims: []string{threeHops}},
		{Name: "Theorem 5", Says: "every participant transmits", Claims: []string{allTransmit}},
		{Name: "Theorem 6", Says: "Backbone-Creation makes a backbone",
			Claims:    []string{backboneConnected, backboneDominating, connectorBudget, backboneDegree, backboneSize, backboneDiameter, leadersApart},
			Unchecked: "The smallest connected dominating set is NP-hard to find, so the size is held to the proof's bound instead."},
		{Name: "Lemma 13", Says: "token holders are heard in the backbone", Claims: []string{tokensPerBox, dilution}},
		{Name: "Theorem 7", Says: "messages cross the backbone quickly", Claims: []string{exchange, transmit}},
		{Name: "Theorem 8", Says: "Multi-Broadcast informs everyone", Claims: []string{allInformed, backboneDegree}},
	}
}
