package proof

import (
	"cmp"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/protocols/internal/node"
)

// Margins lists the two invariants, whose values are always worth seeing.
func Margins() []protocol.Margin {
	return []protocol.Margin{{Name: "Inv₁", Claim: oneLeaderPerBox}, {Name: "Inv₂", Claim: tokensPerBox}}
}

// ClaimAt names the claim that matters most at a stop: that of its event, or else that of its execution.
func ClaimAt(place schedule.Place, event record.Event) string {
	return cmp.Or(claimOfEvent(place, event), claimOfExecution(place))
}

func claimOfEvent(place schedule.Place, event record.Event) string {
	switch event.Kind {
	case node.BecameChild:
		return growerProgress
	case node.LeaderElected:
		if event.Subject == node.Anointed {
			return forest
		}
		return election
	case node.TokenPassed:
		return tokensPerBox
	case node.TokenLost:
		return tokenConserved
	case node.ConnectorChosen:
		return connectorBudget
	case node.Informed:
		return allInformed
	case record.Woke, record.EpochStarted, node.StatusChanged:
		if place.Stage.InEpochs {
			return epochSuccess
		}
	case record.Collision, record.Received:
		if place.Part.ID == growerID {
			return closestPair
		}
		if place.Part.ID != cutterID || place.Step != claimStep {
			return dilution
		}
	}
	return ""
}

func claimOfExecution(place schedule.Place) string {
	switch place.Part.ID {
	case growerID:
		return [...]string{closestPair, closestPair, growerProgress, growerProgress}[place.Step]
	case cutterID:
		return [...]string{election, election, election, oneLeaderPerBox, tokensPerBox}[place.Step]
	case transferID:
		return [...]string{allTransmit, tokensPerBox}[place.Step]
	case "backbone-connector-announce":
		return connectorBudget
	case "backbone-belong-announce", "wait":
		return backboneConnected
	case transmitID, "backbone-message-exchange":
		return trafficClaim(place)
	}
	// Until connectors are chosen, all that Backbone-Creation needs is Lemma 13: token holders are heard.
	return dilution
}

// trafficClaim is Theorem 7 where its two algorithms run side by side, and Theorem 8 where one follows the other.
func trafficClaim(place schedule.Place) string {
	switch {
	case len(place.Stage.Slots) == 1:
		return allInformed
	case place.Part.ID == transmitID:
		return transmit
	}
	return exchange
}
