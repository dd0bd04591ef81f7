package cli_test

import (
	"strings"
	"testing"
)

func TestACertifiedC(t *testing.T) {
	isolate(t)
	for _, c := range []struct {
		args, stdin string
		want        outcome
	}{
		{args: "ssf weak-family", want: outcome{status: 1, stdout: "from 46 to 3, of length 0.7649 r\nit is never heard if these send too: 1 3 6\n"}},
		{args: "ssf weak-family --ssf-c 4", want: outcome{status: 1, stdout: "c = 4 is not certified"}},
		{args: "ssf weak-family --ssf-c safe", want: outcome{stdout: "c = 5 is certified", stderr: "using c = 5"}},
		{args: "ssf weak-family --ssf-c paper --label 3", want: outcome{stdout: "least to spare"}},
		{args: "ssf line:n=1", want: outcome{stdout: "has no links"}},
		{args: "ssf --ssf-c safe", want: outcome{status: 2, stderr: "depends on the network"}},
		{args: "ssf --range 2", want: outcome{status: 2, stderr: "--range needs a scenario"}},
		{args: "run pair --ssf-c saef", want: outcome{status: 2, stderr: "safe or paper"}},
		{args: "run pair --ssf-c -1", want: outcome{status: 2, stderr: "safe or paper"}},
		{args: "run weak-family", want: outcome{status: 1, stdout: "Theorem 1 is violated, and not certified"}},
		{args: "run demo", want: outcome{stdout: "Theorem 1 held in this run, but is not certified"}},
		{args: "run demo --protocol tree-grower", want: outcome{stdout: "Theorem 1 is not certified"}},
		{args: "run weak-family --ssf-c safe", want: outcome{stdout: "Theorem 1 is certified"}},
		{args: "exec demo --script -", stdin: "goto end\nproof", want: outcome{stdout: "holds, not certified"}},
		{args: "exec weak-family --script -", stdin: "set c safe\nsave safe.toml\ngoto end\nproof", want: outcome{stdout: "holds, certified"}},
		{args: "run safe.toml", want: outcome{stdout: "c = 5,"}},
		// The choice follows later changes, and ends at a number.
		{args: "exec weak-family --ssf-c safe --script -", stdin: "set beta 10\nproof", want: outcome{stdout: "pending, certified"}},
		{args: "exec weak-family --ssf-c safe --script -", stdin: "set c 5\nset beta 10\nproof", want: outcome{stdout: "pending, not certified"}},
		{args: "exec safe.toml --script -", stdin: "drop 46 3\nsave dropped.toml\nproof", want: outcome{stdout: "no certificate covers a what-if"}},
		{args: "run dropped.toml", want: outcome{stdout: "not certified: no certificate covers a what-if"}},
		{args: "ssf dropped.toml", want: outcome{stdout: "c = 5 is certified", stderr: "the network before any"}},
		{args: "sweep --nodes 12 --seeds 1 --label-max 1000 --ssf-c 1,safe", want: outcome{stdout: ",holds,"}},
		{args: "hunt --adversary --nodes 8 --tries 10 --ssf-c safe", want: outcome{stdout: "certified afresh", stderr: "a safe c for each"}},
	} {
		got := run(t, strings.Fields(c.args), c.stdin)
		if got.status != c.want.status || !strings.Contains(got.stdout, c.want.stdout) || !strings.Contains(got.stderr, c.want.stderr) {
			t.Errorf("%s %q: got %+v, want %+v", c.args, c.stdin, got, c.want)
		}
	}
}
