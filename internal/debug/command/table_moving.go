package command

func movingCommands() []Command {
	return []Command{{
		Usage:   "step [COUNT] [UNIT] [slot NUMBER]",
		Aliases: []string{"s", "next", "n"},
		Help: "Go forward. UNIT is round (the default), transmission, change, event, execution, phase, procedure or epoch. " +
			"A change is an event, or a new message that changes a node. The last four land on the unit's last round, " +
			"in the pinned slot or else the last that was busy.",
		run:   step,
		offer: fixed(unitNames()...),
	}, {
		Usage:   "back [COUNT] [UNIT]",
		Aliases: []string{"rs", "reverse-step", "reverse-next"},
		Help:    "Go back, by the same units.",
		run:     reversed(step),
		offer:   fixed(unitNames()...),
	}, {
		Usage:   "continue [COUNT]",
		Aliases: []string{"c"},
		Help:    "Go to the next stop, or the COUNTth: a breakpoint or a new violation. Without one, go to the end.",
		run:     runOn,
	}, {
		Usage: "advance [COUNT] [UNIT]",
		Help:  "Step, but stop at any breakpoint or new violation on the way.",
		run:   advance,
		offer: fixed(unitNames()...),
	}, {
		Usage: "finish",
		Help:  "The same as advance procedure.",
		run:   finish,
	}, {
		Usage: "rev COMMAND",
		Help:  "Make a movement backwards: rev continue, rev step event.",
		run:   rev,
		offer: fixed("continue", "step"),
	}, {
		Usage:   "rewind [COUNT]",
		Aliases: []string{"rc", "reverse-continue"},
		Help:    "The same as rev continue.",
		run:     reversed(runOn),
	}, {
		Usage:   "goto ROUND|MARK|start|end|goal, goto case NUMBER|next|previous [CLAIM]",
		Aliases: []string{"g"},
		Help:    "Go straight to a round, or to where a case of a claim is judged.",
		run:     goTo,
		offer:   from(destinations),
	}, {
		Usage: "slot NUMBER|next|previous|auto",
		Help:  "Pin one slot in view, or show whichever owns the round.",
		run:   chooseSlot,
		offer: fixed("next", "previous", "auto"),
	}}
}

func stoppingCommands() []Command {
	return []Command{{
		Usage:   "break WHEN [node LABEL] [if EXPR]",
		Aliases: []string{"b"},
		Help: "Set a breakpoint. WHEN is an event, round ROUND, line ALGORITHM:LINE by our numbers, or paper " +
			"ALGORITHM:LINE by the paper's. With only if EXPR, stop where that becomes true.",
		run:   addBreakpoint("break"),
		offer: offerBreak,
	}, {
		Usage: "tbreak WHEN [node LABEL] [if EXPR]",
		Help:  "Set a breakpoint that is deleted when it stops.",
		run:   addBreakpoint("tbreak"),
		offer: offerBreak,
	}, {
		Usage: "watch EXPR",
		Help:  "Stop where the value changes.",
		run:   addBreakpoint("watch"),
		offer: offerExpression,
	}, {
		Usage:   "breakpoints",
		Aliases: []string{"bp"},
		Help:    "List the breakpoints.",
		run:     listBreakpoints,
	}, {
		Usage:   "delete [ID...]",
		Aliases: []string{"d", "clear"},
		Help:    "Delete breakpoints, or all of them.",
		run:     deleteBreakpoints,
	}, {
		Usage: "enable [ID...]",
		Help:  "Turn breakpoints on.",
		run:   enableBreakpoints,
	}, {
		Usage: "disable [ID...]",
		Help:  "Turn breakpoints off.",
		run:   disableBreakpoints,
	}, {
		Usage: "ignore ID COUNT",
		Help:  "Pass the next COUNT rounds in which a breakpoint hits.",
		run:   ignore,
	}, {
		Usage:   "condition ID [EXPR]",
		Aliases: []string{"cond"},
		Help:    "Change or remove a breakpoint's condition.",
		run:     setCondition,
		offer:   offerExpression,
	}}
}
