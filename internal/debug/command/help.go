package command

import (
	"slices"
	"strings"
	"unicode"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
)

// glossary is the word after help that lists every term.
const glossary = "terms"

// Search lists the commands whose description has a word that begins with each of the given ones.
func Search(text string) (found []Command) {
	split := func(text string) []string {
		return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	}
	wanted := split(text)
	for _, command := range table {
		described := split(command.Usage + " " + command.Help)
		isMissing := func(word string) bool {
			return !slices.ContainsFunc(described, func(own string) bool { return strings.HasPrefix(own, word) })
		}
		if len(wanted) > 0 && !slices.ContainsFunc(wanted, isMissing) {
			found = append(found, command)
		}
	}
	return found
}

func describe(commands []Command) report.Document {
	var all []report.CommandHelp
	for _, command := range commands {
		all = append(all, report.CommandHelp{Group: command.Group, Usage: command.Usage, Help: command.Help})
	}
	return report.Help(all)
}

// help takes a word for a command and for a term. If it is neither, it looks in the commands' descriptions.
func help(c *call) (Result, error) {
	word := strings.Join(strings.Fields(c.rest), " ")
	switch word {
	case "":
		return Result{Output: describe(table), Notice: "help WORD explains a command or a term, and help " + glossary + " lists the terms"}, nil
	case glossary, "glossary":
		return Result{Output: report.Terms(c.Glossary())}, nil
	}
	var d report.Document
	if command, err := find(word); err == nil {
		d.Addf("%s\n%s", command.Usage, command.Help)
		if len(command.Aliases) > 0 {
			d.Addf("Also: %s", strings.Join(command.Aliases, ", "))
		}
	}
	if terms := c.Define(word); terms != nil && d != nil {
		d.Addf("")
		d = append(d, report.Terms(terms)...)
	} else if terms != nil {
		d = report.Terms(terms)
	}
	if mentions := Search(word); d == nil && mentions != nil {
		d = describe(mentions)
	}
	if d == nil {
		return Result{}, words.Unknown("command or term", word, helpTopics(c.Session))
	}
	return Result{Output: d}, nil
}

func helpTopics(s *debug.Session) []string {
	topics := append(commandNames(), glossary)
	for _, term := range s.Glossary() {
		topics = append(topics, strings.ReplaceAll(term.Name, " ", "-"))
	}
	return slices.Compact(slices.Sorted(slices.Values(topics)))
}
