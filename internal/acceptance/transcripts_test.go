package acceptance

import (
	"regexp"
	"strings"
	"testing"

	"sinrdbg/internal/acceptance/golden"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
)

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	progressLine = regexp.MustCompile(`(?m)^(tried|shrunk to) .*\n`)
)

var open = scenariotest.Open

// reader follows a page. In its console blocks, "$ sinrdbg BUILT-IN [--as-printed LINES]" opens the
// debugger, a line with ":" is typed at its prompt, and any other "$" line is run as it stands.
type reader struct {
	t        *testing.T
	dir      string
	debugger *command.Interpreter
}

func (r *reader) respond(line string) string {
	if line, typed := strings.CutPrefix(line, ":"); typed {
		result, err := r.debugger.Exec(r.t.Context(), line)
		if err != nil {
			r.t.Fatalf("%s: %v", line, err)
		}
		return strings.TrimSpace(result.Notice + result.Aside + "\n" + result.Output.String())
	}
	args := strings.Fields(line)[2:]
	if !scenario.IsBuiltIn(args[0]) {
		output, _ := invoke(r.t, r.dir, binary, args...)
		return progressLine.ReplaceAllString(strings.TrimSpace(output), "")
	}
	var overrides scenario.Overrides
	if len(args) == 3 && args[1] == "--as-printed" {
		overrides.AsPrinted = &args[2]
	}
	s, err := scenario.Load(args[0], overrides)
	if err != nil {
		r.t.Fatal(err)
	}
	r.debugger = open(r.t, s)
	return ""
}

// Whatever is not a command in a console block is output, which this test writes afresh.
func TestTranscriptsInTheDocsAreTrue(t *testing.T) {
	for _, page := range []string{"tutorial.md", "departures.md", "command-line.md", "commands.md", "searching.md"} {
		r, commands := &reader{t: t, dir: t.TempDir()}, 0
		golden.Expect(t, docs+page, consoleBlock.ReplaceAllStringFunc(golden.Read(t, docs+page), func(block string) string {
			lines := []string{"```console"}
			for line := range strings.SplitSeq(block, "\n") {
				if strings.HasPrefix(line, ":") || strings.HasPrefix(line, "$ ") {
					lines, commands = append(lines, strings.TrimSpace(line+"\n"+r.respond(line))), commands+1
				}
			}
			return strings.Join(append(lines, "```"), "\n")
		}))
		if commands == 0 {
			t.Errorf("%s has no transcript", page)
		}
	}
}
