package command

import (
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/whatif"
)

// The groups of commands, in the order of the help.
const (
	moving   = "Moving"
	stopping = "Stopping"
	looking  = "Looking"
	checking = "Checking"
	whatIf   = "What if"
	keeping  = "Keeping work"
)

// All is the table that drives the prompt, exec, completion, help and the docs.
func All() []Command {
	return slices.Concat(
		inGroup(moving, movingCommands()),
		inGroup(stopping, stoppingCommands()),
		inGroup(looking, lookingCommands()),
		inGroup(checking, checkingCommands()),
		inGroup(whatIf, whatIfCommands()),
		inGroup(keeping, keepingCommands()),
	)
}

func movingCommands() []Command {
	return []Command{{
		Usage:   "step [COUNT] [UNIT]",
		Aliases: []string{"s", "next", "n"},
		Help: "Go forward. UNIT is round (the default), transmission, event, execution, phase, procedure or epoch. " +
			"The last four land on the unit's last round, in the slot in view.",
		run:   step,
		offer: fixed(unitNames()...),
	}, {
		Usage:   "back [COUNT] [UNIT]",
		Aliases: []string{"rs", "reverse-step", "reverse-next"},
		Help:    "Go back, by the same units.",
		run:     reversed(step),
		offer:   fixed(unitNames()...),
	}, {
		Usage:   "continue",
		Aliases: []string{"c"},
		Help:    "Go to the next breakpoint or new violation, else to the end.",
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
		Usage:   "rewind",
		Aliases: []string{"rc", "reverse-continue"},
		Help:    "The same as rev continue.",
		run:     reversed(runOn),
	}, {
		Usage:   "goto ROUND|MARK|start|end|goal",
		Aliases: []string{"g"},
		Help:    "Go straight to a round.",
		run:     goTo,
		offer:   from(destinations),
	}, {
		Usage: "slot NUMBER|next|previous|auto",
		Help:  "Keep one slot in view, or follow whichever is busy.",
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
	}, {
		Usage: "set violations stop|pass, set memory MIB",
		Help:  "Say whether continue stops at a new violation, or how much memory history may use.",
		run:   set,
		offer: offerSetting,
	}}
}

func lookingCommands() []Command {
	return []Command{{
		Usage:   "print EXPR",
		Aliases: []string{"p"},
		Help:    "Give the bare value.",
		run:     printValue,
		offer:   offerExpression,
	}, {
		Usage: "display [EXPR]",
		Help:  "Show the value after every move.",
		run:   display,
		offer: offerExpression,
	}, {
		Usage: "undisplay [NUMBER]",
		Help:  "Remove one display, or all.",
		run:   undisplay,
	}, {
		Usage:   "where",
		Aliases: []string{"bt"},
		Help:    "Place the round, with its events and transmissions.",
		run:     where,
	}, {
		Usage: "select LABEL|next|previous",
		Help:  "Choose the node that the panes, and commands without a label, are about.",
		run:   selectNode,
	}, {
		Usage:   "node [LABEL]",
		Aliases: []string{"locals"},
		Help:    "Show a node's variables.",
		run:     showNode,
	}, {
		Usage: "inbox [LABEL [COUNT]]",
		Help:  "Show what a node has received, and what it lost.",
		run:   showInbox,
	}, {
		Usage:   "list [ALGORITHM]",
		Aliases: []string{"l"},
		Help:    "Show a listing, with the selected node's line and the paper's line numbers.",
		run:     showListing,
		offer:   from(listingNames),
	}, {
		Usage: "state",
		Help:  "Print the state as one line of JSON.",
		run:   showState,
	}, {
		Usage:   "info breakpoints|branches|marks|claims|display",
		Aliases: []string{"i"},
		Help:    "Run that command, as in gdb.",
		run:     info,
		offer:   fixed(infoTopics...),
	}}
}

func checkingCommands() []Command {
	return []Command{{
		Usage: "claims",
		Help:  "Give every claim's verdict at the cursor.",
		run:   listClaims,
	}, {
		Usage: "explain CLAIM [closest|latest|violated]",
		Help: "Show the worksheet of the case that the verdict cites, or of another. CLAIM may be the paper's name, " +
			"such as Lemma 5. now is the same as latest.",
		run:   explain,
		offer: offerClaim,
	}, {
		Usage: "origin [CLAIM]",
		Help:  "Go to the round and line at which a violation's wrong value was set, or should have been.",
		run:   goToOffence,
		offer: from((*debug.Session).ClaimIDs),
	}, {
		Usage: "invariant NAME EXPR",
		Help:  "Add a claim of your own, judged in every round from 0.",
		run:   addInvariant,
		offer: offerExpression,
	}, {
		Usage: "assert EXPR",
		Help:  "Fail unless it is true. exec then exits with 1.",
		run:   assert,
		offer: offerExpression,
	}, {
		Usage: "why LABEL FIELD [slot NUMBER], why heard FROM TO",
		Help: "Say when, at which line and on which message a field last changed; or write out this round's SINR " +
			"inequality.",
		run:   why,
		offer: offerWhy,
	}, {
		Usage: "follow [LABEL [FIELD]] [slot NUMBER]",
		Help:  "Go to the message that last changed a node or field, and select its sender.",
		run:   follow,
		offer: offerWhy,
	}, {
		Usage: "return",
		Help:  "Undo the last follow or origin.",
		run:   undoFollow,
	}}
}

func whatIfCommands() []Command {
	return []Command{{
		Usage: "crash LABEL [as NAME]",
		Help:  "Start a branch in which the node stops for good.",
		run:   startBranch(whatif.Crash),
	}, {
		Usage: "drop FROM TO [as NAME]",
		Help:  "Start a branch in which TO gets nothing from FROM for the rest of this execution.",
		run:   startBranch(whatif.Drop),
	}, {
		Usage: "move LABEL X Y [as NAME]",
		Help:  "Start a branch in which the node stands elsewhere.",
		run:   startBranch(whatif.Move),
	}, {
		Usage: "wake LABEL [as NAME]",
		Help:  "Start a branch in which a sleeping node wakes.",
		run:   startBranch(whatif.Wake),
	}, {
		Usage: "branches",
		Help:  "List the branches.",
		run:   listBranches,
	}, {
		Usage: "switch BRANCH",
		Help:  "Go to the same round of another branch. The original is main.",
		run:   switchBranch,
		offer: from(branchNames),
	}, {
		Usage: "diff [BRANCH [BRANCH]]",
		Help:  "Find where two branches part, and what differs there and at the cursor or the end.",
		run:   diff,
		offer: from(branchNames),
	}}
}

func keepingCommands() []Command {
	return []Command{{
		Usage:   "mark NAME",
		Aliases: []string{"checkpoint"},
		Help:    "Name this round.",
		run:     mark,
	}, {
		Usage: "marks",
		Help:  "List the marks.",
		run:   listMarks,
	}, {
		Usage: "forget NAME",
		Help:  "Remove an invariant, a mark or a branch.",
		run:   forget,
		offer: from(ownNames),
	}, {
		Usage: "save FILE",
		Help:  "Write the run and your work as a scenario file. save! replaces any file.",
		run:   save,
	}, {
		Usage: "export FILE",
		Help:  "Draw this round as .svg, .pdf, .png or .tex. export! replaces any file.",
		run:   export,
	}, {
		Usage: "open SCENARIO",
		Help:  "Open a built-in scenario, a generator or a file.",
		run:   openScenario,
		offer: fixed(scenario.BuiltInNames()...),
	}, {
		Usage:   "help [COMMAND]",
		Aliases: []string{"h"},
		Help:    "Describe the commands.",
		run:     help,
		offer:   from(func(*debug.Session) []string { return commandNames() }),
	}, {
		Usage:   "quit",
		Aliases: []string{"q", "exit"},
		Help:    "Leave.",
		run:     quit,
	}}
}
