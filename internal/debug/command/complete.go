package command

import (
	"slices"
	"strings"
	"unicode"

	"sinrdbg/internal/debug"
)

// offerer lists what may follow the words of a command so far.
type offerer func(s *debug.Session, before []string) []string

func fixed(choices ...string) offerer {
	return func(*debug.Session, []string) []string { return choices }
}

func from(list func(*debug.Session) []string) offerer {
	return func(s *debug.Session, _ []string) []string { return list(s) }
}

// Completer returns the lines to which the last word of a line could be completed.
// If the line is no command, it returns the commands whose descriptions have its words.
type Completer func(line string) []string

// Completer completes by the session as it is now, and so can be called while the interpreter works on a command.
func (in *Interpreter) Completer() Completer {
	frozen := *in.Session
	names := map[string][]string{}
	for _, command := range table {
		if command.names != nil {
			names[command.Usage] = command.names(in.Workspace)
		}
	}
	return func(line string) []string { return complete(&frozen, names, line) }
}

func endsWord(r rune) bool {
	return r < unicode.MaxASCII && !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '-'
}

func complete(s *debug.Session, names map[string][]string, line string) (lines []string) {
	start := strings.LastIndexFunc(line, endsWord) + 1
	name, _ := cutWord(line)
	command, err := find(strings.TrimSuffix(name, "!"))
	takesFile := err == nil && command.takesFile && !isPastAnswerFile(line)
	if mayPrecedeName(line[:start], takesFile) {
		for _, choice := range choices(s, strings.Fields(line[:start])) {
			if strings.HasPrefix(choice, line[start:]) {
				lines = append(lines, line[:start]+choice)
			}
		}
	}
	if takesFile {
		lines = append(lines, completeFile(line)...)
	}
	if start = strings.LastIndex(line, " ") + 1; start > 0 {
		for _, name := range names[command.Usage] {
			if strings.HasPrefix(name, line[start:]) && !slices.Contains(lines, line[:start]+name) {
				lines = append(lines, line[:start]+name)
			}
		}
	}
	if lines == nil && err != nil {
		for _, described := range Search(line) {
			lines = append(lines, described.Name())
		}
	}
	return lines
}

// Usage describes the command that a line begins with. It is empty if there is none.
func Usage(line string) (usage, help string) {
	name, _ := cutWord(line)
	if command, err := find(strings.TrimSuffix(name, "!")); err == nil && name != "" {
		return command.Usage, command.Help
	}
	return "", ""
}

// mayPrecedeName is false for text that ends within a path, or with a closing bracket.
func mayPrecedeName(text string, takesFile bool) bool {
	if takesFile && text != "" {
		return strings.HasSuffix(text, " ") && !strings.HasSuffix(text, `\ `)
	}
	return text == strings.TrimRight(text, ")]}")
}

func choices(s *debug.Session, before []string) []string {
	if len(before) > 1 && before[0] == "rev" {
		before = before[1:]
	}
	if len(before) == 0 {
		return commandNames()
	}
	command, err := find(strings.TrimSuffix(before[0], "!"))
	if err != nil || command.offer == nil {
		return nil
	}
	return command.offer(s, before[1:])
}

func offerExpression(s *debug.Session, before []string) []string {
	if len(before) > 0 && strings.HasSuffix(before[len(before)-1], ".") {
		return s.Scope.Members()
	}
	return s.Scope.Names()
}
