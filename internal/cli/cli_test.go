package cli_test

import (
	"context"
	"os"
	"strings"
	"testing"

	"sinrdbg/internal/cli"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/registry"
)

type outcome struct {
	status         int
	stdout, stderr string
}

// run carries out a command line. In place of the screen, it keeps the run.
func run(t *testing.T, args []string, stdin string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	app := cli.App{Stdin: strings.NewReader(stdin), Stdout: &stdout, Stderr: &stderr, Protocols: registry.BuiltIn()}
	app.Screen = func(_ context.Context, _ *command.Interpreter, options cli.ScreenOptions) error {
		return options.Keep()
	}
	status := app.Run(args)
	return outcome{status: status, stdout: stdout.String(), stderr: stderr.String()}
}

// isolate gives a test its own working folder, and returns the folder of its resume file.
func isolate(t *testing.T) {
	t.Helper()
	dir := t.TempDir()
	t.Chdir(dir)
	for _, name := range []string{"XDG_STATE_HOME", "XDG_CONFIG_HOME", "HOME", "AppData"} {
		t.Setenv(name, dir)
	}
}

func TestStatusesAndOutputs(t *testing.T) {
	isolate(t)
	if err := os.WriteFile("notes.txt", []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args, stdin string
		want        outcome
	}{
		{args: "list", want: outcome{stdout: "weak-family"}},
		{args: "run pair", want: outcome{stdout: "tree-grower on pair: 2 nodes, 1 link"}},
		{args: "run pair --protocol wakeup --range 2", want: outcome{stdout: "wakeup on pair: 2 nodes, 1 link, range 2"}},
		{args: "run stale-children", want: outcome{status: 1, stdout: "as printed: stale-children"}},
		{args: "run stale-children --as-printed none", want: outcome{stdout: "goal met"}},
		{args: "ssf --label-max 8 --ssf-c 2 --verify", want: outcome{stdout: "each of the 28 subsets"}},
		{args: "exec pair --script -", stdin: "print n\nquit\nnonsense", want: outcome{stdout: "2\n"}},
		{args: "exec pair --script -", stdin: "assert n == 3\nprint 6*7", want: outcome{status: 1, stdout: "42", stderr: "n == 3"}},
		{args: "exec pair --script -", stdin: "\nnonsense\nprint n", want: outcome{status: 2, stderr: "-: line 2: unknown command"}},
		{args: "exec pair", want: outcome{status: 2, stderr: "exec needs commands"}},
		{args: "rnu pair", want: outcome{status: 2, stderr: `did you mean "run"?`}},
		{args: "run pair --jsno", want: outcome{status: 2, stderr: `did you mean "--json"?`}},
		{args: "run pair --alpha x", want: outcome{status: 2, stderr: `--alpha is "x", but must be a number`}},
		{args: "run pair --memory 0", want: outcome{status: 2, stderr: "--memory is 0"}},
		{args: "run pair demo", want: outcome{status: 2, stderr: "takes one scenario"}},
		{args: "run absent.csv", want: outcome{status: 2, stderr: "absent.csv: no such file"}},
		{args: "trace pair --from 3 --to 2", want: outcome{status: 2, stderr: "before --from 3"}},
		{args: "ssf --label 0", want: outcome{status: 2, stderr: "--label is 0"}},
		{args: "hunt -o notes.txt", want: outcome{status: 2, stderr: "--force replaces it"}},
		{args: "sweep --nodes 4,x", want: outcome{status: 2, stderr: `--nodes has "x"`}},
		{args: "--resume", want: outcome{status: 2, stderr: "no earlier run"}},
		{args: "--resume pair", want: outcome{status: 2, stderr: "takes no scenario"}},
	} {
		got := run(t, strings.Fields(c.args), c.stdin)
		hasTexts := strings.Contains(got.stdout, c.want.stdout) && strings.Contains(got.stderr, c.want.stderr)
		if got.status != c.want.status || !hasTexts || c.want.stdout == "" && got.stdout != "" {
			t.Errorf("%s: got %+v, want %+v", c.args, got, c.want)
		}
	}
}

func TestALeadingZeroDoesNotMeanOctal(t *testing.T) {
	got := run(t, strings.Fields("ssf --label-max 0100 --ssf-c 09 --label 010"), "")
	if !strings.Contains(got.stdout, "N = 100, c = 9") || !strings.Contains(got.stdout, "\n10 ") {
		t.Errorf("%+v", got)
	}
}
