package command

import "sinrdbg/internal/debug"

func lookingCommands() []Command {
	return []Command{{
		Usage:   "print EXPR",
		Aliases: []string{"p"},
		Help:    "Give the bare value.",
		run:     printValue,
		offer:   offerExpression,
	}, {
		Usage: "collect EXPR, ... at MOMENT [node LABEL] [if EXPR]",
		Help: "Make a table over the whole run, with a row for each hit. MOMENT is whatever break takes; or execution, phase, " +
			"procedure, epoch or end, which give a row where a value has changed by the end of one.",
		run:   collect,
		offer: offerTimed,
	}, {
		Usage: "profile",
		Help:  "Show where the whole run's rounds and transmissions go: by procedure and slot, and before and after the goal.",
		run:   profile,
	}, {
		Usage: "traffic [ROUND|end]",
		Help:  "Count the messages that each node has sent, received and lost, up to the cursor or to that round.",
		run:   traffic,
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
		Usage: "track [EXPR]",
		Help:  "Draw a number, or a condition as 0 and 1, over the whole run, under the timeline. Alone, list the tracks.",
		run:   track,
		offer: offerExpression,
	}, {
		Usage: "untrack [NUMBER]",
		Help:  "Remove one track, or all.",
		run:   untrack,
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
		Usage:   "slots",
		Aliases: []string{"procedures"},
		Help:    "Show each slot's guess, epoch, procedure, counts by status and largest connected set. Without slots, show the procedures.",
		run:     showSlots,
	}, {
		Usage: "tokens",
		Help:  "Show the owner, holder, next hop and box of each token in the slot in view.",
		run:   showTokens,
	}, {
		Usage: "inbox [LABEL [COUNT]]",
		Help:  "Show what a node has received, and what it lost.",
		run:   showInbox,
	}, {
		Usage: "history [LABEL] [all]",
		Help:  "Show a node's life up to the cursor: a row for each change, with its round, line and cause.",
		run:   showHistory,
	}, {
		Usage: "events [node LABEL] [kind KIND]",
		Help:  "Show the log up to the cursor, or only what concerns one node or is of one kind.",
		run:   showEvents,
		offer: offerEventFilter,
	}, {
		Usage: "sequence [node LABEL|token OWNER|election]",
		Help:  "Show the sequence chart round the cursor, of the selected node unless told otherwise.",
		run:   showSequence,
		offer: fixed(threadNames...),
	}, {
		Usage:   "listing [ALGORITHM]",
		Aliases: []string{"l", "list"},
		Help:    "Show a listing, with the selected node's line, and our line numbers beside the paper's.",
		run:     showListing,
		offer:   from(listingNames),
	}, {
		Usage: "show wake-tree|trail [OWNER]|edges|auto|next",
		Help: "Choose the grid's lines: who woke whom, a token's hops in the last procedure that moved it, or the " +
			"protocol's own edges. auto shows the wake tree once waking is over, and otherwise the edges.",
		run:   showOverlay,
		offer: fixed(showChoices...),
	}, {
		Usage: "state",
		Help:  "Print the state as one line of JSON.",
		run:   showState,
	}, {
		Usage:     "write FILE COMMAND",
		Help:      "Put the command's whole answer in a .csv, .json, .md, .tex or .txt file, or plot it in .svg, .pdf or .png. write! replaces any file.",
		run:       writeAnswer,
		offer:     offerQuestion,
		takesFile: true,
		onlyTyped: true,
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
		Usage: "explain [CLAIM] [here|step|node LABEL|case NUMBER|closest|latest|violated]",
		Help: "Show a claim's worksheet at the cursor, for the slot in view and the selected node; or the induction step " +
			"of this phase; or another case. CLAIM may be the paper's name, such as Lemma 5, and is by default the one " +
			"that matters here. now is the same as latest.",
		run:   explain,
		offer: offerClaim,
	}, {
		Usage: "cases [CLAIM]",
		Help:  "List every case that has been judged up to the cursor.",
		run:   listCases,
		offer: from((*debug.Session).ClaimIDs),
	}, {
		Usage: "proof [STATEMENT]",
		Help: "Show the paper's statements as a tree, each under one that cites it, with how it stands. " +
			"With a STATEMENT, such as Theorem 4, show all that it rests on, its hypothesis and its gaps.",
		run:   showProof,
		offer: offerStatement,
	}, {
		Usage: "origin [CLAIM]",
		Help:  "Go to the round and line at which a violation's wrong value was set, or should have been; or to the message that a what-if prevented.",
		run:   goToOffence,
		offer: from((*debug.Session).ClaimIDs),
	}, {
		Usage: "invariant NAME EXPR [at MOMENT]",
		Help:  "Add a claim of your own, judged in every round from 0, or else at those moments. There, prev(EXPR) is its value at the one before.",
		run:   addInvariant,
		offer: offerTimed,
	}, {
		Usage: "assert EXPR",
		Help:  "Fail unless it is true. exec then exits with 1.",
		run:   assert,
		offer: offerExpression,
	}, {
		Usage: "why LABEL FIELD [slot NUMBER], why heard FROM TO, why not [LABEL [QUESTION]] [all], why not heard FROM TO",
		Help: "Say when, at which line and on which message a field last changed; or write out this round's SINR " +
			"inequality. With not, look over the whole past for why a node is not awake, has not heard another, or whatever " +
			"else its protocol can be asked.",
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
