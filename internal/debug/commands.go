package debug

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
)

// Result is what a command has to say.
type Result struct {
	// Output is what was asked for, and Notice says what was done.
	Output, Notice string
	// Aside is a notice that only someone at the prompt needs.
	Aside string
	// Moved is set when Output holds only the displays, which a screen shows anyway.
	Moved bool
	// Live is set when the command only looked, so that running it again after a move is harmless.
	Live   bool
	Opened bool
	Quit   bool
}

// Command is one row of the commands that drives the prompt, exec, completion, help and the docs.
type Command struct {
	Group string
	// Usage begins with the command's name.
	Usage   string
	Aliases []string
	Help    string
	run     func(*call) (Result, error)
	// offer lists what may follow the words so far.
	offer func(d *Debugger, before []string) []string
}

// Name is the command's first word.
func (c Command) Name() string {
	name, _ := cutWord(c.Usage)
	return name
}

const (
	moving   = "Moving"
	stopping = "Stopping"
	looking  = "Looking"
	checking = "Checking"
	whatIf   = "What if"
	keeping  = "Keeping work"
)

func aliases(names ...string) []string { return names }

func fixed(choices ...string) func(*Debugger, []string) []string {
	return func(*Debugger, []string) []string { return choices }
}

func from(list func(*Debugger) []string) func(*Debugger, []string) []string {
	return func(d *Debugger, _ []string) []string { return list(d) }
}

func intervention(usage, help string) Command {
	kind, _ := cutWord(usage)
	return Command{whatIf, usage + " [as NAME]", nil, help, func(c *call) (Result, error) { return c.whatIf(kind) }, nil}
}

func breaker(usage string, names []string, help string, offer func(*Debugger, []string) []string) Command {
	verb, _ := cutWord(usage)
	return Command{stopping, usage, names, help, func(c *call) (Result, error) { return c.addBreakpoint(verb) }, offer}
}

// Commands returns the commands.
func Commands() []Command {
	return []Command{
		{moving, "step [COUNT] [UNIT]", aliases("s", "next", "n"), "Go forward. UNIT is round (the default), transmission, event, execution, phase, procedure or epoch. The last four land on the unit's last round, in the slot in view.", (*call).step, fixed(units...)},
		{moving, "back [COUNT] [UNIT]", aliases("rs", "reverse-step", "reverse-next"), "Go back, by the same units.", func(c *call) (Result, error) {
			c.reverse = !c.reverse
			return c.step()
		}, fixed(units...)},
		{moving, "continue", aliases("c"), "Go to the next breakpoint or new violation, else to the end.", (*call).resume, nil},
		{moving, "advance [COUNT] [UNIT]", nil, "Step, but stop at any breakpoint or new violation on the way.", (*call).advance, fixed(units...)},
		{moving, "finish", nil, "The same as advance procedure.", func(c *call) (Result, error) {
			c.rest = strings.TrimSpace("1 procedure " + c.rest)
			return c.advance()
		}, nil},
		{moving, "rev COMMAND", nil, "Make a movement backwards: rev continue, rev step event.", (*call).rev, fixed("continue", "step")},
		{moving, "rewind", aliases("rc", "reverse-continue"), "The same as rev continue.", func(c *call) (Result, error) {
			c.reverse = !c.reverse
			return c.resume()
		}, nil},
		{moving, "goto ROUND|MARK|start|end|goal", aliases("g"), "Go straight to a round.", (*call).goTo, from((*Debugger).destinations)},
		{moving, "slot NUMBER|next|previous|auto", nil, "Keep one Wakeup slot in view, or follow whichever is busy.", (*call).chooseSlot, fixed("next", "previous", "auto")},

		breaker("break WHEN [node LABEL] [if EXPR]", aliases("b"), "Set a breakpoint. WHEN is an event, round ROUND or line ALGORITHM:LINE. With only if EXPR, stop where that becomes true.", offerBreak),
		breaker("tbreak WHEN [node LABEL] [if EXPR]", nil, "Set a breakpoint that is deleted when it stops.", offerBreak),
		breaker("watch EXPR", nil, "Stop where the value changes.", offerExpression),
		{stopping, "breakpoints", aliases("bp"), "List the breakpoints.", (*call).listBreakpoints, nil},
		{stopping, "delete [ID...]", aliases("d", "clear"), "Delete breakpoints, or all of them.", func(c *call) (Result, error) { return c.alter("deleted", c.remove) }, nil},
		{stopping, "enable [ID...]", nil, "Turn breakpoints on.", func(c *call) (Result, error) {
			return c.alter("enabled", func(b *breakpoint) { b.Disabled = false })
		}, nil},
		{stopping, "disable [ID...]", nil, "Turn breakpoints off.", func(c *call) (Result, error) {
			return c.alter("disabled", func(b *breakpoint) { b.Disabled = true })
		}, nil},
		{stopping, "ignore ID COUNT", nil, "Pass the next COUNT rounds in which a breakpoint hits.", (*call).ignore, nil},
		{stopping, "condition ID [EXPR]", aliases("cond"), "Change or remove a breakpoint's condition.", (*call).setCondition, offerExpression},
		{stopping, "set violations stop|pass, set memory MIB", nil, "Say whether continue stops at a new violation, or how much memory history may use.", (*call).set, offerSetting},

		{looking, "print EXPR", aliases("p"), "Give the bare value.", (*call).print, offerExpression},
		{looking, "display [EXPR]", nil, "Show the value after every move.", (*call).display, offerExpression},
		{looking, "undisplay [NUMBER]", nil, "Remove one display, or all.", (*call).undisplay, nil},
		{looking, "where", aliases("bt"), "Place the round, with its events and transmissions.", (*call).where, nil},
		{looking, "select LABEL|next|previous", nil, "Choose the node that the panes, and commands without a label, are about.", (*call).selectNode, nil},
		{looking, "node [LABEL]", aliases("locals"), "Show a node's variables.", (*call).inspect, nil},
		{looking, "inbox [LABEL [COUNT]]", nil, "Show what a node has received, and what it lost.", (*call).showInbox, nil},
		{looking, "list [ALGORITHM]", aliases("l"), "Show a listing, with the selected node's line.", (*call).list, from((*Debugger).listingNames)},
		{looking, "state", nil, "Print the state as one line of JSON.", (*call).state, nil},
		{looking, "info breakpoints|branches|marks|claims|display", aliases("i"), "Run that command, as in gdb.", (*call).info, fixed(infoTopics...)},

		{checking, "claims", nil, "Give every claim's verdict at the cursor.", func(c *call) (Result, error) { return Result{Output: c.ClaimsTable()}, c.end() }, nil},
		{checking, "explain CLAIM [now]", nil, "Show a claim's worksheet: that of its violation, or with now or without a violation, the latest.", (*call).explain, from((*Debugger).claimIDs)},
		{checking, "invariant NAME EXPR", nil, "Add a claim of your own, judged in every round from 0.", (*call).invariant, offerExpression},
		{checking, "assert EXPR", nil, "Fail unless it is true. exec then exits with 1.", (*call).assert, offerExpression},
		{checking, "why LABEL FIELD [slot NUMBER], why heard FROM TO", nil, "Say when, at which line and on which message a field last changed; or write out this round's SINR inequality.", (*call).why, offerWhy},
		{checking, "follow [LABEL [FIELD]]", nil, "Go to the message that last changed a node or field, and select its sender.", (*call).follow, offerWhy},
		{checking, "return", nil, "Undo the last follow.", (*call).retrace, nil},

		intervention(whatif.Crash+" LABEL", "Start a branch in which the node stops for good."),
		intervention(whatif.Drop+" FROM TO", "Start a branch in which TO gets nothing from FROM for the rest of this execution."),
		intervention(whatif.Move+" LABEL X Y", "Start a branch in which the node stands elsewhere."),
		intervention(whatif.Wake+" LABEL", "Start a branch in which a sleeping node wakes."),
		{whatIf, "branches", nil, "List the branches.", (*call).listBranches, nil},
		{whatIf, "switch BRANCH", nil, "Go to the same round of another branch. The original is main.", (*call).switchBranch, from((*Debugger).branchNames)},
		{whatIf, "diff [BRANCH [BRANCH]]", nil, "Find where two branches part, and what differs there and at the cursor or the end.", (*call).diff, from((*Debugger).branchNames)},

		{keeping, "mark NAME", aliases("checkpoint"), "Name this round.", (*call).mark, nil},
		{keeping, "marks", nil, "List the marks.", (*call).listMarks, nil},
		{keeping, "forget NAME", nil, "Remove an invariant, a mark or a branch.", (*call).forget, from((*Debugger).ownNames)},
		{keeping, "save FILE", nil, "Write the run and your work as a scenario file. save! replaces any file.", (*call).save, nil},
		{keeping, "export FILE", nil, "Draw this round as .svg, .pdf, .png or .tex. export! replaces any file.", (*call).export, nil},
		{keeping, "open SCENARIO", nil, "Open a built-in scenario, a generator or a file.", (*call).openScenario, fixed(scenario.BuiltInNames()...)},
		{keeping, "help [COMMAND]", aliases("h"), "Describe the commands.", (*call).help, func(*Debugger, []string) []string { return commandNames() }},
		{keeping, "quit", aliases("q", "exit"), "Leave.", func(c *call) (Result, error) { return Result{Quit: true}, c.end() }, nil},
	}
}

var commands []Command

// The commands refers to help and rev, which refer to the commands.
func init() { commands = Commands() }

func commandNames() (names []string) {
	for _, command := range commands {
		names = append(names, command.Name())
	}
	return names
}

func findCommand(name string) (Command, error) {
	i := slices.IndexFunc(commands, func(c Command) bool { return c.Name() == name || slices.Contains(c.Aliases, name) })
	if i < 0 {
		return Command{}, words.Unknown("command", name, commandNames())
	}
	return commands[i], nil
}

// Exec carries out one line. If it fails or is cancelled, the cursor and the work are as they were.
func (d *Debugger) Exec(ctx context.Context, line string) (Result, error) {
	if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
		return Result{}, nil
	}
	result, err := (&call{Debugger: d, ctx: ctx, rest: line}).dispatch()
	if err != nil {
		return Result{}, err
	}
	return result, nil
}

func (c *call) dispatch() (Result, error) {
	var name string
	name, c.force = strings.CutSuffix(c.word(), "!")
	command, err := findCommand(name)
	if err != nil {
		return Result{}, err
	}
	if c.reverse && command.Group != moving {
		return Result{}, fmt.Errorf("rev goes before a movement, and %s is none", name)
	}
	result, err := command.run(c)
	result.Live = result.Live || result.Output != "" && (command.Group == looking || command.Group == checking) && !result.Moved
	if errors.Is(err, errUsage) {
		err = fmt.Errorf("%s: %s", err.Error(), command.Usage)
	}
	return result, err
}

func (c *call) rev() (Result, error) {
	if c.rest == "" || c.reverse {
		return Result{}, errUsage
	}
	c.reverse = true
	return c.dispatch()
}

var infoTopics = []string{"breakpoints", "branches", "marks", "claims", "display"}

func (c *call) info() (Result, error) {
	word := c.word()
	for _, topic := range infoTopics {
		if word != "" && strings.HasPrefix(topic, word) && c.rest == "" {
			c.rest = topic
			return c.dispatch()
		}
	}
	return Result{}, errUsage
}

func (c *call) help() (Result, error) {
	if c.rest != "" {
		command, err := findCommand(c.word())
		text := command.Usage + "\n" + command.Help
		if len(command.Aliases) > 0 {
			text += "\nAlso: " + strings.Join(command.Aliases, ", ")
		}
		return Result{Output: text}, errors.Join(err, c.end())
	}
	var lines []string
	for i, command := range commands {
		if i == 0 || command.Group != commands[i-1].Group {
			lines = append(lines, "", command.Group)
		}
		lines = append(lines, "  "+command.Usage, "      "+command.Help)
	}
	return Result{Output: strings.Join(lines[1:], "\n")}, nil
}
