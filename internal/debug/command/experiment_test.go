package command_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
)

func fresh(t *testing.T, source string, flags ...string) *command.Interpreter {
	t.Helper()
	var o scenario.Overrides
	for i := 0; i < len(flags); i += 2 {
		number, _ := strconv.ParseFloat(flags[i+1], 64)
		switch value := &flags[i+1]; flags[i] {
		case "alpha":
			o.Alpha = &number
		case "range":
			o.Range = &number
		case "label-max":
			o.LabelMax = new(int64(number))
		case "c":
			o.C = value
		case "as-printed":
			o.AsPrinted = value
		case "awake":
			o.Awake = value
		case "protocol":
			o.Protocol = *value
		}
	}
	s, err := scenario.Load(source, o)
	if err != nil {
		t.Fatal(err)
	}
	return scenariotest.Open(t, s)
}

func TestSetEqualsAFreshRunWithThoseFlags(t *testing.T) {
	// The two nodes at one point are spread by a share of the range, which set must not inherit.
	stacked := filepath.Join(t.TempDir(), "stacked.csv")
	if err := os.WriteFile(stacked, []byte("x,y\n0,0\n0,0\n1,0\n2,1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for source, flags := range map[string][]string{
		"crowd":          {"alpha", "4", "c", "3", "label-max", "1000"},
		"stale-children": {"as-printed", "none"},
		"wave":           {"awake", "2,5"},
		"election":       {"protocol", "backbone", "range", "1.3"},
		stacked:          {"range", "3"},
	} {
		d := fresh(t, source)
		original := do(t, d, "goto end", "state")
		for i := 0; i < len(flags); i += 2 {
			do(t, d, "set "+flags[i]+" "+flags[i+1])
		}
		if do(t, d, "state") != do(t, fresh(t, source, flags...), "goto end", "state") {
			t.Errorf("%s: set %v differs from the flags", source, flags)
		}
		if do(t, d, "switch main", "state") != original {
			t.Errorf("%s: main has changed", source)
		}
	}
}

func TestSetCarriesTheWorkAndThePlace(t *testing.T) {
	d := fresh(t, "election")
	const place = "print [procedure, phase, execution]"
	before := do(t, d, "break round 6000", "break leader-elected", "invariant few leaders < 4", "display leaders", "goto 729", "mark won", place)
	if after := do(t, d, "set label-max 3000", place); after != before || d.Cursor.Round() == 729 {
		t.Errorf("went from %s to %s, in round %d", before, after, d.Cursor.Round())
	}
	if len(d.Breakpoints) != 2 || len(d.Displays) != 1 || !strings.Contains(do(t, d, "explain few"), "violated") {
		t.Errorf("the work is now %+v", d.Work())
	}
	if do(t, d, "undo", "set protocol tree-grower"); d.Breakpoints[0].Problem == nil || d.Breakpoints[1].Problem != nil {
		t.Errorf("only the breakpoint beyond the schedule should have a problem: %+v", d.Work())
	}
	if do(t, d, "undo"); len(d.Breakpoints) != 2 || len(d.Marks) != 1 {
		t.Errorf("back on main, the work is %+v", d.Work())
	}
}

func TestAFailedChangeChangesNothing(t *testing.T) {
	d := fresh(t, "pair")
	before := do(t, d, "step 3", "state")
	for line, want := range map[string]string{
		"set alpha four":   "must be a number",
		"set alpah 4":      `did you mean "alpha"?`,
		"set beta 0":       "beta",
		"set awake 9":      "there is no node 9",
		"set columns 1,2":  "only to a file of positions",
		"flip stale":       "printed line",
		"add 2 5 5":        "already a node 2",
		"add 0 5 5":        "not between 1 and",
		"add 3 NaN 5":      "not a finite coordinate",
		"place 2 0.2 0.35": "node 1 is already at",
		"relabel 1 2":      "already a node 2",
		"remove 7":         "there is no node 7",
		"toggle source 1":  "has no sources",
		"undo":             "no set or edit to undo",
	} {
		if _, err := d.Exec(t.Context(), line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", line, err, want)
		}
	}
	if do(t, d, "state") != before || len(d.Tree()) != 1 {
		t.Error("a refused command left a trace")
	}
}

func TestASeriesOfEditsIsOneRun(t *testing.T) {
	d := fresh(t, "wave")
	edits := []string{"add 9 0.3 0.6", "relabel 1 20", "place 9 0.4 0.5", "toggle awake 9", "remove 6"}
	states := []string{do(t, d, "goto end", "state")}
	for _, line := range edits {
		states = append(states, do(t, d, line, "state"))
	}
	if awake := fmt.Sprint(d.Scenario.Awake); len(d.Tree()) != 2 || awake != "[9 20]" {
		t.Errorf("there are %d runs, and %s start awake", len(d.Tree()), awake)
	}
	path := filepath.Join(t.TempDir(), "edited.toml")
	if do(t, d, "save "+path); do(t, fresh(t, path), "state") != states[len(edits)] {
		t.Error("the saved run differs")
	}
	for i := len(edits) - 1; i >= 0; i-- {
		if do(t, d, "undo", "state") != states[i] {
			t.Errorf("undoing %s gives another run", edits[i])
		}
	}
	for i := range edits {
		if do(t, d, "redo", "state") != states[i+1] {
			t.Errorf("redoing %s gives another run", edits[i])
		}
	}
}

func TestAnEditLeavesMarksAndBranchesWithTheirRun(t *testing.T) {
	d := fresh(t, "pair")
	do(t, d, "add 3 1.6 0", "step", "crash 3", "add 4 2.4 0", "switch crash-3")
	path := filepath.Join(t.TempDir(), "branch.toml")
	if saved := do(t, d, "save "+path, "state"); d.Cursor.Net().Len() != 3 || do(t, fresh(t, path), "state") != saved {
		t.Errorf("the branch has %d nodes, or does not come back from its file", d.Cursor.Net().Len())
	}
}

func TestDiffComparesRuns(t *testing.T) {
	for _, c := range []struct {
		source, change string
		want           []string
	}{
		{"stale-children", "flip stale-children", []string{"part in round", "claim stars", "violated", "node 3 children"}},
		{"weak-family", "set c 8", []string{"do not line up", "Tree-Grower phase 1", "ssf-c", "claim dilution"}},
		{"pair", "set label-max 50", []string{"never part in the executions that they share", "rounds scheduled"}},
		{"pair", "set noise 2", []string{"never part: every", "the same length"}},
		{"wave", "add 9 0.3 0.6", []string{"do not line up", "node 9", "absent"}},
		{"stars", "set awake 1", []string{"part at the start", "awake"}},
	} {
		got := do(t, fresh(t, c.source), c.change, "diff")
		for _, want := range c.want {
			if !strings.Contains(got, want) {
				t.Errorf("%s, %s: diff lacks %q:\n%s", c.source, c.change, want, got)
			}
		}
	}
}

func TestSetTakesAnEqualsSignAndKeepsNamesShort(t *testing.T) {
	d := open(t, scenariotest.Load(t, "election", ""))
	do(t, d, "set alpha=4", "set beta = 2", "set --noise=2", "set range 1.3", "set label-max 100", "set c 2")
	name, model := d.Current.Name, d.Scenario.Model
	if name != "..+noise=2+range=1.3+label-max=100+ssf-c=2" || model.Alpha != 4 || model.Beta != 2 || model.Noise != 2 {
		t.Errorf("the run is %s, with %+v", name, model)
	}
	if _, err := d.Exec(t.Context(), "set alpha"); err == nil || !strings.Contains(err.Error(), "alpha is now 4") {
		t.Errorf("without a value: %v", err)
	}
}

func TestAChangeMentionsOnlyWhatItChanged(t *testing.T) {
	if got := do(t, open(t, scenariotest.Load(t, "demo", "")), "remove 45", "diff"); strings.Contains(got, "default") {
		t.Errorf("who is awake has not changed:\n%s", got)
	}
}
