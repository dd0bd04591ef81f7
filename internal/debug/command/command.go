package command

import (
	"slices"
	"strings"

	"sinrdbg/internal/debug/workspace"
	"sinrdbg/internal/words"
)

// Command is one row of the table.
type Command struct {
	Group string
	// Usage begins with the command's name.
	Usage   string
	Aliases []string
	Help    string
	run     handler
	offer   offerer
	// takesFile adds files to what is offered, and names adds those of the workspace.
	takesFile bool
	names     func(*workspace.Workspace) []string
	// onlyTyped keeps a command out of lessons, which may come from anyone: it writes files, or leaves the run.
	onlyTyped bool
}

// handler reads the rest of a command's line, and carries it out.
type handler func(*call) (Result, error)

// Name is the command's first word.
func (c Command) Name() string {
	name, _ := cutWord(c.Usage)
	return name
}

func inGroup(group string, commands []Command) []Command {
	for i := range commands {
		commands[i].Group = group
	}
	return commands
}

var table []Command

// The table is filled in here because help and rev, which are in it, also read it.
func init() { table = All() }

func commandNames() (names []string) {
	for _, command := range table {
		names = append(names, command.Name())
	}
	return names
}

func find(name string) (Command, error) {
	i := slices.IndexFunc(table, func(c Command) bool { return c.Name() == name || slices.Contains(c.Aliases, name) })
	if i < 0 {
		return Command{}, words.Unknown("command", name, commandNames())
	}
	return table[i], nil
}

var infoTopics = []string{"breakpoints", "branches", "marks", "claims", "display"}

func info(c *call) (Result, error) {
	word := c.word()
	for _, topic := range infoTopics {
		if word != "" && strings.HasPrefix(topic, word) && c.rest == "" {
			c.rest = topic
			return dispatch(c)
		}
	}
	return Result{}, errUsage
}

func quit(c *call) (Result, error) { return Result{Quit: true}, c.end() }
