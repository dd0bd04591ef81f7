// Package proof judges the paper's claims. Unlike a node, it may look at positions
// and at everyone's variables. It calls none of the algorithms' code.
package proof

import (
	"slices"

	"sinrdbg/internal/sim/claims"
)

// Task is what a run sets out to do.
type Task uint8

// The tasks, one for each protocol.
const (
	Grower Task = iota
	Cutter
	Transfer
	Wakeup
	Backbone
	Traffic
	Broadcast
)

const (
	dilution           = "dilution"
	closestPair        = "closest-pair"
	growerProgress     = "grower-progress"
	forest             = "forest"
	election           = "election"
	oneLeaderPerBox    = "one-leader-per-box"
	tokensPerBox       = "tokens-per-box"
	tokenReach         = "token-reach"
	tokenConserved     = "token-conserved"
	stars              = "stars"
	threeHops          = "three-hops"
	allTransmit        = "all-transmit"
	epochSuccess       = "epoch-success"
	allAwake           = "all-awake"
	backboneConnected  = "backbone-connected"
	backboneDominating = "backbone-dominating"
	connectorBudget    = "connector-budget"
	backboneSize       = "backbone-size"
	backboneDiameter   = "backbone-diameter"
	exchange           = "exchange"
	transmit           = "transmit"
	allInformed        = "all-informed"
	messageSize        = "message-size"
)

// The claims that a sweep reports on.
const (
	DeliveryClaim = dilution
	SizeClaim     = messageSize
)

// Claims lists the claims that apply to a task. If it begins with Wakeup, Wakeup's apply too.
func Claims(task Task, wakes bool) []claims.Claim {
	const (
		eachExecution = "at the end of each execution"
		growerPhase   = "at the end of each phase of Tree-Grower"
		backboneEnd   = "when Backbone-Creation ends; in backbone, also after the execution that meets the goal"
	)
	cuts, transfers, builds := task != Grower || wakes, task == Transfer || wakes, task >= Backbone
	var listed []claims.Claim
	add := func(applies bool, id, paper, when, statement string) {
		if applies {
			listed = append(listed, claims.Claim{ID: id, Paper: paper, When: when, Statement: statement})
		}
	}
	add(cuts, dilution, "Lemma 1, Theorem 1, Lemma 13", eachExecution+" after Tree-Grower, except the election's third",
		"In one execution, every sender reaches every one of its neighbours.")
	add(true, closestPair, "Lemma 5", growerPhase,
		"Some closest pair of active nodes in range communicates both ways.")
	add(true, growerProgress, "Claim 1, Lemma 6", growerPhase,
		"While two active nodes are in range, each phase silences at least one node.")
	add(true, forest, "Theorem 3", "when Tree-Grower ends or meets its goal",
		"The parents form a forest, parents and children agree, and no box has two roots.")
	add(cuts, election, "Lemma 7", "at the end of each phase of Tree-Cutter",
		"Every potential leader leaves its election as a leader or a follower, and no box gains two leaders.")
	add(cuts, oneLeaderPerBox, "Inv₁, Lemma 8", "at the end of each phase, from Tree-Cutter on",
		"No box of the pivotal grid holds two leaders.")
	add(cuts, tokensPerBox, "Inv₂, Lemmas 10, 13", eachExecution+", from Tree-Cutter on",
		"A box holds at most 45 tokens in Tree-Cutter, and at most 21 afterwards.")
	add(cuts, tokenReach, "Lemma 9", eachExecution+", from Tree-Cutter on",
		"A token is at most two hops, and at most 2r, from its owner.")
	add(cuts, tokenConserved, "assumed throughout", eachExecution+", from Tree-Cutter on",
		"Each leader's token exists exactly once, and no other leader keeps it.")
	add(cuts, stars, "Theorem 4, Lemma 11", "when Tree-Cutter ends or meets its goal",
		"No node is neutral, each follower can hear its leader, and T lists a leader's followers and nobody else.")
	add(cuts, threeHops, "Lemma 12", "when Tree-Cutter ends",
		"If there are two leaders, each has another within three hops.")
	add(transfers, allTransmit, "Theorem 5", "once it is true, and when Token-Passing-Transfer ends",
		"Every participant's message has reached all of its neighbours.")
	add(wakes, epochSuccess, "Lemmas 2–4", "at the end of each epoch",
		"If up to 2^i connected nodes start an epoch of slot i, no neighbour of theirs is asleep at its end.")
	add(wakes, allAwake, "Theorem 2", "when the last node wakes, or Wakeup ends",
		"Everyone is awake within 24n·t₁ phases.")
	add(builds, backboneConnected, "Theorem 6, property 1", backboneEnd,
		"The backbone is in one piece, and H at each member lists just the members in its range.")
	add(builds, backboneDominating, "Theorem 6, properties 1, 3", backboneEnd,
		"Every node outside the backbone has one entry point: a leader in range that counts it as a follower.")
	add(builds, connectorBudget, "Theorem 6, property 1", "when Algorithm 8 ends, and with the other backbone claims",
		"The list that a leader sends has at most two connectors for each leader that it knows of.")
	add(builds, backboneSize, "Theorem 6, property 2", backboneEnd,
		"There are no more leaders than occupied boxes g; any connected dominating set has at least g/21 nodes.")
	add(builds, backboneDiameter, "Theorem 6, property 4", backboneEnd,
		"The backbone's diameter is at most 3D+2, where D is the network's.")
	add(task == Traffic, exchange, "Theorem 7", "once it is true, or at its deadline",
		"Within 480 executions of Algorithm 11, a message crosses each link that is in the backbone or leaves a leader.")
	add(task == Traffic, transmit, "Theorem 7", "once it is true, or at its deadline",
		"Within 4Δ executions of Algorithm 12, every follower's message reaches its leader.")
	add(task == Broadcast, allInformed, "Theorem 8", "once it is true, or when Multi-Broadcast ends",
		"Every node holds every message.")
	add(true, messageSize, "Section 2", eachExecution,
		"Every message fits in 2Δ+200 labels.")
	return slices.Clip(listed)
}
