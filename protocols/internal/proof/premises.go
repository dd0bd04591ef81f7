package proof

import (
	"fmt"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/sinr"
)

// Premises are what Section 2 assumes of every network.
func Premises() []claims.Premise {
	const unmet = "the paper's premises are unmet, since it needs "
	return []claims.Premise{{
		Met:      func(net *sinr.Network) bool { return net.Components == 1 },
		Describe: func(*sinr.Network) string { return "a connected graph" },
		Warning:  unmet + "a connected graph",
	}, {
		Met:      func(net *sinr.Network) bool { return net.Model.Alpha > 2 },
		Describe: func(net *sinr.Network) string { return fmt.Sprintf("alpha = %v > 2", net.Model.Alpha) },
		Warning:  unmet + "alpha > 2",
	}, {
		Met:      func(net *sinr.Network) bool { return net.Model.Epsilon > 0 },
		Describe: func(net *sinr.Network) string { return fmt.Sprintf("epsilon = %v > 0", net.Model.Epsilon) },
		Warning:  unmet + "weak devices, with epsilon > 0",
	}}
}
