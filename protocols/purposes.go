package protocols

import (
	"slices"
	"strings"
)

// purposes says what each execution of each procedure is for. They say who may send, since who does depends on the run.
func purposes(printed faults) map[string][]string {
	const lend, giveBack = "a leader may lend its token to the next follower", "followers may give tokens back"
	announcers, exchangers := "leaders", "leaders"
	if printed.has(muteLeader) {
		announcers = "only leaders with children"
	}
	if printed.has(muteExchange) {
		exchangers = "only leaders with connectors of their own"
	}
	all := map[string][]string{
		"tree-grower": {
			"active nodes may say who they are",
			"active nodes may say whom they heard",
			"active nodes may speak again, and pick potential parents and children",
			"active nodes may name their choices, and join up if they agree",
		},
		"tree-cutter": {
			"any neutral node with a token may stand for election",
			"any potential leaders may report when they heard each rival",
			"any potential leader may claim at its position R, unless it hears a claim first",
			"token holders may announce their leader",
			"tokens may move on",
		},
		"token-passing-transfer": {"token holders may send the message", "tokens may move on"},
		"child-count":            {"leaders may say how many followers they count"},
		"backbone-follower-announce": {
			"leaders only listen", lend, "token holders may name their leader to other stars", giveBack,
		},
		"backbone-follower-extended-announce": {
			"leaders are silent", lend, "token holders may report whom they heard from other stars", giveBack,
		},
		"backbone-connector-announce": {
			announcers + " may name the connectors on their routes", lend, "token holders may relay their leader's list", giveBack,
		},
		"backbone-belong-announce": {
			announcers + " may say that they are in the backbone", lend, "connectors with a token may say that they are in the backbone", giveBack,
		},
		"wait": {"nodes wait out the paper's bound for Backbone-Creation"},
		"backbone-message-transmit": {
			"leaders with children may say how long their loop is", lend, "token holders may hand their own message to their leader", giveBack,
		},
		"backbone-message-exchange": {
			exchangers + " may send their next message", "a leader may lend its token to the next connector",
			"connectors with a token may send their next message", "connectors may give tokens back",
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
