package command

import "sinrdbg/internal/scenario/registry"

func changingCommands() []Command {
	return []Command{{
		Usage: "set NAME VALUE",
		Help: "Run the network again with another flag, such as set alpha 4, set c 2 or set as-printed none. " +
			"Also set violations stop|pass, for whether continue stops at a new violation, and set memory MIB, for history.",
		run:   set,
		offer: offerSetting,
	}, {
		Usage: "flip LINE",
		Help:  "Run a repaired line as printed, or the other way round. LINE is a value of --as-printed.",
		run:   flip,
		offer: fixed(registry.Variants()...),
	}, {
		Usage: "add LABEL X Y",
		Help:  "Add a node.",
		run:   addNode,
	}, {
		Usage: "remove LABEL",
		Help:  "Remove a node.",
		run:   removeNode,
	}, {
		Usage: "place LABEL X Y",
		Help:  "Put a node elsewhere, from round 0. place! joins the edit before it, so that one undo takes both back.",
		run:   placeNode,
	}, {
		Usage: "relabel OLD NEW",
		Help:  "Give a node another label.",
		run:   relabelNode,
	}, {
		Usage: "toggle awake|source LABEL",
		Help:  "Change whether a node starts awake, or is a source.",
		run:   toggleNode,
		offer: fixed("awake", "source"),
	}, {
		Usage: "undo",
		Help:  "Take back the last set or edit.",
		run:   undo,
	}, {
		Usage: "redo",
		Help:  "Make it again.",
		run:   redo,
	}}
}
