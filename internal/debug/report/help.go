package report

import (
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// CommandHelp describes one command.
type CommandHelp struct{ Group, Usage, Help string }

// Help lists commands under their groups.
func Help(commands []CommandHelp) Document {
	var d Document
	t := table.New("group", "command", "help")
	for i, command := range commands {
		if i == 0 || command.Group != commands[i-1].Group {
			d.Addf("\n%s", command.Group)
		}
		d.Addf("  %s\n      %s", command.Usage, command.Help)
		t.Add(table.Texts(command.Group, command.Usage, command.Help)...)
	}
	return Worded(t, d[1:])
}

// Terms gives each term with its meaning.
func Terms(terms []protocol.Term) Document {
	var d Document
	t := table.New("term", "means")
	for _, term := range terms {
		d.Add(Heading, words.Line(term.Name))
		d.Addf("  %s", words.Line(term.Means))
		t.Add(table.Texts(term.Name, term.Means)...)
	}
	return Worded(t, d)
}
