package acceptance

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/acceptance/golden"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
)

var consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")

var open = scenariotest.Open

// reader follows a page. In its console blocks, "$ sinrdbg BUILT-IN [--as-printed LINES]" opens the
// debugger, a line with ":" is typed at its prompt, and any other "$" line is run as it stands.
type reader struct {
	t        *testing.T
	dir      string
	debugger *command.Interpreter
	// example is the exec command of an example program with the lines typed so far, and printed is all its output.
	example []string
	printed string
}

// respondAsExample takes "$ go run ./FOLDER ARGS", and the lines typed at that program's prompt.
func (r *reader) respondAsExample(line string) string {
	if typed, isTyped := strings.CutPrefix(line, ":"); isTyped {
		r.example = append(r.example, "-x", typed)
		output, state := invoke(r.t, r.dir, r.example[0], r.example[1:]...)
		if !state.Success() {
			r.t.Fatalf("%s: %s", line, output)
		}
		answer := strings.TrimPrefix(output, r.printed)
		r.printed = output
		return strings.TrimSpace(answer)
	}
	args := strings.Fields(line)
	program := build(r.t, args[3])
	if slices.Contains([]string{"run", "sweep", "hunt", "verify"}, args[4]) {
		output, _ := invoke(r.t, r.dir, program, args[4:]...)
		return strings.TrimSpace(output)
	}
	r.example, r.printed = slices.Concat([]string{program, "exec"}, args[4:]), ""
	return ""
}

func (r *reader) respond(line string) string {
	if strings.HasPrefix(line, "$ go run") || r.example != nil && line[0] == ':' {
		return r.respondAsExample(line)
	}
	r.example = nil
	if line, typed := strings.CutPrefix(line, ":"); typed {
		result, err := r.debugger.Exec(r.t.Context(), line)
		if err != nil {
			r.t.Fatalf("%s: %v", line, err)
		}
		return strings.TrimSpace(result.Notice + result.Aside + "\n" + result.Output.String())
	}
	args := scenariotest.Arguments(line)[2:]
	if !scenario.IsBuiltIn(args[0]) {
		output, _ := invoke(r.t, r.dir, binary, args...)
		return strings.TrimSpace(output)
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
	pages := []string{"questions.md", "tutorial.md", "departures.md", "commands.md"}
	if !testing.Short() {
		// These run searches, or build programs.
		pages = append(pages, "command-line.md", "searching.md", "own-protocol.md")
	}
	for _, page := range pages {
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
