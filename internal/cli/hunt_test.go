package cli_test

import (
	"strings"
	"testing"

	"sinrdbg/internal/cli"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

func TestHuntSearches(t *testing.T) {
	scenariotest.Slow(t)
	isolate(t)
	for _, c := range []struct {
		args string
		want outcome
	}{
		{args: "hunt --adversary --nodes 8 --ssf-c 3 --seed 7 --claim dilution", want: outcome{status: 1, stdout: "seed 7 violates", stderr: "using 65536"}},
		{args: "run counterexample.toml", want: outcome{status: 1, stdout: "never reached its neighbour"}},
		{args: `exec counterexample.toml -x assert(claim("dilution")=="violated") -x back -x assert(claim("dilution")!="violated")`},
		{args: "hunt --adversary --nodes 5 --tries 20", want: outcome{stdout: "fewer than c + 1 = 9 nodes"}},
		{args: "hunt --adversary --nodes 1 --label-max 1 --tries 20", want: outcome{stdout: "round robin"}},
		{args: "hunt --adversary --protocol wakeup --awake 2,3 --nodes 3 --tries 9", want: outcome{stdout: "no counterexample in 9 networks"}},
		{args: "hunt --adversary --protocol wakeup --awake 4 --nodes 3", want: outcome{status: 2, stderr: "no node 4"}},
		{args: "hunt --adversary --alpha 2", want: outcome{status: 2, stderr: "alpha > 2"}},
		{args: "hunt --adversary --label-max 9", want: outcome{status: 2, stderr: "too few for 30 nodes"}},
		{args: "hunt --adversary --tries 0", want: outcome{status: 2, stderr: "--tries is 0"}},
		{args: "hunt --adversary --tighten Inv2", want: outcome{status: 2, stderr: "give one"}},
		{args: "hunt --tries 5", want: outcome{status: 2, stderr: "--tries needs"}},
		{args: "hunt --tighten Inv2 --nodes 5 --tries 9", want: outcome{stdout: " of 45, or ", stderr: "--tighten star-tokens"}},
		{args: "run tightest.toml", want: outcome{stdout: "tightest cutter-tokens: 5 nodes"}},
		{args: "hunt --tighten star-tokens --nodes 5 --tries 9", want: outcome{stdout: " of 21, or "}},
		{args: "hunt --tighten theorem8 --nodes 5 --tries 9", want: outcome{stdout: " of 120, or ", stderr: "in backbone"}},
		{args: "hunt --tighten connector-budget --as-printed all-connectors --nodes 7", want: outcome{status: 1, stdout: "violates"}},
		{args: "hunt --tighten leader-hops --nodes 2 --tries 3", want: outcome{status: 2, stderr: "had no value in 3 networks"}},
		{args: "hunt --tighten forest", want: outcome{status: 2, stderr: "these have: grower-progress, tokens-per-box"}},
		{args: "hunt --tighten star-token", want: outcome{status: 2, stderr: `did you mean "star-tokens"?`}},
	} {
		args := strings.Fields(c.args)
		for i, arg := range args {
			args[i] = strings.Replace(arg, "assert(", "assert (", 1)
		}
		got := run(t, args, "")
		if got.status != c.want.status || !strings.Contains(got.stdout, c.want.stdout) || !strings.Contains(got.stderr, c.want.stderr) {
			t.Errorf("%s: got %+v, want %+v", c.args, got, c.want)
		}
	}
}

func TestHuntRefusesAProtocolWithNoClaims(t *testing.T) {
	isolate(t)
	idle, err := protocol.Adapt(sim.Protocol[int]{
		Name:       "idle",
		Init:       func(sim.Label) int { return 0 },
		Procedures: []*sim.Procedure[int]{{Name: "Idle", Phases: func(int64) int64 { return 1 }, Steps: []sim.Step[int]{{}}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, search := range []string{"--seeds=1..3", "--adversary", "--tighten=load"} {
		var output strings.Builder
		app := cli.App{Stdout: &output, Stderr: &output, Protocols: append(registry.BuiltIn(), engine.Compile(idle))}
		status := app.Run([]string{"hunt", "--protocol", "idle", search})
		if status != 2 || !strings.Contains(output.String(), "protocol idle has no claim") {
			t.Errorf("%s: status %d, %s", search, status, &output)
		}
	}
}
