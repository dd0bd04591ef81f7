package protocols

import (
	"slices"
	"strings"
)

// purposes says what each execution of each procedure is for.
func purposes(printed faults) map[string][]string {
	const lend, giveBack = "each leader lends its token to the follower whose turn it is", "followers give the token back"
	all := map[string][]string{
		"tree-grower": {
			"active nodes say who they are, to find their neighbours",
			"active nodes say whom they heard, to find the links that work both ways",
			"active nodes speak again, and each takes the first lower label as a potential parent",
			"active nodes name a potential parent and children, and those that agree join up",
		},
		"tree-cutter": {
			"any neutral node with a token stands for election",
			"any potential leaders report when they heard each rival, to find a clear round R",
			"any potential leader claims at its R, unless a rival has claimed first",
			"token holders announce their leader, so that neutral nodes can follow one",
			"tokens move on, so that every node gets a turn to speak",
		},
		"token-passing-transfer": {
			"the holder of each star's token sends the message, so that few send at once",
			"tokens move on through their stars",
		},
		"child-count": {"leaders tell their followers how large the star is"},
		"backbone-follower-announce": {
			"leaders only listen", lend, "followers name their leader, so that neighbouring stars find each other", giveBack,
		},
		"backbone-follower-extended-announce": {
			"leaders are silent", lend, "followers report whom they heard, so that leaders learn of stars three hops away", giveBack,
		},
		"backbone-connector-announce": {
			"leaders name the connectors on their routes", lend, "followers relay that list, to reach connectors two hops away", giveBack,
		},
		"backbone-belong-announce": {
			"leaders say that they are in the backbone", lend, "connectors say so too, and members fill in their view H", giveBack,
		},
		"wait": {"everyone waits out the paper's bound for Backbone-Creation, so that all start together"},
		"backbone-message-transmit": {
			"leaders say how long their loop is", lend, "followers hand their own message to their leader", giveBack,
		},
		"backbone-message-exchange": {
			"leaders send their next message to all in range", "each leader lends its token to the connector whose turn it is",
			"connectors send their next message, which carries it to other stars", "connectors give the token back",
		},
	}
	if printed.has(stageDrift) {
		for id := range all {
			if strings.HasSuffix(id, "-announce") {
				all[id] = slices.Repeat([]string{"each star follows the stage that it has reached by its own count"}, 4)
			}
		}
	}
	return all
}
