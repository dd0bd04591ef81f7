package command

import (
	"slices"

	"sinrdbg/internal/debug/workspace"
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
	changing = "Changing the run"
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
		inGroup(changing, changingCommands()),
		inGroup(keeping, keepingCommands()),
	)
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
		Help:  "Show the tree of runs that what-ifs, set and edits have made.",
		run:   listBranches,
	}, {
		Usage: "switch BRANCH",
		Help:  "Go to the same place in another branch. The original is main.",
		run:   switchBranch,
		names: (*workspace.Workspace).BranchNames,
	}, {
		Usage: "diff [BRANCH [BRANCH]]",
		Help:  "Find where two branches part, and what differs there and later. By default: this one, and the one that it came from.",
		run:   diff,
		names: (*workspace.Workspace).BranchNames,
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
		Usage:     "forget NAME",
		Help:      "Remove an invariant, a mark or a branch.",
		run:       forget,
		onlyTyped: true,
		names:     (*workspace.Workspace).Names,
	}, {
		Usage:     "save FILE",
		Help:      "Write every branch and all your work as a scenario file. save! replaces any file.",
		run:       save,
		takesFile: true,
		onlyTyped: true,
	}, {
		Usage: "export FILE [OPTION...]",
		Help: "Draw this round as .svg, .pdf, .png or .tex, with the grid's lines. The options are no-title; boxes X1 Y1 X2 Y2 " +
			"or around LABEL, for a part of the map; and wake-tree, trail [OWNER] or edges. " +
			"With from ROUND to ROUND, draw every change, as an animated .gif or a .pdf of pages. export! replaces any file.",
		offer:     fixed(figureOptionNames...),
		run:       export,
		takesFile: true,
		onlyTyped: true,
	}, {
		Usage:     "export-sequence [node LABEL|token OWNER|election] FILE",
		Help:      "Draw the sequence chart, in the same formats. export-sequence! replaces any file.",
		run:       exportSequence,
		offer:     fixed(threadNames...),
		takesFile: true,
		onlyTyped: true,
	}, {
		Usage:     "open SCENARIO",
		Help:      "Open a built-in scenario, a generator or a file.",
		run:       openScenario,
		takesFile: true,
		onlyTyped: true,
		offer:     fixed(scenario.BuiltInNames()...),
	}, {
		Usage:     "source FILE",
		Help:      "Run the lines of a file as commands, up to the first error.",
		run:       source,
		takesFile: true,
		onlyTyped: true,
	}, {
		Usage:     "lesson [next|previous|again|restart|stop]",
		Help:      "Take the scenario's lesson, a step at a time. again returns to the present step.",
		run:       lesson,
		offer:     fixed("next", "previous", "again", "restart", "stop"),
		onlyTyped: true,
	}, {
		Usage: "pane NAME",
		Help:  "Bring a pane to the front. Without a screen, it does nothing.",
		run:   showPane,
	}, {
		Usage:   "help [WORD]",
		Aliases: []string{"h"},
		Help:    "Describe the commands; or one command, or a term of the paper or of ours. help terms lists the terms.",
		run:     help,
		offer:   from(helpTopics),
	}, {
		Usage:     "quit",
		Aliases:   []string{"q", "exit"},
		Help:      "Leave.",
		run:       quit,
		onlyTyped: true,
	}}
}
