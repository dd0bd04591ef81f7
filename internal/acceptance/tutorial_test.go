package acceptance

import (
	"regexp"
	"strings"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/engine"
	"sinrdbg/internal/scenario"
)

var consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")

// In a console block, "$ sinrdbg SCENARIO FLAGS" without a subcommand opens the debugger, a line with ":" is typed
// at its prompt, and any other "$" line is run as it stands. All else is output, which this test writes afresh.
func TestTheTutorialIsTrue(t *testing.T) {
	const path = root + "/docs/tutorial.md"
	dir := t.TempDir()
	var d *debug.Debugger
	respond := func(line string) string {
		if command, typed := strings.CutPrefix(line, ":"); typed {
			result, err := d.Exec(t.Context(), command)
			if err != nil {
				t.Fatalf("%s: %v", line, err)
			}
			return strings.TrimSpace(result.Notice + result.Aside + "\n" + result.Output)
		}
		args := strings.Fields(line)[2:]
		if !scenario.IsBuiltIn(args[0]) {
			output, _ := invoke(t, dir, binary, args...)
			return regexp.MustCompile(`(?m)^(tried|shrunk to) .*\n`).ReplaceAllString(strings.TrimSpace(output), "")
		}
		var overrides scenario.Overrides
		if len(args) == 3 && args[1] == "--as-printed" {
			overrides.AsPrinted = &args[2]
		}
		s, err := scenario.Load(args[0], overrides)
		if err == nil {
			d, err = debug.New(t.Context(), s, debug.Options{Protocols: scenario.Protocols(), Budget: engine.DefaultBudget})
		}
		if err != nil {
			t.Fatal(err)
		}
		return ""
	}
	commands := 0
	expect(t, path, consoleBlock.ReplaceAllStringFunc(read(t, path), func(block string) string {
		lines := []string{"```console"}
		for line := range strings.SplitSeq(block, "\n") {
			if strings.HasPrefix(line, ":") || strings.HasPrefix(line, "$ ") {
				lines, commands = append(lines, strings.TrimSpace(line+"\n"+respond(line))), commands+1
			}
		}
		return strings.Join(append(lines, "```"), "\n")
	}))
	if commands < 10 {
		t.Errorf("only %d commands were found", commands)
	}
}
