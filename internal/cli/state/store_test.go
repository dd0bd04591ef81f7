package state_test

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/cli/state"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
)

func home(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	for name, value := range map[string]string{"HOME": dir, "AppData": dir, "XDG_STATE_HOME": "relative", "XDG_CONFIG_HOME": ""} {
		t.Setenv(name, value)
	}
	return dir
}

// process is one sinrdbg with a screen.
type process struct {
	*command.Interpreter
	store state.Store
	t     *testing.T
}

func start(t *testing.T, source string, flags scenario.Overrides) *process {
	t.Helper()
	s, err := scenario.Load(source, flags)
	if err != nil {
		t.Fatal(err)
	}
	return &process{Interpreter: scenariotest.Open(t, s), t: t}
}

func resume(t *testing.T, flags scenario.Overrides) *process {
	t.Helper()
	return start(t, state.Runs()[0].Path, flags)
}

// do runs commands, and keeps the work only after the last, as a quick quit would.
func (p *process) do(lines ...string) *process {
	p.t.Helper()
	for _, line := range lines {
		if _, err := p.Exec(p.t.Context(), line); err != nil {
			p.t.Fatal(err)
		}
	}
	if err := p.store.Keep(p.Workspaces, p.Workspace); err != nil {
		p.t.Fatal(err)
	}
	return p
}

// expectMarks compares the marks of each kept run that has any.
func expectMarks(t *testing.T, want ...string) {
	t.Helper()
	var got []string
	for _, run := range state.Runs() {
		var marks []string
		for _, mark := range start(t, run.Path, scenario.Overrides{}).Marks {
			marks = append(marks, mark.Name)
		}
		if marks != nil {
			got = append(got, strings.Join(marks, " "))
		}
	}
	if !slices.Equal(slices.Sorted(slices.Values(got)), want) {
		t.Errorf("the kept runs have the marks %q, want %q", got, want)
	}
}

var noFlags scenario.Overrides

func TestResumingWithOtherFlagsKeepsTheOriginal(t *testing.T) {
	home(t)
	start(t, "demo", noFlags).do("goto 9", "mark m1")
	original := state.Runs()[0].Path
	resume(t, scenario.Overrides{Beta: new(2.0)}).do()
	if resumed := start(t, original, noFlags).do("mark m2"); resumed.Cursor.Round() != 9 {
		t.Errorf("resumed at round %d", resumed.Cursor.Round())
	}
	expectMarks(t, "m1", "m1 m2")
}

func TestTwoProcessesKeepTheirOwnWork(t *testing.T) {
	home(t)
	start(t, "pair", noFlags).do("mark old")
	first, second, onlooker := resume(t, noFlags), resume(t, noFlags), resume(t, noFlags)
	first.do("mark a")
	second.do("mark b")
	start(t, "pair", noFlags).do("step")
	first.do("mark c")
	expectMarks(t, "old a c", "old b")
	onlooker.do("step")
	second.do("forget old", "forget b")
	expectMarks(t, "old", "old a c")
}

func TestLeavingARunKeepsItsWork(t *testing.T) {
	home(t)
	start(t, "line:n=5001", noFlags).do("mark a", "open pair", "mark b", "open hidden")
	expectMarks(t, "a", "b")
}

func TestAnEarlierReleasesFilesAreFound(t *testing.T) {
	dir := home(t)
	config, err := os.UserConfigDir()
	if err == nil {
		err = os.MkdirAll(filepath.Join(config, "sinrdbg"), 0o700)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"last", "previous"} {
		p := start(t, "pair", noFlags)
		for _, line := range []string{"mark " + name, "save " + filepath.Join(config, "sinrdbg", name+".toml")} {
			if _, err := p.Exec(t.Context(), line); err != nil {
				t.Fatal(err)
			}
		}
	}
	start(t, "hidden", noFlags).do("mark new")
	expectMarks(t, "last", "new", "previous")
	if folder, _ := state.Folder(); runtime.GOOS != "windows" && folder != filepath.Join(dir, ".local", "state", "sinrdbg") {
		t.Errorf("state goes to %s", folder)
	}
}

func TestHistoryOutlivesTheProcess(t *testing.T) {
	home(t)
	for _, line := range []string{"step", "print n", "step"} {
		if err := state.Remember(line); err != nil {
			t.Fatal(err)
		}
	}
	if got := state.History(); !slices.Equal(got, []string{"print n", "step"}) {
		t.Errorf("the history is %q", got)
	}
}

func TestDescriptionsTellRunsOfOneScenarioApart(t *testing.T) {
	home(t)
	lines := []string{"break leader-elected", "set beta 2", "set protocol backbone", "set range 1.25", "remove 6"}
	for i := range lines {
		start(t, "election", noFlags).do(lines[:i+1]...)
	}
	got := strings.Join(state.Describe(state.Runs()), "\n")
	for _, want := range []string{
		"election, tree-cutter, round 0, 1 breakpoint", "election, tree-cutter, beta=2, round 0, 1 breakpoint, 1 other run",
		"backbone, range=1, beta=2, round", "backbone, range=1.25, beta=2, round", "beta=2, edited to 11 nodes",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no run is described as %q:\n%s", want, got)
		}
	}
}

func TestAWorkspaceIsKeptAsOneFile(t *testing.T) {
	home(t)
	start(t, "election", noFlags).do("mark a").do("set beta 2").do("remove 6").do("switch main")
	if runs := state.Runs(); len(runs) != 1 || len(resume(t, noFlags).Tree()) != 3 {
		t.Errorf("the kept runs are %v", runs)
	}
}

func TestSaveKeepsTheWorkThatItReplaces(t *testing.T) {
	save := "save " + filepath.Join(home(t), "a.toml")
	start(t, "pair", noFlags).do("mark resumed")
	for _, mark := range []string{"first", "second", "second"} {
		p := start(t, "hidden", noFlags)
		p.Rescue = state.Rescue
		for _, line := range []string{"mark " + mark, save, "step", save} {
			if _, err := p.Exec(t.Context(), line); err != nil {
				t.Fatal(err)
			}
		}
	}
	expectMarks(t, "first", "resumed")
	if name := resume(t, noFlags).Scenario.Name; name != "pair" {
		t.Errorf("--resume opens %s", name)
	}
}

func TestALessonsBranchesAreNotTheUsersWork(t *testing.T) {
	for name, node := range map[string]string{"far-senders": "4", "four-trees": "5", "weak-family": "4", "stale-children": "4"} {
		for _, own := range []string{"crash " + node, "set alpha 4"} {
			home(t)
			student := start(t, name, noFlags)
			student.do(slices.Repeat([]string{"lesson"}, len(student.Opened.Lesson.Steps))...)
			resumed := resume(t, noFlags).do("lesson restart")
			if len(resumed.BranchNames()) != 2 || resumed.Work().Substantial() {
				t.Errorf("%s: the branches %q count as work, or the lesson's is gone", name, resumed.BranchNames())
			}
			start(t, "pair", noFlags).do("step")
			if runs := state.Runs(); len(runs) != 1 {
				t.Errorf("%s: %d runs are kept, want only the last one looked at", name, len(runs))
			}
			if student.do("goto 1", own, "lesson restart"); !resume(t, noFlags).Work().Substantial() {
				t.Errorf("%s: %s during the lesson is not kept as work", name, own)
			}
		}
	}
}
