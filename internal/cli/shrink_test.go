package cli_test

import (
	"strings"
	"testing"
)

// step is a command line, in which _ stands for a space within an argument.
type step struct {
	args string
	want outcome
}

func checkSteps(t *testing.T, steps []step) {
	t.Helper()
	isolate(t)
	for _, s := range steps {
		args := strings.Fields(s.args)
		for i := range args {
			args[i] = strings.ReplaceAll(args[i], "_", " ")
		}
		got := run(t, args, "")
		if got.status != s.want.status || !strings.Contains(got.stdout, s.want.stdout) || !strings.Contains(got.stderr, s.want.stderr) {
			t.Errorf("%s: got %+v, want %+v", s.args, got, s.want)
		}
	}
}

func TestShrinkReducesAGivenNetwork(t *testing.T) {
	checkSteps(t, []step{
		{"shrink line:n=40 --protocol backbone --as-printed deaf-leader", outcome{status: 1, stdout: "shrunk from 40 to 3 nodes"}},
		{"run shrunk.toml", outcome{status: 1, stdout: "as printed: deaf-leader"}},
		{"shrink shrunk.toml", outcome{status: 2, stderr: "is the network to be shrunk"}},
		{"shrink shrunk.toml -o again.toml", outcome{status: 1, stdout: "shrunk from 3 to 3 nodes"}},
		{"shrink shrunk.toml -o again.toml --claim forest", outcome{status: 2, stderr: "does not violate forest, but does violate backbone-connected"}},
		{"shrink shrunk.toml -o again.toml --claim forrest", outcome{status: 2, stderr: `did you mean "forest"?`}},
		{"shrink line:n=9", outcome{status: 2, stderr: "nothing to shrink"}},
		{"shrink", outcome{status: 2, stderr: "needs a scenario"}},
		{"shrink line:n=30 --invariant few_leaders<3_at_end -o few.toml", outcome{status: 1, stdout: "violates few; shrunk from 30 to 5 nodes"}},
		{"shrink few.toml", outcome{status: 1, stdout: "few.toml violates few"}},
		{"shrink line:n=9,spacing=2 --invariant few_leaders<3_at_end", outcome{status: 1, stdout: "from 9 to 3 nodes"}},
	})
}

func TestASearchThatFindsNothingSaysWhatItMet(t *testing.T) {
	checkSteps(t, []step{
		{"hunt --generator rivals --nodes 9 --seeds 1..4", outcome{stdout: "contested elections: 4, in 4 networks; 4 with 3 potential leaders\n"}},
		{"hunt --generator rivals --nodes 9 --seeds 1..4 --ssf-c 12", outcome{stdout: "4 with 3 potential leaders\n"}},
		{"hunt --generator box --nodes 9 --seeds 1..3", outcome{stdout: "stars: 3, in 3 networks; the largest with 8 followers"}},
		{"hunt --generator box --nodes 9 --seeds 1..3", outcome{stdout: "collisions: none"}},
		{"hunt --generator exponential --nodes 30 --seed 1", outcome{stdout: "collisions: some, in 1 network"}},
		{"hunt --generator box --nodes 9 --seed 1 --protocol wakeup", outcome{stdout: "too small: 2, in 1 network; the largest with 8 nodes"}},
		{"hunt --generator hard --seed 3", outcome{stdout: "the largest with 14", stderr: "each generator's own size"}},
		{"hunt --generator hard --nodes 0", outcome{status: 2, stderr: "between 1 and"}},
		{"verify --nodes 3", outcome{stdout: "contested elections: none"}},
	})
}
