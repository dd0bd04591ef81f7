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
	leadersApart       = "leaders-apart"
	cutterProgress     = "cutter-progress"
	slotSuffices       = "slot-suffices"
	wakeupAccounting   = "wakeup-accounting"
	backboneDegree     = "backbone-degree"
	runningTime        = "running-time"
)

// DeliveryClaim is the one that a sweep reports on.
const DeliveryClaim = dilution

// The moments at which several claims are judged.
const (
	eachExecution  = "at the end of each execution"
	withTokens     = eachExecution + ", from Tree-Cutter on"
	growerPhaseEnd = "at the end of each phase of Tree-Grower"
	cutterEnd      = "when Tree-Cutter ends"
	wakeupEnd      = "when the last node wakes, or Wakeup ends"
	backboneEnd    = "when Backbone-Creation ends; in backbone, also after the execution that meets the goal"
	byDeadline     = "once it is true, or at its deadline"
)

// Claims lists the claims that apply to a task. If it begins with Wakeup, Wakeup's apply too.
func Claims(task Task, wakes bool) (listed []claims.Claim) {
	cuts := task != Grower || wakes
	transfers := task == Transfer || wakes
	builds := task >= Backbone
	add := func(applies bool, claim claims.Claim) {
		if applies {
			listed = append(listed, claim)
		}
	}
	add(cuts, claims.Claim{ID: dilution, Paper: "Lemma 1, Theorem 1, Lemma 13", When: eachExecution + " after Tree-Grower, except the election's third",
		Counts:    "least SINR of a first reception",
		Statement: "In one execution, every sender reaches every one of its neighbours."})
	add(true, claims.Claim{ID: closestPair, Paper: "Lemma 5", When: growerPhaseEnd,
		Counts:    "distance/r of a pair that hears each other",
		Statement: "If any two active nodes are in range, some two hear each other."})
	add(true, claims.Claim{ID: growerProgress, Paper: "Claim 1, Lemma 6", When: growerPhaseEnd,
		Counts:    "phases",
		Step:      claims.Phase,
		Statement: "Of any two active nodes that hear each other, one becomes a child; so a phase with two in range silences a node."})
	add(true, claims.Claim{ID: forest, Paper: "Theorem 3", When: "when Tree-Grower ends or meets its goal",
		Counts:    "trees",
		Statement: "The parents form a forest, parents and children agree, and no box has two roots."})
	add(cuts, claims.Claim{ID: election, Counts: "potential leaders", Notable: "contested",
		Paper: "Lemma 7", When: "at the end of each phase of Tree-Cutter",
		Statement: "Every potential leader leaves its election as a leader or a follower and says so, and no box gains two leaders."})
	add(cuts, claims.Claim{ID: oneLeaderPerBox, Counts: "leaders in a box",
		Paper: "Inv₁, Lemma 8", When: "at the end of each phase, from Tree-Cutter on",
		Step:      claims.Phase,
		Statement: "No box of the pivotal grid holds two leaders."})
	add(cuts, claims.Claim{ID: tokensPerBox, Counts: "tokens in a box",
		Paper: "Inv₂, Lemmas 10, 13", When: withTokens,
		Step: claims.Phase,
		Statement: "In Tree-Cutter a box holds at most 45 tokens, and no more than there are leaders within 2r. " +
			"Afterwards the bounds are 21 and r."})
	add(cuts, claims.Claim{ID: tokenReach, Paper: "Lemma 9", When: withTokens,
		Counts:    "distance/r from the owner",
		Statement: "A token is at most two hops, and at most 2r, from its owner."})
	add(cuts, claims.Claim{ID: tokenConserved, Paper: "assumed throughout", When: withTokens,
		Counts:    "tokens",
		Statement: "Each leader's token exists exactly once, only leaders own tokens, and after Tree-Cutter no leader keeps another's."})
	add(cuts, claims.Claim{ID: stars, Paper: "Theorem 4, Lemma 11", When: "when Tree-Cutter ends or meets its goal",
		Counts:    "stars",
		Statement: "No node is neutral, each follower can hear its leader, a leader's T lists just its followers, and a follower's ends empty."})
	add(cuts, claims.Claim{ID: threeHops, Paper: "Lemma 12", When: cutterEnd,
		Counts:    "hops",
		Statement: "If there are two leaders, each has another within three hops."})
	add(cuts, claims.Claim{ID: leadersApart, Paper: "Lemma 8, Theorem 6", When: cutterEnd,
		Counts:    "leaders",
		Statement: "No two leaders are in range of each other."})
	add(cuts, claims.Claim{ID: cutterProgress, Paper: "Lemma 11", When: cutterEnd,
		Counts:    "tokens that one node got or created",
		Step:      claims.Phase,
		Statement: "A node gets a token at most 4 times, returns aside; each phase that leaves a node neutral moves a token; none ends neutral."})
	add(transfers, claims.Claim{ID: allTransmit, Paper: "Theorem 5", When: "once it is true, and when Token-Passing-Transfer ends",
		Counts:    "phases",
		Statement: "Every participant's message has reached all of its neighbours."})
	add(wakes, claims.Claim{ID: epochSuccess, Paper: "Lemmas 2, 4", When: "at the end of each epoch",
		Counts:    "frontier nodes",
		Notable:   "under Lemma 4",
		Step:      claims.Epoch,
		Statement: "If up to 2^i connected nodes start an epoch of slot i, no neighbour of theirs is asleep at its end."})
	add(wakes, claims.Claim{ID: slotSuffices, Paper: "Lemma 3", When: "as each epoch of the last slot begins",
		Counts:    "nodes",
		Statement: "The last slot's estimate is at least n, and so is enough for any connected set."})
	add(wakes, claims.Claim{ID: allAwake, Paper: "Theorem 2", When: wakeupEnd,
		Counts:    "phases",
		Statement: "Everyone is awake within 24n·t₁ phases."})
	add(wakes, claims.Claim{ID: wakeupAccounting, Paper: "proof of Theorem 2", When: "at the end of each good or bad epoch, and " + wakeupEnd,
		Statement: "Each good or bad epoch achieves what the proof counts on. On the way to the last waking " +
			"they keep to 16n·t₁ and 8n·t₁ phases, and no wait for an epoch is longer than one."})
	add(builds, claims.Claim{ID: backboneConnected, Paper: "Theorem 6, property 1", When: backboneEnd,
		Counts:    "members",
		Statement: "The backbone is in one piece, and H at each member lists just the members in its range."})
	add(builds, claims.Claim{ID: backboneDominating, Paper: "Theorem 6, properties 1, 3", When: backboneEnd,
		Counts:    "outside nodes",
		Statement: "Every node outside the backbone has one entry point: a leader in range and in the backbone, whose T lists it."})
	add(builds, claims.Claim{ID: connectorBudget, Paper: "Theorem 6, property 1", When: "when Algorithm 8 ends, and with the other backbone claims",
		Counts:    "connectors listed",
		Statement: "The list that a leader sends has at most two connectors for each leader that it knows of."})
	add(builds, claims.Claim{ID: backboneDegree, Paper: "Theorems 6, 8", When: backboneEnd,
		Counts: "connectors in a star",
		Statement: "A leader with X others within three hops has at most 2X followers in the backbone, and at most 120. " +
			"No degree in the backbone exceeds 2X² + 3X, for the largest X."})
	add(builds, claims.Claim{ID: backboneSize, Paper: "Theorem 6, property 2", When: backboneEnd,
		Counts:    "members",
		Statement: "The backbone's size is at most the sum of 1 + 2X over the leaders, who are no more than the occupied boxes."})
	add(builds, claims.Claim{ID: backboneDiameter, Paper: "Theorem 6, property 4", When: backboneEnd,
		Counts: "hops",
		Statement: "The backbone is connected, and its diameter is at most 3D+2, where D is the network's. " +
			"Where two stars have a link, it joins their leaders, if members, within three hops."})
	add(task == Traffic, claims.Claim{ID: exchange, Paper: "Theorem 7", When: byDeadline,
		Counts: "executions",
		Statement: "Algorithm 11 serves each link that is in the backbone or leaves a leader " +
			"within 4 executions for each connector of the sender's star (4 with none), and within 480."})
	add(task == Traffic, claims.Claim{ID: transmit, Paper: "Theorem 7", When: byDeadline,
		Counts:    "executions",
		Statement: "Algorithm 12 takes each follower's message to its leader within 4 executions for each follower of that star, and 4Δ."})
	add(task == Broadcast, claims.Claim{ID: allInformed, Paper: "Theorem 8", When: "once it is true, or when Multi-Broadcast ends",
		Counts:    "informed nodes",
		Statement: "Every node holds every message."})
	add(true, claims.Claim{ID: messageSize, Paper: "Section 2", When: eachExecution,
		Counts:    "bits",
		Statement: "No message names more labels than the pseudocode puts in its kind, which is O(Δ)."})
	add(true, claims.Claim{ID: runningTime, Paper: "Theorems 2–8", When: "when each procedure or stage ends, and at the goal",
		Counts:    "executions",
		Notable:   "in Wakeup",
		Statement: "Each procedure, leader's loop, wait and epoch takes exactly as long as the paper, or a documented departure, says."})
	return slices.Clip(listed)
}
