package cli

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"sinrdbg/internal/draw/figure"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// output is a file that a long job will write. It is checked first, so that the job's result is not lost.
type output struct {
	path string
	ours func([]byte) bool
}

// checkOutput checks the path that a flag, such as -o, gave or left at its default.
func checkOutput(cmd *cobra.Command, flag, path string, ours func([]byte) bool) (output, error) {
	if force, _ := cmd.Flags().GetBool("force"); force {
		ours = nil
	}
	err := safefile.Check(path, ours)
	if _, refused := errors.AsType[*safefile.Refusal](err); refused {
		err = fmt.Errorf("%w; --force replaces it", err)
	} else if err != nil {
		err = fmt.Errorf("%w; %s names another file", err, flag)
	}
	return output{path: path, ours: ours}, err
}

// checkScenarioOutput also refuses a scenario that the user has worked on since a search wrote it.
func checkScenarioOutput(cmd *cobra.Command, path string) (output, error) {
	out, err := checkOutput(cmd, "-o", path, scenario.IsOurs)
	if err != nil || out.ours == nil {
		return out, err
	}
	out.ours = func(content []byte) bool { return scenario.IsOurs(content) && !hasUsersWork(content) }
	if safefile.Check(path, out.ours) != nil {
		err = fmt.Errorf("%s has your work in it; -o names another file, and --force replaces it", words.Line(path))
	}
	return out, err
}

// The marks that a search leaves in its file.
const violationMark, closestMark = "violation", "closest"

func hasUsersWork(content []byte) bool {
	s, err := scenario.Decode(content)
	if err != nil {
		return false
	}
	s.Work.Marks = slices.DeleteFunc(s.Work.Marks, func(m scenario.Mark) bool { return m.Name == violationMark || m.Name == closestMark })
	if s.Work.Sheet != "" {
		// Saving drops the key, so these came from the search's flags.
		s.Work.Invariants = nil
	}
	return s.Work.Substantial()
}

// write takes both results of an encoder, and passes its error on.
// If the file can no longer be written, the error says where the content is instead, or else holds it.
func (o output) write(content []byte, err error) error {
	if err != nil {
		return err
	}
	if err = safefile.Write(o.path, content, o.ours); err == nil {
		return nil
	}
	if spare, failed := safefile.WriteSpare(o.path, content); failed == nil {
		return fmt.Errorf("%w; wrote %s instead", err, spare)
	}
	if figure.IsOurs(content) {
		return err
	}
	return fmt.Errorf("%w; this is what %s would have held:\n%s", err, o.path, bytes.TrimSpace(content))
}

// printResult prints what a search found, whether or not its file was written.
func (a *App) printResult(lines []string, out output, writeErr error) error {
	if writeErr == nil {
		lines = append(lines, "wrote "+words.Line(out.path))
	}
	return errors.Join(writeErr, a.print(strings.Join(lines, "\n")))
}
