package command

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/cli/state"
	"sinrdbg/internal/debug"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/words"
)

// questions are the commands that give an answer and change nothing, and so may follow write.
var questions = []string{
	"branches", "breakpoints", "cases", "claims", "collect", "diff", "display", "events", "explain", "help", "history", "inbox",
	"info", "listing", "marks", "node", "print", "profile", "proof", "sequence", "slots", "state", "tokens", "track", "traffic", "where", "why",
}

// answerFile matches a file name at the start of a line: in quotes, or up to the first word with a format's extension.
var answerFile = regexp.MustCompile(`(?is)^(".+?"|'.+?'|.*?\.(?:csv|json|md|tex|txt|svg|pdf|png)|(?:\\ |\S)+)(?:\s+(.*))?$`)

func writeAnswer(c *call) (Result, error) {
	typed := c.rest
	parts := answerFile.FindStringSubmatch(typed)
	if parts == nil {
		return Result{}, fmt.Errorf("the file name is missing; %w", errUsage)
	}
	path, line := expandPath(parts[1]), parts[2]
	if err := cmp.Or(checkAnswerFile(path), checkQuestion(line)); err != nil {
		return Result{}, err
	}
	ours := func(existing []byte) bool { return state.WasWritten(path, existing) }
	if c.force {
		ours = nil
	}
	if err := safefile.Check(path, ours); err != nil {
		return Result{}, offerToForce(err, typed)
	}
	question := *c
	question.rest, question.ctx = line, debug.Whole(c.ctx)
	answer, err := dispatch(&question)
	if err = cmp.Or(err, c.ctx.Err()); err != nil {
		return Result{}, err
	}
	content, err := encodeAnswer(c, path, line, answer.Output)
	if err = cmp.Or(err, c.ctx.Err()); err != nil {
		return Result{}, err
	}
	if err := safefile.Write(path, content, ours); err != nil {
		return Result{}, offerToForce(err, typed)
	}
	notice := "wrote " + words.Line(path)
	if err := state.NoteWritten(path, content); err != nil {
		notice += fmt.Sprintf("; replacing it will take write!, as it could not be noted as ours: %v", err)
	}
	return Result{Notice: strings.TrimSpace(answer.Notice + "\n" + notice)}, nil
}

func offerToForce(err error, typed string) error {
	if refusal, ok := errors.AsType[*safefile.Refusal](err); ok {
		return &ConfirmError{Refusal: refusal, Retry: "write! " + typed}
	}
	return err
}

func checkQuestion(line string) error {
	name, rest := cutWord(line)
	if name == "" {
		return fmt.Errorf("the command is missing; %w", errUsage)
	}
	command, err := find(strings.TrimSuffix(name, "!"))
	switch {
	case err != nil:
		return err
	case !slices.Contains(questions, command.Name()):
		return fmt.Errorf("%s has no answer to write, and was not run; write takes %s", command.Name(), strings.Join(questions, ", "))
	case command.Name() == "display" && rest != "":
		return errors.New("display EXPR adds a display, and was not run; write takes display alone, or print EXPR")
	case command.Name() == "track" && rest != "":
		return errors.New("track EXPR adds a track, and was not run; write takes track alone, or collect EXPR at phase")
	}
	return nil
}

func offerQuestion(s *debug.Session, before []string) []string {
	parts := answerFile.FindStringSubmatch(strings.Join(before, " "))
	switch {
	case parts == nil:
		return nil
	case parts[2] == "":
		return questions
	case checkQuestion(parts[2]) != nil:
		return nil
	}
	return choices(s, strings.Fields(parts[2]))
}

// isPastAnswerFile reports whether a line is a write whose file has been named.
func isPastAnswerFile(line string) bool {
	name, rest := cutWord(line)
	parts := answerFile.FindStringSubmatch(rest)
	if strings.TrimSuffix(name, "!") != "write" || parts == nil {
		return false
	}
	return checkAnswerFile(expandPath(parts[1])) == nil && (parts[2] != "" || strings.HasSuffix(line, " "))
}
