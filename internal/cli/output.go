package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// output is a file that a long job will write. It is checked first, so that the job's result is not lost.
type output struct {
	path string
	ours func([]byte) bool
}

func checkOutput(cmd *cobra.Command, path string, ours func([]byte) bool) (output, error) {
	if force, _ := cmd.Flags().GetBool("force"); force {
		ours = nil
	}
	err := safefile.Check(path, ours)
	if _, refused := errors.AsType[*safefile.Refusal](err); refused {
		err = fmt.Errorf("%w; --force replaces it", err)
	}
	return output{path: path, ours: ours}, err
}

// checkScenarioOutput also refuses a scenario that the user has worked on since a search wrote it.
func checkScenarioOutput(cmd *cobra.Command, path string) (output, error) {
	out, err := checkOutput(cmd, path, scenario.IsOurs)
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
	return s.Work.Substantial()
}

// write takes both results of an encoder, and passes its error on.
func (o output) write(content []byte, err error) error {
	if err != nil {
		return err
	}
	return safefile.Write(o.path, content, o.ours)
}
