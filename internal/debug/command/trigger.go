package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/words"
)

// parseBreakpoint reads a whole break, tbreak or watch command.
func parseBreakpoint(s *debug.Session, command string) (*debug.Breakpoint, error) {
	a := &arguments{s, command}
	b := &debug.Breakpoint{Round: debug.NoRound}
	var err error
	switch verb := a.word(); verb {
	case "watch":
		b.Watched, err = s.Scope.Compile(a.rest)
	case "break", "tbreak":
		b.Temporary = verb == "tbreak"
		if err = readTrigger(a, b); err == nil {
			b.Condition, err = readCondition(a)
		}
	default:
		err = fmt.Errorf("%s is not a break or watch command", words.Quote(command))
	}
	if err != nil {
		return nil, err
	}
	if e := b.Continuous(); e != nil && e.UsesEvent() {
		return nil, errors.New("there is no event or message at hand here; use break EVENT if EXPR")
	}
	if e := cmp.Or(b.Watched, b.Condition); e != nil && e.Remembered != nil {
		return nil, expr.ErrNoMoment
	}
	return b, s.CheckLabels(b.Condition, b.Watched)
}

// withoutCondition cuts a valid break command short where its condition begins.
func withoutCondition(s *debug.Session, command string) string {
	command = strings.TrimSpace(command)
	a := &arguments{s, command}
	a.word()
	_ = readTrigger(a, new(debug.Breakpoint)) // it was read without an error when the breakpoint was bound
	return strings.TrimSpace(strings.TrimSuffix(command, a.rest))
}

// readCondition reads the [if EXPR] that ends a line.
func readCondition(a *arguments) (*expr.Expression, error) {
	if a.accept("if") {
		return a.Scope.Condition(a.rest)
	}
	return nil, a.end()
}

// readTrigger reads what a breakpoint waits for: WHEN [node LABEL], or nothing if a condition follows at once.
func readTrigger(a *arguments, b *debug.Breakpoint) (err error) {
	switch word, _ := cutWord(a.rest); {
	case word == "if":
		return nil
	case word == "":
		return fmt.Errorf("say what to wait for; %w", errUsage)
	case a.accept("round") || strings.Trim(word, "0123456789,") == "":
		b.Round, err = a.round()
		return err
	case a.accept("paper"):
		err = readPaperLine(a, b)
	case a.accept("line") || strings.Contains(word, ":"):
		b.Line, err = readListingLine(a)
	default:
		i := slices.Index(eventNames(a.Session), a.word())
		if i < 0 {
			return words.Unknown("event", word, triggerNames(a.Session))
		}
		b.Kind = a.Run().EventKinds()[i]
	}
	if err == nil && a.accept("node") {
		var node int32
		node, err = a.node()
		b.Node = a.Cursor.Label(node)
	}
	return err
}

func eventNames(s *debug.Session) (names []string) {
	for _, kind := range s.Run().EventKinds() {
		names = append(names, kind.Name)
	}
	return names
}

func triggerNames(s *debug.Session) []string {
	return append(eventNames(s), "round", "line", "paper", "if")
}

func offerBreak(s *debug.Session, before []string) []string {
	switch {
	case len(before) == 0:
		return triggerNames(s)
	case slices.Contains(before, "if"):
		return offerExpression(s, before)
	case len(before) == 1 && (before[0] == "line" || before[0] == "paper"):
		return listingNames(s)
	}
	return []string{"node", "if"}
}
