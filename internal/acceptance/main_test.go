package acceptance

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"sinrdbg/internal/acceptance/golden"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
)

const root = "../.."

var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "sinrdbg")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if binary = filepath.Join(dir, "sinrdbg"); runtime.GOOS == "windows" {
		binary += ".exe"
	}
	if output, err := exec.CommandContext(context.Background(), "go", "build", "-buildvcs=false", "-o", binary, root).CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, output))
	}
	m.Run()
}

// invoke runs a program in a folder, and returns both its outputs, interleaved, and its exit status.
func invoke(t testing.TB, dir, program string, args ...string) (string, *os.ProcessState) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return progressLine.ReplaceAllString(string(output), ""), cmd.ProcessState
}

// progressLine matches what a long job reports on the way, which depends on the speed of the machine.
var progressLine = regexp.MustCompile(`(?m)^\d+ s: .*\n`)

// The scripts have one command of their own: "status N ARGS…" runs sinrdbg and requires that exit status.
func TestScripts(t *testing.T) {
	scripts, err := filepath.Glob(scenariotest.Effort("testdata/script/*.txtar", "testdata/script/exec.txtar"))
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Files: scripts, UpdateScripts: *golden.Update,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": func(ts *testscript.TestScript, _ bool, args []string) {
			got := "exit status 0"
			if err := ts.Exec(binary, args[1:]...); err != nil {
				got = err.Error()
			}
			if got != "exit status "+args[0] {
				ts.Fatalf("%s, want %s", got, args[0])
			}
		}},
	})
}

// The hashes cover the final state and the start of the trace, so a change of result on any machine shows here.
func TestBuiltInScenariosRunAsPinned(t *testing.T) {
	scenariotest.Slow(t)
	var pins strings.Builder
	for _, name := range scenario.BuiltInNames() {
		state, _ := invoke(t, "", binary, "run", name, "--json")
		trace, _ := invoke(t, "", binary, "trace", name, "--to", "20000")
		if !strings.HasPrefix(state, "{") || !strings.HasPrefix(trace, "{") {
			t.Fatalf("%s: %.200s %.200s", name, state, trace)
		}
		fmt.Fprintf(&pins, "%x  %s\n", sha256.Sum256([]byte(state+trace)), name)
	}
	golden.Expect(t, "testdata/pinned.txt", pins.String())
}

func TestAProtocolOutsideTheModuleGetsTheDebugger(t *testing.T) {
	scenariotest.Slow(t)
	dir := t.TempDir()
	source, err := filepath.Abs(root)
	if err != nil {
		t.Fatal(err)
	}
	module := strings.Replace(golden.Read(t, root+"/go.mod"), "module sinrdbg", "module flood", 1)
	golden.Write(t, dir+"/go.mod", fmt.Sprintf("%s\nrequire sinrdbg v0.0.0\nreplace sinrdbg => %q\n", module, source))
	golden.Write(t, dir+"/go.sum", golden.Read(t, root+"/go.sum"))
	golden.Write(t, dir+"/main.go", golden.Read(t, root+"/docs/flood/main.go"))
	output, state := invoke(t, dir, "go", "run", "-buildvcs=false", ".", "exec", "line:n=5,seed=3", "--protocol", "flood",
		"-x", "break improved node 5 if event.subject == 1", "-x", "continue", "-x", "assert node(5).lowest == 1", "-x", "inbox 5", "-x", "why 5 lowest",
		"-x", "back", "-x", "assert node(5).lowest > 1", "-x", "goto end", "-x", "state", "-x", "goto 0", "-x", "crash 1", "-x", "delete", "-x", "continue")
	for _, want := range []string{"5 learns of 1", "the lowest label is 1", "at line 1:", `"lowest":1`, `"id":"agreement","verdict":"holds"`, "agreement is violated: 2 believes in 2"} {
		if !state.Success() || !strings.Contains(output, want) {
			t.Fatalf("%v, and the output lacks %q:\n%s", state, want, output)
		}
	}
}

// build makes another of the module's programs, once, and returns its path.
func build(t *testing.T, folder string) string {
	t.Helper()
	program := filepath.Join(filepath.Dir(binary), filepath.Base(folder)+filepath.Ext(binary))
	if _, missing := os.Stat(program); missing != nil {
		if output, state := invoke(t, root, "go", "build", "-buildvcs=false", "-o", program, "./"+folder); !state.Success() {
			t.Fatal(output)
		}
	}
	return program
}
