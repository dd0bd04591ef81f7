package claims

import "sinrdbg/internal/sim/sinr"

// Premise is something that all of a protocol's claims assume about the network.
// While one is unmet, no case of a claim counts as holding or as violated.
type Premise struct {
	Met func(*sinr.Network) bool
	// Describe words the premise with the network's own numbers.
	Describe func(*sinr.Network) string
	// Warning is shown when a scenario that does not meet the premise is opened.
	Warning string
}

func allMet(premises []Premise, net *sinr.Network) bool {
	for _, premise := range premises {
		if !premise.Met(net) {
			return false
		}
	}
	return true
}
