package command_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
)

func everything(t *testing.T, d *command.Interpreter) string {
	t.Helper()
	var outputs []string
	for _, line := range []string{"state", "breakpoints", "branches", "marks", "display", "claims", "step phase", "continue", "state", "rev continue", "state"} {
		outputs = append(outputs, do(t, d, line))
	}
	return strings.Join(outputs, "\n")
}

// sessionOfFormat1 is the work from which testdata/format-1.toml was saved.
var sessionOfFormat1 = []string{
	"break woke node 3", "continue", "mark third", "wake 6 as early", "step 2 event", "move 5 3.5 0.4", "step epoch", "drop 5 6", "step 7", "crash 1", "step 3 event",
	`tbreak token-passed if event.subject > 1`, "break line 5:3", "disable 3", "watch awake", "ignore 4 1", "break round 999999",
	"display leaders", "invariant sparse all(boxes, .leaders <= 1)", "set violations pass", "slot 2",
}

func TestASavedRunHasTheSameStateAndNextStop(t *testing.T) {
	d, path := open(t, scenariotest.Load(t, "wave", "")), filepath.Join(t.TempDir(), "my run.toml")
	do(t, d, sessionOfFormat1...)
	do(t, d, "save "+path)
	want := everything(t, d)
	for _, file := range []string{path, "testdata/format-1.toml"} {
		reopened := open(t, scenariotest.Load(t, file, ""))
		if got := everything(t, reopened); got != want || len(reopened.Scenario.Notices) > 0 {
			t.Errorf("%s opens with notices %q as\n%s\nwant\n%s", file, reopened.Scenario.Notices, got, want)
		}
	}
}

func TestAnEditedRunIsReported(t *testing.T) {
	s := scenariotest.Load(t, "testdata/format-1.toml", "")
	s.Nodes[1].X += 0.01
	if notices := open(t, s).Scenario.Notices; len(notices) != 1 || !strings.Contains(notices[0], "checksum") {
		t.Errorf("notices are %q", notices)
	}
}

func TestAFailedCommandLeavesTheRunUntouched(t *testing.T) {
	d, broken := open(t, scenariotest.Load(t, "testdata/format-1.toml", "")), filepath.Join(t.TempDir(), "broken.toml")
	before, err := d.Encode()
	if err == nil {
		err = os.WriteFile(broken, []byte(strings.Replace(string(before), "break woke", "break wok", 1)), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{"open " + broken, "open nowhere.csv", "goto 1e99", "step -1", "crash 1", "move 2 0.2 0.35", "drop 2 6", "wake 2", "delete 1 99",
		"invariant sparse true", "invariant x nodes", "condition 1 1 +", "switch nowhere", "mark end", "slot 9", "rev save x", "watch node(99).x", "export x.gif"} {
		_, err := d.Exec(t.Context(), line)
		if after, _ := d.Encode(); err == nil || string(after) != string(before) {
			t.Errorf("%s: error %v, and the run is now\n%s", line, err, after)
		}
	}
}

func FuzzCommand(f *testing.F) {
	for _, line := range append(sessionOfFormat1, "why 2 leader", "why heard 1 2", "print node(1).slots[0]", "explain forest", "inbox 2 3", "follow 2 type", "list 2") {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		for _, verb := range []string{"save", "export", "open"} {
			if strings.Contains(line, verb) {
				return // these touch files
			}
		}
		s, _ := scenario.Load("hidden", scenario.Overrides{})
		d := open(t, s)
		do(t, d, "goto 40")
		d.Completer()(line)
		if _, err := d.Exec(t.Context(), line); err != nil && d.Machine().Round() != 40 {
			t.Fatalf("%q failed with %v, yet moved the cursor", line, err)
		}
		d.View()
	})
}
