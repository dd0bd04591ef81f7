package proof

import (
	"slices"

	"sinrdbg/internal/sim/claims"
)

// Statements lists the paper's numbered statements in its own order, each with the claims that check it and what its proof cites.
func Statements() []claims.Statement {
	return slices.Concat(dilutionStatements(), wakeupStatements(), growerStatements(), cutterStatements(), laterStatements())
}

func dilutionStatements() []claims.Statement {
	return []claims.Statement{{
		Name: "Lemma 1", Says: "a sender with silence near it is heard", Claims: []string{dilution}, Wider: []string{dilution}, Quoted: true,
		Hypothesis: "At most k nodes of a box want to send, and all others within d boxes of the sender are silent.",
		Unchecked:  "Its constant d is derived, not checked: at the paper's c nothing interferes. The claim checks what the lemma is used for.",
	}, {
		Name: "Theorem 1", Says: "with few senders in each box, all are heard", Claims: []string{dilution}, Quoted: true, Certifiable: true,
		Hypothesis: "At most k nodes of a box want to send, and the family has c = k²(2d+1)².",
		Cites:      []string{"Lemma 1"}, Refers: []string{"Lemma 1"},
		Gaps: []claims.Gap{
			{Name: "The default c", Says: "our c is far below the paper's, so a failure here need not be the paper's"},
			{Name: "The family's length", Says: "ours grows faster than lg N, so times are counted in executions"},
		},
	}}
}

func wakeupStatements() []claims.Statement {
	return []claims.Statement{{
		Name: "Theorem 2", Says: "Wakeup wakes everyone", Claims: []string{allAwake, wakeupAccounting}, Main: true, JudgedBy: "Wakeup",
		Hypothesis: "At least one node is awake at the start.",
		Cites:      []string{"Fact 1", "Lemma 2", "Lemma 3", "Lemma 4"},
		Gaps: []claims.Gap{
			{Name: "Bad epochs count a node once in each slot", Says: "the proof counts it once in all; the bound survives, as slots run side by side"},
			{Name: "Nodes also wake outside Lemma 4's epochs", Says: "smaller sets wake their neighbours too, and the proof does not count them"},
		},
	}, {
		Name: "Fact 1", Says: "slot i begins an epoch every 2^i·1020·z phases", Claims: []string{runningTime}, OnlyNotable: true,
	}, {
		Name: "Lemma 2", Says: "a set that fits its slot wakes its neighbours", Claims: []string{epochSuccess},
		Hypothesis: "An activated connected set has at most 2^i nodes as an epoch of slot i begins.",
		Uses:       []string{"Fact 1", "Theorem 5"},
		Gaps:       []claims.Gap{{Name: "Lemma 2's set is not alone in its slot", Says: "a set that is too large runs beside it, and may drown it"}},
	}, {
		Name: "Lemma 3", Says: "some slot is large enough", Claims: []string{slotSuffices},
		Hypothesis: "The node has woken.",
	}, {
		Name: "Lemma 4", Says: "a frontier node is inner after its epoch", Claims: []string{epochSuccess}, OnlyNotable: true,
		Hypothesis: "The set has more than 2^(i−1) nodes but at most 2^i, and more than one is on the frontier.",
		Uses:       []string{"Lemma 2"},
		Unchecked:  "That the epoch is unique is false, and is not needed. The worksheet shows where it is not.",
		Gaps:       []claims.Gap{{Name: "Lemma 4's epoch is not unique", Says: "a node's set may differ from slot to slot; Theorem 2 needs no uniqueness"}},
	}}
}

func growerStatements() []claims.Statement {
	return []claims.Statement{{
		Name: "Theorem 3", Says: "Tree-Grower makes a forest", Claims: []string{forest}, Main: true, JudgedBy: growerID,
		Hypothesis: "The n that Tree-Grower is given is at least the number of nodes that run it.",
		Cites:      []string{"Lemma 5", "Lemma 6"},
	}, {
		Name: "Claim 1", Says: "of two that hear each other, one is adopted", Claims: []string{growerProgress}, OtherMeasures: []string{growerPhases},
		Hypothesis: "Two active nodes hear each other.",
	}, {
		Name: "Lemma 5", Says: "some two active nodes hear each other", Claims: []string{closestPair},
		Hypothesis: "Two active nodes are in range as the phase begins.",
		Cites:      []string{"Theorem 1"},
	}, {
		Name: "Lemma 6", Says: "each phase makes a child while it can", Claims: []string{growerProgress},
		Hypothesis: "By induction: as phase i begins, i − 1 nodes are children, or all that are not will stay leaders.",
		Cites:      []string{"Lemma 5", "Claim 1"},
	}}
}

func cutterStatements() []claims.Statement {
	const bothSoFar = "Inv₁ and Inv₂ hold in every phase up to this one."
	return []claims.Statement{{
		Name: "Theorem 4", Says: "Tree-Cutter makes stars", Claims: []string{stars, oneLeaderPerBox}, Main: true, JudgedBy: cutterID,
		Hypothesis: "The nodes form the forest of Theorem 3.",
		Cites:      []string{"Theorem 3", "Inv₁", "Inv₂", "Lemma 11"},
		Gaps: []claims.Gap{
			{Name: "stale-children", Says: "as printed, a leader without a token keeps a child that follows another"},
			{Name: "deaf-winner", Says: "as printed, a winner does not hear that its rivals follow it"},
			{Name: "old-parent", Says: "read literally, a follower passes the token to its first child only"},
		},
	}, {
		Name: "Inv₁", Says: "at most one leader in a box", Claims: []string{oneLeaderPerBox},
		Hypothesis: "By induction, together with Inv₂: Theorem 3 is the base case, and Lemma 8 the step.",
		Cites:      []string{"Theorem 3", "Lemma 8"},
	}, {
		Name: "Inv₂", Says: "few tokens in a box", Claims: []string{tokensPerBox}, OtherMeasures: []string{starTokens},
		Hypothesis: "By induction, together with Inv₁: Theorem 3 is the base case, and Lemma 10 the step.",
		Cites:      []string{"Theorem 3", "Lemma 10"},
	}, {
		Name: "Lemma 7", Says: "an election decides every potential leader", Claims: []string{election},
		Hypothesis: "As the phase begins, a box has at most a constant number of potential leaders, which Inv₂ gives.",
		Cites:      []string{"Theorem 1"}, Inducts: []string{"Inv₂"},
	}, {
		Name: "Lemma 8", Says: "a box gains at most one leader", Claims: []string{oneLeaderPerBox, leadersApart},
		Hypothesis: bothSoFar,
		Cites:      []string{"Theorem 3", "Theorem 1", "Lemma 7"}, Inducts: []string{"Inv₁", "Inv₂"},
	}, {
		Name: "Lemma 9", Says: "a token stays within 2r", Claims: []string{tokenReach},
		Hypothesis: "Inv₂ holds in the two phases in which the token moves away from its leader.",
		Cites:      []string{"Theorem 1"}, Inducts: []string{"Inv₂"},
	}, {
		Name: "Lemma 10", Says: "Inv₂ is kept", Claims: []string{tokensPerBox}, OtherMeasures: []string{starTokens},
		Hypothesis: bothSoFar,
		Cites:      []string{"Lemma 9", "Lemma 8"}, Inducts: []string{"Inv₁", "Inv₂"},
	}, {
		Name: "Lemma 11", Says: "8n phases decide every node", Claims: []string{cutterProgress, stars}, Wider: []string{stars}, JudgedBy: cutterID,
		Hypothesis: "Each node begins as a leader or as neutral. The proof takes for granted that elections are decided, and that passes arrive.",
		Uses:       []string{"Lemma 7", "Theorem 1"},
	}, {
		Name: "Lemma 12", Says: "another leader is within three hops", Claims: []string{threeHops}, JudgedBy: cutterID,
		Hypothesis: "Tree-Cutter ends with at least two leaders.",
		Cites:      []string{"Theorem 4"},
	}}
}

func laterStatements() []claims.Statement {
	return []claims.Statement{{
		Name: "Theorem 5", Says: "every participant transmits", Claims: []string{allTransmit}, Main: true, JudgedBy: transferID,
		Hypothesis: "The participants form the stars of Theorem 4.",
		Cites:      []string{"Theorem 4", "Theorem 1"}, Refers: []string{"Theorem 4"},
	}, {
		Name: "Theorem 6", Says: "Backbone-Creation makes a backbone", Main: true, JudgedBy: "backbone-belong-announce",
		Claims:    []string{backboneConnected, backboneDominating, connectorBudget, backboneDegree, backboneSize, backboneDiameter, leadersApart},
		Cites:     []string{"Lemma 12", "Lemma 13"},
		Uses:      []string{"Theorem 4"},
		Unchecked: "The smallest connected dominating set is NP-hard to find, so the size is held to the proof's bound instead.",
		Gaps: []claims.Gap{
			{Name: "stage-drift", Says: "as printed, stars of different sizes are in different stages"},
			{Name: "deaf-leader", Says: "as printed, a leader does not listen when followers speak"},
			{Name: "mute-leader", Says: "as printed, a leader with no children never speaks"},
			{Name: "all-connectors", Says: "as printed, every foreign follower that is heard becomes a connector"},
			{Name: "Leaders within three hops need not learn of each other", Says: "those of adjacent stars do, which is enough"},
			{Name: "Induced and dominating does not bound the diameter", Says: "the three hops between adjacent stars do"},
			{Name: "The bound g/20 is true, and only its argument is loose", Says: "the count leaves out the node's own box"},
		},
	}, {
		Name: "Lemma 13", Says: "token holders are heard in the backbone", Claims: []string{tokensPerBox, dilution}, OtherMeasures: []string{cutterTokens},
		Hypothesis: "Tree-Cutter is over, only token holders send, and c is large enough.",
		Cites:      []string{"Theorem 1"}, Uses: []string{"Theorem 4"},
	}, {
		Name: "Theorem 7", Says: "messages cross the backbone quickly", Claims: []string{exchange, transmit}, Main: true, JudgedBy: "Backbone traffic",
		Hypothesis: "Backbone-Creation has been run.",
		Cites:      []string{"Theorem 4", "Theorem 1"}, Uses: []string{"Theorem 6"},
		Gaps: []claims.Gap{{Name: "mute-exchange", Says: "as printed, a leader with no connectors never transmits"}},
	}, {
		Name: "Theorem 8", Says: "Multi-Broadcast informs everyone", Claims: []string{allInformed, backboneDegree}, Main: true,
		Wider: []string{backboneDegree}, JudgedBy: "backbone-message-exchange",
		Hypothesis: "All nodes are awake at the start.",
		Cites:      []string{"Theorem 7"}, Uses: []string{"Theorem 6"},
	}, {
		// The theorems' time bounds share one row, so that a slow procedure does not count against another's theorem.
		Name: "Time", Says: "each procedure keeps to its count", Claims: []string{runningTime}, Main: true,
		Hypothesis: "An execution takes z rounds. The time bounds of Theorems 2–8 are then sums of these counts.",
		Unchecked:  "That z is O(lg N). The counts are in executions of the family in use.",
	}}
}
