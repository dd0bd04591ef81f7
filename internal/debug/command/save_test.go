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
		d.View(t.Context())
	})
}

func TestWorkThatNoLongerAppliesStaysWithANotice(t *testing.T) {
	d, path := open(t, scenariotest.Load(t, "demo", "")), filepath.Join(t.TempDir(), "run.toml")
	do(t, d, "break round 700000000", "break woke", "break line 1:3", "display node(9).status", `invariant i node(9).status != ""`, "save "+path)
	for _, test := range []struct {
		flags scenario.Overrides
		idle  int
	}{{scenario.Overrides{C: new("2")}, 1}, {scenario.Overrides{Protocol: "tree-grower"}, 4}} {
		s, err := scenario.Load(path, test.flags)
		if err != nil {
			t.Fatal(err)
		}
		kept := len(open(t, s).Breakpoints)
		if kept != 3 || strings.Count(strings.Join(s.Notices, "\n"), "does not apply") != test.idle {
			t.Errorf("%+v keeps %d breakpoints, with the notices %q", test.flags, kept, s.Notices)
		}
	}
}

func TestWhateverIsSavedComesBack(t *testing.T) {
	s := scenariotest.Load(t, "line:n=1100", "tree-grower")
	for i := range s.Nodes {
		s.Nodes[i].Name = []string{"[7)", "{'[", `"[[\`, "# [", "[\n'''["}[i%5]
	}
	for source, stop := range map[*scenario.Scenario]string{s: "break line 2:4", scenariotest.Load(t, "hidden", ""): "break collision"} {
		d, path := open(t, source), filepath.Join(t.TempDir(), "run.toml")
		do(t, d, stop, "continue", "save "+path, "save "+path)
		reopened := open(t, scenariotest.Load(t, path, ""))
		for _, question := range []string{"print event", "print message", "state"} {
			if got, want := do(t, reopened, question), do(t, d, question); got != want {
				t.Errorf("%s: %s gives %.200s, want %.200s", source.Name, question, got, want)
			}
		}
	}
}

func TestSaveReplacesOnlyWhatSinrdbgWrote(t *testing.T) {
	released, err := os.ReadFile("testdata/format-1.toml")
	if err != nil {
		t.Fatal(err)
	}
	for content, replaced := range map[string]bool{
		string(released):              true,
		string(released) + "# mine\n": false,
		"format = 1\nprotocol = 'wakeup'\nnodes = [{label = 1, x = 0, y = 0}]\n":                        false,
		"# A sinrdbg scenario.\nformat = 1\nprotocol = 'wakeup'\nnodes = [{label = 1, x = 0, y = 0}]\n": false,
	} {
		path := filepath.Join(t.TempDir(), "run.toml")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := open(t, scenariotest.Load(t, "pair", "")).Exec(t.Context(), "save "+path); (err == nil) != replaced {
			t.Errorf("saving over %.60q: %v", content, err)
		}
	}
}

func TestOpenDoesNotReturnToARunWithOtherFlags(t *testing.T) {
	d := open(t, scenariotest.Load(t, "pair", "wakeup"))
	do(t, d, "mark m", "open hidden", "open pair")
	if d.Run().Info.Name != "tree-grower" || len(d.Workspaces) != 3 {
		t.Errorf("pair runs %s, among %d workspaces", d.Run().Info.Name, len(d.Workspaces))
	}
}
