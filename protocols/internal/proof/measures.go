package proof

import (
	"slices"

	"sinrdbg/internal/sim/claims"
)

const (
	growerPhases     = "grower-phases"
	cutterTokens     = "cutter-tokens"
	starTokens       = "star-tokens"
	tokenDistance    = "token-distance"
	leaderHops       = "leader-hops"
	cutterPhases     = "cutter-phases"
	cutterReceipts   = "cutter-receipts"
	transferPhases   = "transfer-phases"
	wakeupPhases     = "wakeup-phases"
	goodEpochs       = "good-epochs"
	badEpochs        = "bad-epochs"
	listedConnectors = "listed-connectors"
	starConnectors   = "star-connectors"
	memberDegree     = "member-degree"
	memberCount      = "member-count"
	memberHops       = "member-hops"
	exchangeTime     = "exchange-time"
	transmitTime     = "transmit-time"
)

// Measures lists the quantities that the listed claims bound. The paper's own bound comes first for each claim.
func Measures(listed []claims.Claim) []claims.Measure {
	has := func(id string) bool {
		return slices.ContainsFunc(listed, func(c claims.Claim) bool { return c.ID == id })
	}
	outlastsCutter := has(allTransmit) || has(backboneDegree)
	all := []claims.Measure{
		{Name: growerPhases, Claim: growerProgress, Says: "phases that Tree-Grower needs, against n"},
		{Name: cutterTokens, Claim: tokensPerBox, Says: "tokens in one box during Tree-Cutter, against 45"},
		{Name: starTokens, Claim: tokensPerBox, Says: "tokens in one box after Tree-Cutter, against 21"},
		{Name: tokenDistance, Claim: tokenReach, Says: "the distance from a token to its owner, against 2r"},
		{Name: leaderHops, Claim: threeHops, Says: "hops from a leader to the nearest other, against 3"},
		{Name: cutterPhases, Claim: cutterProgress, Says: "phases of Tree-Cutter until the last token moves, against 8n"},
		{Name: cutterReceipts, Claim: cutterProgress, Says: "the times that one node gets a token, returns aside, against 4"},
		{Name: transferPhases, Claim: allTransmit, Says: "phases until everyone has transmitted, against 488n"},
		{Name: wakeupPhases, Claim: allAwake, Says: "phases until everyone is awake, against 24n·t₁"},
		{Name: goodEpochs, Claim: wakeupAccounting, Says: "phases in good epochs, against 16n·t₁"},
		{Name: badEpochs, Claim: wakeupAccounting, Says: "phases in bad epochs, against 8n·t₁"},
		{Name: listedConnectors, Claim: connectorBudget, Says: "connectors that a leader lists, against 2 for each leader that it knows of"},
		{Name: starConnectors, Claim: backboneDegree, Says: "connectors among one leader's followers, against 120"},
		{Name: memberDegree, Claim: backboneDegree, Says: "a degree in the backbone, against 2X² + 3X"},
		{Name: memberCount, Claim: backboneSize, Says: "members of the backbone, against the sum of 1 + 2X"},
		{Name: memberHops, Claim: backboneDiameter, Says: "the backbone's diameter, against 3D+2"},
		{Name: exchangeTime, Claim: exchange, Says: "executions until Algorithm 11 has served every link, against 480"},
		{Name: transmitTime, Claim: transmit, Says: "executions until Algorithm 12 has served every follower, against 4Δ"},
	}
	return slices.DeleteFunc(all, func(m claims.Measure) bool {
		return !has(m.Claim) || m.Name == starTokens && !outlastsCutter
	})
}

// measure enters a reading, unless the set is too large for its epoch, and so for the bound to apply.
func measure[T int | int64 | float64](c slotCheck, set group, name string, value, bound T) {
	if !c.oversized(set) {
		c.Measure(name, float64(value), float64(bound))
	}
}
