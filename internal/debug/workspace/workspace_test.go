package workspace_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
)

func open(t *testing.T, source string, flags scenario.Overrides) *command.Interpreter {
	t.Helper()
	s, err := scenario.Load(source, flags)
	if err != nil {
		t.Fatal(err)
	}
	return scenariotest.Open(t, s)
}

var noFlags scenario.Overrides

// do returns all that the last line has to say.
func do(t *testing.T, d *command.Interpreter, lines ...string) (said string) {
	t.Helper()
	for _, line := range lines {
		result, err := d.Exec(t.Context(), line)
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		said = result.Notice + result.Caption + result.Output.String()
	}
	return said
}

func expect(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in:\n%s", want, got)
		}
	}
}

func reopen(t *testing.T, d *command.Interpreter, flags scenario.Overrides) *command.Interpreter {
	t.Helper()
	path := filepath.Join(t.TempDir(), "saved.toml")
	do(t, d, "save "+path)
	return open(t, path, flags)
}

func TestWorkThatDoesNotApplyStaysAndSaysWhy(t *testing.T) {
	d := open(t, "election", noFlags)
	do(t, d, "break leader-elected node 12", "display node(12).type", "invariant near node(12).x < 9", "display n")
	expect(t, do(t, d, "remove 12"), "breakpoint", "display", "invariant")
	for _, d := range []*command.Interpreter{reopen(t, d, noFlags), d} {
		for _, list := range []string{"breakpoints", "display", "claims"} {
			expect(t, do(t, d, list), "does not apply to this run: there is no node 12")
		}
		expect(t, do(t, d, "continue"), "the end of the run", "2: n = 11")
		if got := do(t, d, "switch main", "breakpoints") + do(t, d, "claims"); strings.Contains(got, "does not apply") {
			t.Errorf("on main:\n%s", got)
		}
		do(t, d, "switch edited", "disable 1", "delete 1", "undisplay 1", "forget near", "switch main")
		if items := d.Items(); len(items.Breakpoints)+len(items.Invariants)+len(items.Displays) != 1 {
			t.Errorf("what was deleted came back: %+v", items)
		}
	}
}

func TestAnInvariantIsOnEveryRunOrOnNone(t *testing.T) {
	d := open(t, "election", noFlags)
	if got := do(t, d, "invariant a n > 100", "set c 9", "forget a", "diff"); strings.Contains(got, "claim a") {
		t.Errorf("the forgotten invariant is compared:\n%s", got)
	}
	expect(t, do(t, d, "invariant twelve n == 12", "switch main", "remove 12", "diff ssf-c=9"), "claim twelve")
}

func TestTheLessonBelongsToTheWorkspace(t *testing.T) {
	straight := open(t, "election", noFlags)
	want := do(t, straight, "lesson", "lesson", "lesson") + do(t, straight, "state")
	d := open(t, "election", noFlags)
	do(t, d, "lesson", "set c 9", "lesson", "remove 3")
	for _, d := range []*command.Interpreter{reopen(t, d, noFlags), d} {
		if got := do(t, d, "lesson next") + do(t, d, "state"); got != want || d.Current.Name != "main" {
			t.Errorf("on %s, the lesson goes on with %.200s", d.Current.Name, got)
		}
	}
}

func TestAMarkNamesItsPlaceInEveryRun(t *testing.T) {
	d := open(t, "election", noFlags)
	const place = "print [procedure, phase, execution]"
	want := do(t, d, "goto 729", "mark won", place)
	if got := do(t, d, "goto 0", "set label-max 3000", "goto won", place); got != want {
		t.Errorf("the mark leads to %s, and was made at %s", got, want)
	}
	if do(t, d, "goto 5", "mark won", "goto 0", "goto won"); d.Cursor.Round() != 5 {
		t.Errorf("this run's own mark leads to round %d", d.Cursor.Round())
	}
	if do(t, d, "undo", "goto won"); d.Cursor.Round() != 729 {
		t.Errorf("main's mark leads to round %d", d.Cursor.Round())
	}
	expect(t, do(t, d, "set protocol tree-grower", "marks"), "it has no Tree-Cutter")
	for _, name := range []string{"end", "1st", "-x", "\x1b[2J", strings.Repeat("m", 101)} {
		if _, err := d.Exec(t.Context(), "mark "+name); err == nil {
			t.Errorf("%q is taken for a mark", name)
		}
	}
}

func TestEditsAndSetsCommute(t *testing.T) {
	scenariotest.Slow(t)
	edits := []string{"place 4 2.3 0", "relabel 1 9", "add 7 0.3 0.4", "remove 1", "toggle source 2; toggle source 2"}
	sets := []string{"set protocol tree-cutter", "set protocol wakeup", "set awake all", "set sources all", "set awake 2,3", "set sources 2"}
	for _, protocol := range []string{"wakeup", "tree-cutter", "multi-broadcast"} {
		for _, edit := range edits {
			for _, set := range sets {
				if strings.HasPrefix(edit, "toggle") && (protocol != "multi-broadcast" || !strings.Contains(set, "awake")) {
					continue
				}
				var got [2]string
				for i, script := range []string{edit + "; " + set, set + "; " + edit} {
					d := open(t, "line:n=4", scenario.Overrides{Protocol: protocol})
					do(t, d, strings.Split(script, "; ")...)
					got[i] = fmt.Sprint(d.Run().Awake, d.Run().Sources.List(), d.Scenario.Nodes)
				}
				if got[0] != got[1] {
					t.Errorf("%s, %s, %s: one order gives\n%s\nand the other\n%s", protocol, edit, set, got[0], got[1])
				}
			}
		}
	}
}

func TestAnAddedNodeJoinsOnlyAListThatSaidAll(t *testing.T) {
	for said, want := range map[string]string{"1": "1", "all": "1 2 3"} {
		d := open(t, "blank", scenario.Overrides{Protocol: "multi-broadcast", Sources: &said, Awake: &said})
		do(t, d, "add 2 0.9 0.5")
		d = reopen(t, d, noFlags)
		if do(t, d, "add 3 0.9 0.9"); d.Run().Sources.List().String() != want || len(d.Run().Awake) != len(strings.Fields(want)) {
			t.Errorf("with %s, the sources are %v and %d start awake", said, d.Run().Sources.List(), len(d.Run().Awake))
		}
	}
}

// everything visits each branch, and so changes the workspace.
func everything(t *testing.T, d *command.Interpreter) (all string) {
	t.Helper()
	lists := func() {
		for _, line := range []string{"state", "branches", "marks", "breakpoints", "display", "claims"} {
			all += do(t, d, line) + "\n"
		}
	}
	lists()
	for _, b := range d.Tree() {
		do(t, d, "switch "+b.Name, "goto 40")
		lists()
	}
	return all
}

func TestAFileHoldsTheWholeWorkspaceAndAFailedCommandChangesNothing(t *testing.T) {
	scenariotest.Slow(t)
	moves := []string{
		"step 7", "mark m%d", "crash %d", "drop %d 2", "set alpha 4.%d", "set c 2", "set protocol backbone", "set protocol wakeup", "set awake %d",
		"remove %d", "add 1%d 0.5 0.9", "place %d 0.1 0.%[1]d", "place! %d 0.2 0.%[1]d", "relabel %d 2%[1]d", "undo", "redo", "switch main", "switch edited",
		"forget edited", "forget m%d", "forget crash-%d", "forget ssf-c=2", "tbreak transmitted node %d", "continue", "display node(%d).x",
		"invariant i%d node(%[1]d).x < 9", "delete %d", "diff",
	}
	for seed := range uint64(12) {
		random, d := rand.New(rand.NewPCG(seed, 1)), open(t, "election", noFlags)
		for range 40 {
			line := moves[random.IntN(len(moves))]
			if strings.Contains(line, "%") {
				line = fmt.Sprintf(line, 1+random.IntN(4))
			}
			ctx, cancel := context.WithCancel(t.Context())
			if random.IntN(8) == 0 {
				cancel()
			}
			before, _ := d.Encode()
			_, err := d.Exec(ctx, line)
			cancel()
			if after, _ := d.Encode(); err != nil && string(after) != string(before) {
				t.Fatalf("seed %d: %s fails with %v, and changes the work", seed, line, err)
			}
		}
		reopened := reopen(t, d, noFlags)
		if got, want := everything(t, reopened), everything(t, d); got != want {
			t.Fatalf("seed %d: the file opens as\n%s\nwant\n%s", seed, got, want)
		}
	}
}

func TestFlagsOnASavedFileKeepItsBranches(t *testing.T) {
	d := open(t, "election", noFlags)
	want := do(t, d, "step 5", "mark m", "crash 2", "goto end", "state")
	d = reopen(t, reopen(t, d, scenario.Overrides{Alpha: new(4.0)}), noFlags)
	if do(t, d, "goto m", "crash 2"); d.Current.Name != "crash-2" || d.Scenario.Model.Alpha != 4 || d.Cursor.Round() != 5 {
		t.Errorf("on %s in round %d, with %+v", d.Current.Name, d.Cursor.Round(), d.Scenario.Model)
	}
	if do(t, d, "switch saved/crash-2", "goto end", "state") != want {
		t.Error("the saved branch has changed")
	}
}

func TestASavedTreeStillOpens(t *testing.T) {
	d := open(t, "testdata/tree.toml", noFlags)
	expect(t, do(t, d, "branches"), "main, then crash 2 after round 5", "main, then set alpha 4", "alpha=4, then edits")
	if len(d.Scenario.Notices) > 0 || d.Current.Name != "edited" || d.Breakpoints[0].Problem == nil {
		t.Errorf("on %s, with the notices %q", d.Current.Name, d.Scenario.Notices)
	}
	if got, want := do(t, d, "switch crash-2", "goto end", "state"), do(t, open(t, "pair", noFlags), "step 5", "crash 2", "goto end", "state"); got != want {
		t.Errorf("crash-2 ends as %s", got)
	}
}

func TestWhatIfsShareTheMemoryAndOutliveTheirChildren(t *testing.T) {
	d := open(t, "election", noFlags)
	main := d.Run()
	if do(t, d, "crash 1", "crash 2", "switch main"); main.Budget != engine.DefaultBudget/3 {
		t.Errorf("one of three branches has %d bytes", main.Budget)
	}
	for _, name := range []string{"crash-1", "main"} {
		if _, err := d.Exec(t.Context(), "forget "+name); err == nil {
			t.Errorf("%s is forgotten", name)
		}
	}
	if do(t, d, "forget crash-2", "forget crash-1"); main.Budget != engine.DefaultBudget {
		t.Errorf("main alone has %d bytes", main.Budget)
	}
	if do(t, d, "set alpha 4"); main.Budget != 0 {
		t.Errorf("a scenario that is out of view has %d bytes", main.Budget)
	}
}

func TestTheScreenAsksOnlyBeforeReplacingOtherWork(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.toml")
	asks := func(d *command.Interpreter) bool {
		d.Asks = true
		before, _ := os.ReadFile(path)
		_, err := d.Exec(t.Context(), "save "+path)
		after, _ := os.ReadFile(path)
		_, refused := errors.AsType[*command.ConfirmError](err)
		return refused && string(before) == string(after)
	}
	first := open(t, "blank", noFlags)
	do(t, first, "add 2 0.9 0.5", "save "+path, "mark a")
	second := open(t, path, noFlags)
	if do(t, second, "mark b"); asks(first) || !asks(second) || !asks(open(t, "pair", noFlags)) {
		t.Error("only the workspace that wrote the file last may replace it unasked")
	}
	third := open(t, path, noFlags)
	if do(t, third, "forget a"); asks(third) {
		t.Error("a workspace may replace the file that it was opened from")
	}
}
